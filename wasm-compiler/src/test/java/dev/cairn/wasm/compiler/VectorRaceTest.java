package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.runtime.Race;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Races on a clock that only the calls move. */
class VectorRaceTest {
  private static final long SECOND = 1_000_000_000;

  private static final class Calls implements VectorRace.Track {
    final VectorRace race = new VectorRace(this, new VectorRace.Turns());
    final Random random = new Random(1);
    boolean hasRival = true;
    int preparations;
    long clock = Long.MAX_VALUE - SECOND;
    long elapsed;
    long onRival;

    @Override
    public void prepareRival(VectorRace asking) {
      preparations++;
      if (hasRival) {
        asking.start();
      } else {
        asking.giveUp();
      }
    }

    @Override
    public long now() {
      return clock;
    }

    /** The work of a call varies tenfold. The rival's cost is a factor, by the time that it ran. */
    void run(long until, long usualCall, LongToDoubleFunction rivalCost) {
      while (elapsed < until) {
        long ticket = race.begin();
        boolean isRival = (ticket & Race.RIVAL) != 0;
        double work = usualCall * Math.pow(10, random.nextDouble() - 0.5);
        long time = (long) (work * (isRival ? rivalCost.applyAsDouble(onRival) : 1));
        clock += time;
        elapsed += time;
        onRival += isRival ? time : 0;
        race.end(ticket);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {5_000, 200_000, 5_000_000})
  void aRivalThatBecomesFasterWins(long usualCall) {
    Calls calls = new Calls();
    calls.run(5 * SECOND, usualCall, ran -> ran < SECOND / 4 ? 40 : 0.3);
    assertThat(calls.race.begin()).isEqualTo(Race.RIVAL);
    assertThat(calls.preparations).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 30, 500})
  void aSlowerRivalIsGivenUpAtABoundedCost(double cost) {
    Calls calls = new Calls();
    calls.run(30 * SECOND, 50_000, ran -> cost);
    long spent = calls.onRival;
    assertThat(spent).isBetween(VectorRace.PATIENCE, VectorRace.PATIENCE + SECOND / 10);
    calls.run(31 * SECOND, 50_000, ran -> cost);
    assertThat(calls.onRival).isEqualTo(spent);
  }

  @Test
  void aFunctionThatIsNotHotGetsNoRival() {
    Calls calls = new Calls();
    calls.run(VectorRace.HOT / 2, 5_000, ran -> 0.1);
    assertThat(calls.preparations).isZero();
  }

  @Test
  void withoutARivalEveryCallStaysOnLanes() {
    Calls calls = new Calls();
    calls.hasRival = false;
    calls.run(2 * SECOND, 50_000, ran -> 0.1);
    assertThat(calls.preparations).isEqualTo(1);
    assertThat(calls.onRival).isZero();
  }
}

package dev.cairn.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MeterTest {
  @AfterEach
  void clearInterruption() {
    Thread.interrupted();
  }

  @Test
  void fuelIsExactAcrossSlices() {
    Meter meter = new Meter(Limits.DEFAULT.withFuel(10_000));
    for (int i = 0; i < 10_000; i++) {
      assertThat(meter.fuel()).isEqualTo(10_000 - i);
      meter.charge(1);
    }
    assertThatThrownBy(() -> meter.charge(1)).isInstanceOf(FuelExhaustedException.class);
    assertThat(meter.fuel()).isZero();
  }

  @Test
  void anInterruptIsSeenWithinASlice() {
    Meter meter = new Meter(Limits.DEFAULT.withInterruption());
    meter.charge(1);
    assertThat(unitsUntilInterrupted(meter)).isBetween(1, 2100);
  }

  @Test
  void aHugeChargeDoesNotPutOffTheNextPoll() {
    Meter meter = new Meter(Limits.DEFAULT.withFuel(5), 10_000);
    assertThatThrownBy(() -> meter.charge(Long.MAX_VALUE))
        .isInstanceOf(FuelExhaustedException.class);
    meter.setFuel(1_000_000);
    assertThat(unitsUntilInterrupted(meter)).isBetween(1, 12_100);
  }

  @Test
  void theOutermostExitMakesUpForOnesThatAFullStackPrevented() {
    Meter meter = new Meter(Limits.DEFAULT.withStackDepth(9).withTimeout(Duration.ofHours(1)));
    int outer = meter.enter();
    meter.push();
    meter.enter();
    meter.push();
    assertThat(meter.nanosLeft()).isLessThan(Long.MAX_VALUE);
    meter.exit(outer);
    assertThat(meter.depthLeft).isEqualTo(9);
    assertThat(meter.nanosLeft()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aCallToAnotherInstanceDoesNotRefundWhatThreadsUsedMeanwhile() {
    Meter leader = new Meter(Limits.DEFAULT.withFuel(1_000_000));
    Meter follower = new Crew(leader).follower();
    Meter library = new Meter(Limits.DEFAULT);
    Loan loan = Loan.of(leader, library);
    follower.charge(600_000);
    library.charge(100_000);
    loan.repay();
    assertThat(leader.fuel() + follower.slice).isEqualTo(300_000);
    assertThatThrownBy(() -> leader.charge(300_001)).isInstanceOf(FuelExhaustedException.class);
  }

  private static int unitsUntilInterrupted(Meter meter) {
    Thread.currentThread().interrupt();
    for (int units = 1; units < 100_000; units++) {
      try {
        meter.charge(1);
      } catch (GuestInterruptedException e) {
        return units;
      }
    }
    return -1;
  }
}

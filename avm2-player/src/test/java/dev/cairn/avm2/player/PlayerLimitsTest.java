package dev.cairn.avm2.player;

import static dev.cairn.avm2.player.Movies.make;
import static dev.cairn.avm2.player.Movies.root;
import static dev.cairn.avm2.player.Movies.started;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.Avm2Function;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

class PlayerLimitsTest {
  private static Avm2Player under(Limits limits) {
    return started(new Movies().frame().player().limits(limits));
  }

  @Test
  void emptyFramesCostFuel() {
    Avm2Player player = under(Limits.DEFAULT.withFuel(10_000));
    assertThatThrownBy(() -> player.play(Integer.MAX_VALUE))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void bitmapsAndTheirWorkAreCounted() {
    assertThatThrownBy(
            () -> make(under(Limits.DEFAULT.withMemory(1 << 20)), "display.BitmapData", 1000, 1000))
        .isInstanceOf(MemoryLimitException.class);
    Avm2Object bitmap =
        make(under(Limits.DEFAULT.withFuel(500_000)), "display.BitmapData", 500, 500);
    assertThatThrownBy(() -> bitmap.invoke("perlinNoise", 9, 9, 8, 1, false, false))
        .isInstanceOf(FuelExhaustedException.class);
    assertThatThrownBy(() -> make(started(), "display.BitmapData", 1 << 16, 1 << 16))
        .hasMessageContaining("#2015");
  }

  @Test
  void timersThatBreedAreStopped() {
    Avm2Player player = under(Limits.DEFAULT.withMemory(1 << 16));
    Avm2Function[] breed = new Avm2Function[1];
    breed[0] = arguments -> player.instance().call("flash.utils.setInterval", breed[0], 0);
    breed[0].call(List.of());
    assertThatThrownBy(() -> player.play(100)).isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aMovieThatUnpacksPastTheMemoryLimitIsNotUnpacked() throws IOException {
    byte[] plain = new Movies().data(1, new byte[8 << 20]).frame().toBytes();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    plain[0] = 'C';
    packed.write(plain, 0, 8);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(plain, 8, plain.length - 8);
    }
    Avm2Object loader = make(under(Limits.DEFAULT.withMemory(1 << 20)), "display.Loader");
    assertThatThrownBy(() -> loader.invoke("loadBytes", (Object) packed.toByteArray()))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aSpriteThatHoldsItselfEnds() {
    Avm2Player once =
        started(
            new Movies()
                .sprite(1, new Movies().place(1, 1, "a").frame())
                .place(1, 1, "a")
                .frame()
                .player());
    once.play(3);
    assertThat(root(once).get("numChildren")).isEqualTo(1);
    Movies twice =
        new Movies()
            .sprite(1, new Movies().place(1, 1, "a").place(2, 1, "b").frame())
            .place(1, 1, "a")
            .frame();
    assertThatThrownBy(() -> started(twice.player().limits(Limits.DEFAULT.withAllocation(1 << 24))))
        .isInstanceOf(AllocationLimitException.class);
  }

  /** Random bodies under the codes of every character and command. */
  @Test
  void damagedTagsPlayOrStopAtALimit() {
    int[] definitions = {
      2, 6, 7, 11, 14, 20, 21, 22, 32, 33, 34, 35, 36, 37, 39, 46, 48, 60, 75, 83, 84, 90, 91
    };
    int[] commands = {4, 5, 26, 28, 43, 70, 78, 86, 94};
    Random random = new Random(20);
    int placed = 0;
    for (int round = 0; round < 400; round++) {
      Movies movie = new Movies();
      for (int id = 1; id <= 6; id++) {
        byte[] body = noise(random);
        body[0] = (byte) id;
        body[1] = 0;
        movie.tag(definitions[random.nextInt(definitions.length)], body).place(id, id, "n" + id);
        movie.frame().tag(commands[random.nextInt(commands.length)], noise(random));
      }
      try {
        Avm2Player player =
            movie.player().limits(Limits.DEFAULT.withFuel(300_000).withMemory(1 << 20)).build();
        player.play(12);
        root(player).invoke("hitTestPoint", 1, 1, true);
        root(player).invoke("getRect", player.stage());
        placed += (Integer) root(player).get("numChildren");
      } catch (LimitException tooLarge) {
        // A random header may well declare a vast bitmap.
      }
    }
    assertThat(placed).isGreaterThan(500);
  }

  private static byte[] noise(Random random) {
    byte[] bytes = new byte[2 + random.nextInt(80)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (random.nextBoolean() ? random.nextInt(4) : random.nextInt());
    }
    return bytes;
  }
}

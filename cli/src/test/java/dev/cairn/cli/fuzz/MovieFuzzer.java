package dev.cairn.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.player.Avm2Player;
import dev.cairn.avm2.player.image.ImageBudget;
import dev.cairn.avm2.player.image.Images;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;

/** A movie is refused or plays. An image, which a movie might load, gives pixels or none. */
public final class MovieFuzzer {
  private MovieFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      if (Images.mediaType(input) != null) {
        Images.decode(
            input, new ImageBudget(new Avm(new Catalog(), ScriptFuzzer.LIMITS, 30, null)));
      } else {
        Avm2Program movie = Avm2Program.load("fuzzed.swf", input);
        Avm2Player.builder(movie).limits(ScriptFuzzer.LIMITS).build().play(3);
      }
    } catch (InputException | GuestException reported) {
      assertThat(reported.getMessage()).isNotNull();
    }
  }
}

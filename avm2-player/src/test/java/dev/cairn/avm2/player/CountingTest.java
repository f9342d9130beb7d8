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
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Small movies and short calls that would take much memory or time. */
class CountingTest {
  private static final Limits MEGABYTE = Limits.DEFAULT.withAllocation(1 << 20);
  private static final Limits FUELLED = Limits.DEFAULT.withFuel(1L << 40);
  private static final String LONG_TEXT = "a".repeat(50_000);

  private static Avm2Player under(Limits limits) {
    return started(new Movies().frame().player().limits(limits).external((name, given) -> null));
  }

  private static void assertTooLarge(Runnable work) {
    assertThatThrownBy(work::run).isInstanceOf(AllocationLimitException.class);
  }

  private static long fuelOf(Avm2Player player, Runnable work) {
    long before = player.instance().fuel();
    work.run();
    return before - player.instance().fuel();
  }

  /** A character with the id 1, whose head is followed by 100,000 times one byte. */
  private static Movies placed(int code, int filler, int... head) {
    byte[] body = new byte[2 + head.length + 100_000];
    Arrays.fill(body, (byte) filler);
    body[0] = 1;
    body[1] = 0;
    for (int i = 0; i < head.length; i++) {
      body[2 + i] = (byte) head[i];
    }
    return new Movies().tag(code, body).place(1, 1, "a").frame();
  }

  @Test
  void timelinesButtonsAndLabelsCountWhenTheyAreDecoded() {
    Movies commands = new Movies();
    for (int i = 0; i < 20_000; i++) {
      commands.remove(1);
    }
    Movies asSprite = new Movies().sprite(1, commands).place(1, 1, "a").frame();
    Movies button = placed(7, 0x10);
    Movies label = placed(11, 0x80);
    for (Movies movie : List.of(commands, asSprite, button, label)) {
      assertTooLarge(() -> started(movie.player().limits(MEGABYTE)));
    }
  }

  @Test
  void theEdgesOfShapesCountWhenTheyAreDecoded() {
    // No bounds and no styles. Then each byte begins or continues a curve.
    for (Movies movie : List.of(placed(2, 0x82, 0, 0, 0, 0), placed(46, 0x82, new int[9]))) {
      Avm2Object root = root(started(movie.player().limits(MEGABYTE)));
      assertTooLarge(() -> root.invoke("hitTestPoint", 0, 0, true));
    }
  }

  @Test
  void aBitmapWithoutPixelsCostsItsBytes() {
    Avm2Player player = placed(20, 0).player().limits(FUELLED).build();
    assertThat(fuelOf(player, () -> player.play(1))).isGreaterThan(20_000);
  }

  @Test
  void aTextCountsEachTimeThatItGoesToTheHost() {
    Avm2Player player = under(MEGABYTE);
    Object holder = player.instance().construct("Array", LONG_TEXT, 0);
    List<Object> shared = Collections.nCopies(100, holder);
    assertTooLarge(
        () -> player.instance().call("flash.external.ExternalInterface.call", "f", shared));
  }

  @Test
  void htmlIsCountedWhileItsParagraphIsWritten() {
    Avm2Object field = make(under(Limits.DEFAULT.withMemory(1 << 20)), "text.TextField");
    field.set("htmlText", "<a href='" + LONG_TEXT + "'>" + "a<b>b</b>".repeat(200) + "</a>");
    assertThatThrownBy(() -> field.get("htmlText")).hasMessageMatching(".* 1[01]\\d{5} bytes .*");
  }

  @Test
  void walksAndNamesOfLegacyNodesCount() {
    Avm2Object ring = make(under(MEGABYTE), "xml.XMLNode", 1, "a");
    ring.set("parentNode", ring);
    assertTooLarge(() -> ring.invoke("getNamespaceForPrefix", "p"));
    for (String part : List.of("prefix", "localName")) {
      Avm2Object node = make(under(MEGABYTE), "xml.XMLNode", 1, LONG_TEXT + ":" + LONG_TEXT);
      assertTooLarge(() -> Collections.nCopies(30, part).forEach(node::get));
    }
  }

  @Test
  void aSearchForALongSeparatorCostsTheProductOfTheLengths() {
    Avm2Object formatter =
        make(under(Limits.DEFAULT.withFuel(1_000_000)), "globalization.NumberFormatter", "en");
    formatter.set("groupingSeparator", "a".repeat(1000) + "b");
    assertThatThrownBy(() -> formatter.invoke("parseNumber", LONG_TEXT))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void aLongUrlCostsFuelThoughItComesToAShortOne() {
    Avm2Player player = under(FUELLED);
    Avm2Object request = make(player, "net.URLRequest", "a/../".repeat(20_000));
    assertThat(fuelOf(player, () -> make(player, "media.Sound", request))).isGreaterThan(10_000);
  }

  @Test
  void theAddressOfLoadedBytesCounts() {
    Avm2Player player =
        started(new Movies().frame().player().url("http://a/" + LONG_TEXT).limits(MEGABYTE));
    Avm2Object loader = make(player, "display.Loader");
    assertTooLarge(
        () ->
            Collections.nCopies(30, new byte[1])
                .forEach(b -> loader.invoke("loadBytes", (Object) b)));
  }

  @Test
  void scriptsThatWaitForTheirTurnCount() {
    Avm2Player player =
        started(new Movies().frame().frame().player().limits(Limits.DEFAULT.withMemory(1 << 14)));
    Avm2Object root = root(player);
    Avm2Function jumps =
        arguments -> {
          Collections.nCopies(5000, 2).forEach(frame -> root.invoke("gotoAndStop", frame));
          return null;
        };
    Avm2Function nothing = arguments -> null;
    root.invoke("gotoAndStop", 2);
    root.invoke("addFrameScript", 0, jumps, 1, nothing);
    assertThatThrownBy(() -> root.invoke("gotoAndStop", 1))
        .isInstanceOf(MemoryLimitException.class);
  }
}

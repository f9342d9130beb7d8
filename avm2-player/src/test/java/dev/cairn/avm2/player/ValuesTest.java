package dev.cairn.avm2.player;

import static dev.cairn.avm2.player.Movies.make;
import static dev.cairn.avm2.player.Movies.root;
import static dev.cairn.avm2.player.Movies.started;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.avm2.player.catalog.PlayerCatalog;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.core.Limits;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValuesTest {
  private final Avm2Player player = started();

  @Test
  void pixelsLoseWhatPremultiplyingLoses() {
    Avm2Object bitmap = make(player, "display.BitmapData", 3, 1, true, 0x10808080);
    bitmap.invoke("setPixel32", 1, 0, 0x00ffffff);
    bitmap.invoke("floodFill", 2, 0, 0x7f000000);
    assertThat(((Avm2Object) bitmap.invoke("getVector", bitmap.get("rect"))).toList())
        .containsExactly(0x107f7f7f, 0, 0x7f000000);
    bitmap.invoke("scroll", 1, 0);
    assertThat(bitmap.invoke("getPixel", 1, 0)).isEqualTo(0x7f7f7f);
    bitmap.invoke("dispose");
    assertThatThrownBy(() -> bitmap.get("width")).hasMessageContaining("#2015");
  }

  @Test
  void filtersAreCopiedAndKeptInRange() {
    Avm2Object filter = make(player, "filters.GlowFilter", 0x1ff0000, 7);
    root(player).set("filters", List.of(filter));
    filter.set("blurX", 1);
    Avm2Object kept = (Avm2Object) ((Avm2Object) root(player).get("filters")).toList().get(0);
    assertThat(List.of(kept.get("color"), kept.get("alpha"), kept.get("blurX")))
        .containsExactly(0xff0000, 1, 6);
  }

  @Test
  void anEventIsClonedWithItsDetails() {
    Avm2Object clone =
        (Avm2Object)
            make(player, "events.StatusEvent", "status", true, false, "c", "l").invoke("clone");
    assertThat(clone.text())
        .isEqualTo(
            "[StatusEvent type=\"status\" bubbles=true cancelable=false eventPhase=2 code=\"c\" level=\"l\"]");
  }

  @Test
  void aLegacyDocumentIsPrintedAsItWasRead() {
    String text = "<?xml version=\"1.0\"?><a x=\"&lt;\"><b />c &amp; d</a>";
    assertThat(make(player, "xml.XMLDocument", text.replace("<b />", "<!-- e --><b/>")).text())
        .isEqualTo(text);
    assertThatThrownBy(() -> make(player, "xml.XMLDocument", "<a><b></a>"))
        .hasMessageContaining("#1085");
  }

  @Test
  void htmlBecomesTextWithFormats() {
    Avm2Object field = make(player, "text.TextField");
    field.set("multiline", true);
    field.set("htmlText", "<p>a<b>&lt;b</b></p>c");
    assertThat(field.get("text")).isEqualTo("a<b\rc");
    assertThat(field.get("numLines")).isEqualTo(2);
    assertThat(((Avm2Object) field.invoke("getTextFormat", 1, 3)).get("bold")).isEqualTo(true);
    assertThat(((Avm2Object) field.invoke("getTextFormat", 0, 3)).get("bold")).isNull();
  }

  @Test
  void aSharedObjectLastsForItsPlayerAlone() {
    String getLocal = "flash.net.SharedObject.getLocal";
    ((Avm2Object) player.instance().call(getLocal, "save")).invoke("setProperty", "level", 3);
    assertThat(data(player.instance().call(getLocal, "save"))).isEqualTo(Map.of("level", 3));
    assertThat(data(started().instance().call(getLocal, "save"))).isEmpty();
  }

  private static Map<String, Object> data(Object shared) {
    return ((Avm2Object) ((Avm2Object) shared).get("data")).toMap();
  }

  @Test
  void everyGetterOfWhatCanBeConstructedAnswersOrThrowsInTheGuest() {
    int read = 0;
    Avm avm = new Avm(new PlayerCatalog(), Limits.DEFAULT, Avm.LATEST_SWF_VERSION, null);
    for (String name : PlayerCatalog.names()) {
      Traits type = Character.isUpperCase(name.charAt(0)) ? avm.type(name) : null;
      try {
        Avm2Object made = type == null ? null : player.instance().construct(type.qualifiedName());
        for (Trait trait : made == null ? List.<Trait>of() : type.declared()) {
          if (trait.kind == Trait.Kind.ACCESSOR && trait.getterIndex != Trait.NONE) {
            made.get(trait.name);
            read++;
          }
        }
      } catch (Avm2Exception refused) {
        assertThat(refused.errorId()).as(name).isIn(1001, 1063, 2012, 2014, 2037, 2126);
      }
    }
    assertThat(read).isGreaterThan(300);
  }

  @Test
  void aLocalConnectionRefusesItsOwnMethodsAndLongMessages() {
    Avm2Object sender = make(player, "net.LocalConnection");
    sender.invoke("send", "c", "m", "a".repeat(40_000));
    assertThatThrownBy(() -> sender.invoke("send", "c", "m", "a".repeat(41_000)))
        .hasMessageContaining("#2084: The AMF");
    assertThatThrownBy(() -> sender.invoke("send", "c", "close")).hasMessageContaining("#2004");
  }

  @Test
  void aChangeOfCaseKeepsTheLength() {
    Avm2Object tools = make(player, "globalization.StringTools", "en");
    assertThat(tools.invoke("toUpperCase", "a\u00df")).isEqualTo("A\u00df");
    assertThat(tools.invoke("toLowerCase", "A\u0130")).isEqualTo("ai");
    // The JDK makes FL of this ligature.
    player.stage().set("align", "t\ufb02");
    assertThat(player.stage().get("align")).isEqualTo("T");
  }

  @Test
  void aDatePatternIsShortAndDoesNotPad() {
    Object date = player.instance().construct("Date", 0);
    Avm2Object formatter = make(player, "globalization.DateTimeFormatter", "en");
    formatter.invoke("setDateTimePattern", "'up' yyyy");
    assertThat(formatter.invoke("formatUTC", date)).isEqualTo("up 1970");
    for (String pattern : List.of("ppdppH", "pppd", "-".repeat(256))) {
      formatter.invoke("setDateTimePattern", pattern);
      assertThat(formatter.invoke("formatUTC", date)).isEqualTo("");
    }
    assertThat(formatter.get("lastOperationStatus")).isEqualTo("patternSyntaxError");
  }

  @Test
  void onlyDigitsMakeACharacterReference() {
    Avm2Object field = make(player, "text.TextField");
    field.set("htmlText", "&#65;&#x42;&#;&#+67;&#x110000;");
    assertThat(field.get("text")).isEqualTo("AB&#;&#+67;&#x110000;");
  }

  @Test
  void aTagWithoutAClassHasNoneCalledNull() {
    Avm2Object sheet = make(player, "text.StyleSheet");
    sheet.invoke("parseCSS", ".null { font-weight: bold }");
    Avm2Object field = make(player, "text.TextField");
    field.set("styleSheet", sheet);
    field.set("htmlText", "<p>a</p><p class='null'>b</p>");
    assertThat(((Avm2Object) field.invoke("getTextFormat", 0)).get("bold")).isEqualTo(false);
    assertThat(((Avm2Object) field.invoke("getTextFormat", 1)).get("bold")).isEqualTo(true);
  }
}

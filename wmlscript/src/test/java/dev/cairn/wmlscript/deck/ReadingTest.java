package dev.cairn.wmlscript.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Decks as files: sound, damaged, in other encodings and compiled. */
class ReadingTest {
  private static String shown(Deck deck) {
    return new Handset().play(deck).card().text();
  }

  private static String shown(byte[] content) {
    return shown(Deck.load("t.wml", content));
  }

  private static List<String> faults(Deck deck) {
    return deck.faults().stream().map(fault -> fault.column() + " " + fault.message()).toList();
  }

  /** The body stands in a paragraph, at column 15. A bar in the text is a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      value = {
        "a</br>b => a|b => 16 </br> closes nothing; a line break is <br/>",
        "a<br>b => a|b => 16 <br> is not closed; end it with />",
        "<input name='a'>b => [a=] b => 15 <input> is not closed; end it with />",
        "<B>a</b> => a => 16 WML writes B in lower case",
        "a<h1>b</h1>c => a|b|c => 16 WML has no <h1>",
        "<style>a<b{}</style>c => c => 15 WML has no <style>",
        "a</i> => a => 16 </i> closes nothing",
        "<b><i>a</b></i> => a => 22 <b> ends before the <i> in it",
        "<a href='x'>a<br/>b => [1] a|b => 15 <a> is not closed",
        "<a href='x'><b>a</b></a> => [1] a => 27 <b> cannot stand in <a>",
        "<a href=x>a</a> => [1] a => 23 an attribute's value must be in quotes",
        "<a href='x>a</a> => [1] a => 23 the value has no closing quote",
        "<a href=“x”>a</a> => [1] a => 23 an attribute's quotes must be straight",
        "<input name'a'/> => [a=] => 22 the attribute name has no =",
        "<a href='#no'>a</a> => [1] a => 24 the deck has no card no",
        "<anchor><go href='x'>a</anchor> => [1] a => 23 <go> is not closed",
        "<select name='s'><option>a<option>b</option></select> => [s=a]|  (*) a|  ( ) b"
            + " => 32 <option> is not closed",
        "<table><tr><td>a</td></tr></table> => a => 15 <table> needs the attribute columns",
        "a & b => a & b => 17 a plain & is written &amp;",
        "1 < 2 => 1 < 2 => 17 a plain < is written &lt;",
        "&copy; => © => 15 WML has no entity &copy;",
        "$5 => $5 => 15 this $ starts no variable; a plain one is written $$",
        "a<?php echo '<b>'; ?>b => ab => 16 this is code for a server, and is left out",
        "<input name='a' value='b<?= $c ?>d'/> => [a=bd] => 39 this is code for a server, and is left out",
        "a<!-- b >c => ac => 16 the comment does not end with -->"
      })
  void aFaultIsListedOnceAndPlayedAsItWasMeant(String body, String text, String fault) {
    Deck deck = Handset.deck("<card><p>" + body + "</p></card>");
    assertThat(shown(deck)).isEqualTo(text.replace('|', '\n'));
    assertThat(faults(deck)).containsExactly(fault);
  }

  @Test
  void aCardThatIsLeftOpenEndsAtTheNext() {
    Deck deck = Handset.deck("<card><p><a href='#b'>a</a><card id='b'/>b");
    Player player = new Handset().play(deck);
    player.follow("a");
    assertThat(player.card().text()).isEqualTo("b");
    assertThat(faults(deck))
        .contains(
            "6 <card> is not closed", "12 <p> is not closed", "47 text stands outside every card");
  }

  @Test
  void controlsOfLatin1AreTheCharactersOfWindows() {
    assertThat(shown(Handset.deck("<card>it&#146;s&nbsp;&#128;1"))).isEqualTo("it’s €1");
  }

  @Test
  void aScriptOfHtmlEndsInEitherCase() {
    assertThat(shown(Handset.deck("<card><SCRIPT>'<card>'</SCRIPT>a"))).isEqualTo("a");
  }

  @Test
  void aLinkInAnotherCaseIsAFault(@TempDir Path site) throws IOException {
    Files.createFile(site.resolve("Menu.wml"));
    String links =
        "<wml><card><p><a href='menu.WML#a'>a</a><a href='Menu.wml'>b</a></p></card></wml>";
    assertThat(faults(Deck.load(Files.writeString(site.resolve("t.wml"), links))))
        .containsExactly("24 the link's letter case differs from that of the file Menu.wml");
  }

  @Test
  void noExternalEntityIsRead(@TempDir Path directory) throws IOException {
    Path secret = Files.writeString(directory.resolve("secret"), "hidden");
    String deck =
        "<!DOCTYPE wml [<!ENTITY out SYSTEM '%s'> <!ENTITY in 'own'>]><wml><card>&in; &out;"
            .formatted(secret.toUri());
    assertThat(shown(deck.getBytes(UTF_8))).isEqualTo("own &out;");
  }

  @Test
  void aDeckReadsTheSameHoweverItWasSaved() {
    String deck =
        "<?xml version='1.0' encoding='%s'?>\n<wml><card title='a\nб'>\n  <pre>в\nг</pre>";
    String expected = "== a б ==\nв\nг";
    for (String name : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1251", "KOI8-R", "GBK")) {
      assertThat(shown(deck.formatted(name).getBytes(Charset.forName(name)))).isEqualTo(expected);
    }
    String stale = deck.formatted("windows-1251").replace("\n", "\r\n").replace("  ", "\t");
    assertThat(shown(("\uFEFF" + stale).getBytes(UTF_8))).isEqualTo(expected);
    assertThat(shown(stale.getBytes(UTF_16))).isEqualTo(expected);
    assertThat(shown(stale.getBytes(UTF_16LE))).isEqualTo(expected);
    assertThat(shown(deck.formatted("UTF-16").getBytes(UTF_8))).isEqualTo(expected);
  }

  @Test
  void anEncodingThatIsGuessedIsNamed() {
    Handset phone = new Handset();
    byte[] deck = "<wml><card><p>é</p></card></wml>".getBytes(ISO_8859_1);
    assertThat(phone.play(Deck.load("t.wml", deck)).card().text()).isEqualTo("é");
    assertThat(phone.warnings.toString()).contains("encoding is not UTF-8");
    assertThat(shown("\u00ef\u00bb\u00bf<wml>\u00e9".getBytes(ISO_8859_1))).isEqualTo("\uFFFD");
    assertThat(shown(Deck.load("t.wml", deck, Charset.forName("windows-1251")))).isEqualTo("й");
  }

  /** Each is a card with the title {@code t} and a paragraph. */
  @ParameterizedTest
  @CsvSource({
    // A table string, a character, and a variable from the table.
    "01046a 04 61007600 7f e7 36037400 01 60 8300 028169 8202 010101, aé",
    // A public identifier in the table, Latin-1, and a plain dollar.
    "03000004 02 7800 7f e7 36037400 01 60 03e9247600 010101, é$v",
    // UCS-2.
    "010a8768 00 7f e7 360300740000 01 60 0304310000 010101, б",
    // No character set, and variables left in the string.
    "0004 00 7f e7 36037400 01 60 0324242428762900 010101, $"
  })
  void wbxmlIsRead(String hex, String text) {
    assertThat(shown(HexFormat.of().parseHex(hex.replace(" ", "")))).isEqualTo("== t ==\n" + text);
  }

  @Test
  void whatIsPastALimitIsRefused() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 'xx'>");
    for (int i = 1; i < 40; i++) {
      entities.append("<!ENTITY e%d '&e%d;&e%<d;'>".formatted(i, i - 1));
    }
    String deep = "<card>" + "<b>".repeat(300) + "</b>".repeat(300);
    for (String body : List.of(entities.toString(), deep, " ".repeat(9 << 20))) {
      assertThatThrownBy(() -> Handset.deck(body))
          .isInstanceOfSatisfying(
              InputException.class,
              e -> assertThat(e.kind()).isEqualTo(InputException.Kind.TOO_LARGE));
    }
    Deck open = Handset.deck("<card>" + "<p><b><font>x".repeat(5000));
    assertThat(shown(open)).hasLineCount(5000);
    assertThat(open.faults()).hasSize(10_001);
  }

  @Test
  void aSoundDeckHasNoFaultAndShowsTheSameInEveryForm() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      Deck deck = Handset.deck(randomCard(random));
      assertThat(deck.faults()).isEmpty();
      Deck compiled = Deck.load("t.wmlc", deck.compile());
      assertThat(compiled.faults()).isEmpty();
      assertThat(shown(compiled)).as(deck.source()).isEqualTo(shown(deck));
      assertThat(shown(compiled.source().getBytes(UTF_8))).isEqualTo(shown(deck));
    }
  }

  @Test
  void aDamagedDeckIsRefusedOrPlayed() {
    Random random = new Random(2);
    for (int i = 0; i < 1000; i++) {
      Deck deck = Handset.deck(randomCard(random));
      byte[] bytes = i % 2 == 0 ? deck.compile() : deck.source().getBytes(UTF_8);
      for (int j = random.nextInt(3); j >= 0; j--) {
        bytes[random.nextInt(bytes.length)] = bytes[random.nextInt(bytes.length)];
      }
      DeckFuzzer.fuzzerTestOneInput(bytes);
    }
  }

  private static String randomCard(Random random) {
    List<String> words =
        List.of("a", " ", "é€", "$$", "$(v)", "$(v:e)", "&lt;", "&quot;", "\n", "(v)");
    List<String> parts =
        List.of(
            "#",
            "<b>#<i>#</i></b>",
            "<br/>",
            "<a href=\"http://www.x#\">#</a>",
            "<anchor>#<prev/></anchor>",
            "<img src=\"i\" alt=\"#\"/>",
            "<input name=\"v\" value=\"#\" type=\"text\"/>",
            "<select name=\"s\"><option value=\"#\">#</option></select>",
            "<table columns=\"2\"><tr><td>#</td><td/></tr></table>",
            "</p><pre>#</pre><p>");
    StringBuilder card = new StringBuilder("<card title=\"#\"><p>");
    random.ints(random.nextInt(8), 0, parts.size()).forEach(part -> card.append(parts.get(part)));
    for (int at = card.indexOf("#"); at >= 0; at = card.indexOf("#")) {
      String first = words.get(random.nextInt(words.size()));
      card.replace(at, at + 1, first + words.get(random.nextInt(words.size())));
    }
    return card + "</p></card>";
  }
}

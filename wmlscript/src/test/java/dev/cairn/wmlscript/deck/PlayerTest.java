package dev.cairn.wmlscript.deck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wmlscript.Phone;
import dev.cairn.wmlscript.Resource;
import dev.cairn.wmlscript.WmlException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What WML says a browser does. */
class PlayerTest {
  private final Handset phone = new Handset();

  private static String text(Player player) {
    return player.card().text();
  }

  @Test
  void variablesAreConvertedAsTheirPlaceOrSuffixSays() {
    Player player =
        phone.play(
            """
            <card><onevent type="onenterforward"><refresh><setvar name="v" value="a b&amp;%41é"/>
            </refresh></onevent><p>$v|$(v:e)|$(v:unesc)|$$v|$(none)|
            <a href="x?$(v)&amp;$(v:noesc)">go</a></p></card>""");
    assertThat(text(player)).isEqualTo("a b&%41é|a%20b%26%2541%C3%A9|a b&Aé|$v|| [1] go");
    player.follow(1);
    assertThat(phone.requests.get(0).link()).isEqualTo("x?a%20b%26%2541%C3%A9&a b&%41é");
  }

  @Test
  void settingsAreComputedTogetherAndOnlyForATaskThatSucceeds() {
    Player player =
        phone.play(
            """
            <card><p><input name="a" value="1"/><input name="b" value="2"/>
            <anchor>swap<refresh><setvar name="a" value="$b"/><setvar name="b" value="$a"/></refresh></anchor>
            <anchor>away<go href="no.cgi" method="post"><setvar name="a" value="9"/>
            <postfield name="n$b" value="$a"/></go></anchor></p></card>""");
    player.follow("swap");
    player.follow("AWAY");
    assertThat(player.card().fields()).isEqualTo(Map.of("a", "2", "b", "1"));
    assertThat(phone.requests)
        .containsExactly(
            new Server.Request(
                "no.cgi", Handset.SITE + "no.cgi", true, List.of(Map.entry("n1", "2"))));
  }

  @Test
  void aCardHidesTheTemplatesButtonsAndEvents() {
    Player player =
        phone.play(
            """
            <template ontimer="#b"><do type="prev"><prev/></do><do type="help" name="h"><go href="#b"/></do>
            </template>
            <card><timer value="5"/><do type="prev"><noop/></do><do type="accept"><go href="#b"/></do></card>
            <card id="b"><onevent type="ontimer"><noop/></onevent><timer value="5"/>
            <do type="options" name="h" label="Mine"><prev/></do></card>""");
    assertThat(player.card().actions()).containsExactly("OK", "Help");
    player.expireTimer();
    assertThat(player.card().actions()).containsExactly("Mine", "Back");
    player.expireTimer();
    assertThat(player.card().url()).endsWith("#b");
    assertThatThrownBy(player::expireTimer).hasMessage("this card has no running timer");
  }

  @Test
  void historyRaisesEventsAndANewContextEndsIt() {
    phone.with("two.wml", "<wml><card/><card id='c' newcontext='true'><p>[$x]</p></card></wml>");
    Player player =
        phone.play(
            """
            <card><onevent type="onenterbackward"><refresh><setvar name="x" value="$(x)!"/></refresh>
            </onevent><p>$x<a href="#b">b</a><a href="two.wml#c">c</a></p></card>
            <card id="b"><do type="prev"><prev><setvar name="x" value="back"/></prev></do></card>""");
    player.back();
    player.follow("b");
    player.follow("Back");
    assertThat(text(player)).startsWith("back!");
    player.follow("c");
    player.back();
    assertThat(text(player)).isEqualTo("[]");
  }

  @Test
  void aNamedTimerGoesOnFromItsVariable() {
    Player player =
        phone.play(
            """
            <card><timer name="t" value="25"/>
            <do type="accept"><refresh><setvar name="t" value="7"/></refresh></do></card>""");
    assertThat(player.card().timer()).contains(Duration.ofMillis(2500));
    player.follow("OK");
    assertThat(player.card().timer()).contains(Duration.ofMillis(700));
    player.expireTimer();
    assertThat(player.variables()).containsEntry("t", "0");
  }

  @ParameterizedTest
  @CsvSource({
    "NNN\\-NN, 12345, 123-45",
    "NNN\\-NN, 123-45, 123-45",
    "NNN\\-NN, 1234,",
    "A*a, Ann, Ann",
    "A*a, ann,",
    "3N, 12, 12",
    "3N, 1234,",
    "*X, A1, A1",
    "*x, A1,",
    "*n, -1.5, -1.5",
    "*M, 123456789,",
    "*N*N, no mask, no mask"
  })
  void anInputKeepsToItsFormatAndLength(String format, String typed, String held) {
    Player player =
        phone.play("<card><p><input name='v' maxlength='8' format='" + format + "'/></p></card>");
    if (held == null) {
      assertThatThrownBy(() -> player.fill("v", typed))
          .isInstanceOf(IllegalArgumentException.class);
    } else {
      player.fill("v", typed);
    }
    assertThat(player.variables()).containsEntry("v", held == null ? "" : held);
  }

  @Test
  void aPasswordIsHiddenAndAnInputMayRefuseToBeEmpty() {
    Player player = phone.play("<card><input name='p' type='password' emptyok='false'/></card>");
    player.fill("p", "abc");
    assertThatThrownBy(() -> player.fill("p", "")).hasMessage("p may not be empty");
    assertThat(text(player)).isEqualTo("[p=***]");
  }

  @Test
  void selectionsSetTheirVariablesAndRaiseOnpick() {
    Player player =
        phone.play(
            """
            <card><p><select name="m" iname="i" ivalue="1;3" multiple="true"><optgroup title="G">
            <option value="a">Ant</option><option value="b">Bee</option></optgroup><option>Cat</option>
            </select><select name="s" value="y"><option value="x" onpick="#x">X</option>
            <option value="y">Y</option></select></p></card><card id="x"><p>$m $i $s</p></card>""");
    assertThat(player.card().fields()).isEqualTo(Map.of("m", "a;Cat", "i", "1;3", "s", "y"));
    player.fill("m", "bee;a");
    assertThat(text(player)).contains("G:\n  (x) Ant = a\n  (x) Bee = b\n  ( ) Cat\n");
    player.fill("i", "");
    assertThat(player.variables()).containsEntry("i", "0");
    player.follow("Bee");
    assertThatThrownBy(() -> player.fill("s", "z")).hasMessage("the selection has no option z");
    player.fill("s", "x");
    assertThat(text(player)).isEqualTo("b 2 x");
  }

  @Test
  void aValueCannotChangeTheShapeOfAScriptsCall() {
    phone.with(
        "lib/s.wmls",
        """
        extern function f(a, b) {
          WMLBrowser.setVar("r", a + "|" + typeof b + b + "|" + WMLBrowser.getCurrentCard());
        }
        extern function next() { WMLBrowser.go("d.wml#b"); }""");
    phone.with("lib/d.wml", "<wml><card/><card id='b'><p>beside the script</p></card></wml>");
    Player player =
        phone.play(
            """
            <card id="a"><p>$r<input name="x"/><input name="y"/>
            <a href="lib/s.wmls#f('$(x)', $y)">f</a><a href="lib/s.wmls#next()">n</a></p></card>""");
    player.fill("x", "O'Neil, \"é\") 100%41");
    player.fill("y", "12");
    player.follow("f");
    assertThat(text(player)).startsWith("O'Neil, \"é\") 100%41|012|/t.wml#a");
    player.fill("y", "1,2");
    player.follow("f");
    assertThat(text(player)).contains("|21,2|");
    player.follow("n");
    assertThat(text(player)).isEqualTo("beside the script");
  }

  @Test
  void aScriptThatFailsLeavesThePlayerUsable() {
    phone.limits = Limits.DEFAULT.withFuel(10_000);
    phone.with(
        "s.wmls",
        """
        extern function f() { WMLBrowser.setVar("x", 1); WMLBrowser.go("#b"); Nokia.beep(1); }
        extern function spin() { while (true) ; }""");
    Player player =
        phone.play(
            "<card>$x<a href='s.wmls#f()'>f</a><a href='s.wmls#spin()'>s</a></card><card id='b'/>");
    assertThatThrownBy(() -> player.follow("f"))
        .isInstanceOf(WmlException.class)
        .hasMessageEndingWith("Nokia.beep is not available");
    assertThat(text(player)).startsWith("1 [1] f");
    assertThatThrownBy(() -> player.follow("s")).isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void aScriptIsReadInTheEncodingOfItsDeck() {
    Charset cyrillic = Charset.forName("windows-1251");
    phone.files.put(
        "s.wmls", "extern function f() { WMLBrowser.setVar('x', 'мир'); }".getBytes(cyrillic));
    String deck =
        "<?xml version='1.0' encoding='windows-1251'?><wml><card onenterforward='s.wmls#f()'>$x";
    assertThat(text(phone.play(Deck.load("t.wml", deck.getBytes(cyrillic))))).isEqualTo("мир");
    assertThat(phone.warnings).isEmpty();
  }

  @Test
  void theHostDecidesWhatACallDoes() {
    List<String> calls = new ArrayList<>();
    phone.host =
        phone.host.withPhone(
            new Phone() {
              @Override
              public int makeCall(String number) {
                calls.add(number);
                return -105;
              }

              @Override
              public int sendTones(String tones) {
                calls.add(tones);
                return DONE;
              }

              @Override
              public int addPhoneBookEntry(String number, String name) {
                calls.add(name + number);
                return DONE;
              }
            });
    phone.with(
        "s.wmls",
        """
        extern function f() {
          WMLBrowser.setVar("r", WTAPublic.makeCall("1") + WTAPublic.sendDTMF("2#")
              + WTAPublic.addPBEntry("3", "Bo") + isvalid WTAPublic.makeCall("me"));
        }""");
    Player player =
        phone.play(
            """
            <card><a href="wtai://wp/mc;+55!r">a</a><a href="wtai://wp/ap;7;Al%20B">b</a>
            <a href="s.wmls#f()">c</a></card>""");
    player.follow("a");
    assertThat(player.variables()).containsEntry("r", "-105");
    player.follow("b");
    player.follow("c");
    assertThat(player.variables()).containsEntry("r", "-105false");
    assertThat(calls).containsExactly("+55", "Al B7", "1", "2#", "Bo3");
  }

  @Test
  void aServerMayAnswerWithADeck() {
    phone.with("form.php", "<wml><card><?php echo 1; ?></card></wml>");
    Server server =
        request -> Optional.of(Resource.of("", ("<wml><card>" + request.url()).getBytes(UTF_8)));
    Player player =
        Handset.deck("<card><a href='form.php?a=1'>send</a></card>")
            .withUrl(Handset.SITE)
            .player(phone.host, Limits.DEFAULT, server);
    player.start("");
    player.follow(1);
    assertThat(text(player)).isEqualTo(Handset.SITE + "form.php?a=1");
  }

  @Test
  void aDeckMayRefuseAnother() {
    phone.with("d.wml", "<wml><head><access path='/members'/></head><card>secret</card></wml>");
    Player player = phone.play("<card><a href='d.wml'>in</a></card>");
    player.follow(1);
    assertThat(text(player)).isEqualTo("[1] in");
    assertThat(phone.warnings.toString()).contains("does not admit");
  }

  @Test
  void runawayDecksAreStopped() {
    assertThat(text(phone.play("<card id='a' onenterforward='#a'>here</card>"))).isEqualTo("here");
    assertThat(phone.warnings.toString()).contains("1000 times");
    String doubling =
        """
        <card id="a"><onevent type="onenterforward"><go href="#a"><setvar name="x" value="x$x$x"/>
        </go></onevent></card>""";
    assertThatThrownBy(() -> phone.play(doubling)).isInstanceOf(MemoryLimitException.class);
  }
}

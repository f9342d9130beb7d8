package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.wmlscript.ResourceLoader;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.deck.Deck;
import dev.cairn.wmlscript.deck.Player;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeckCommandsTest {
  private static final Path ROOT = Path.of(System.getProperty("cairn.root"));
  private static final Path SHOP = ROOT.resolve("examples/wml/shop");
  private static final Path GAME = ROOT.resolve("examples/wml/guess");

  private static final String SHOPPING =
      """
      wait
      packs=many
      tea=Sencha
      packs=2
      Add to basket
      back
      tea=1
      2
      1
      check out
      name=Ann Lee
      phone=5550199
      extras=fast;gift
      Pay $33.00
      """;

  @TempDir Path directory;

  @Test
  void theShopIsPlayedToItsOrder() {
    Cairn played = Cairn.runWithInput(SHOPPING, "run", SHOP.resolve("index.wml"));
    assertThat(played.status()).isZero();
    assertThat(played.err()).isEqualTo("packs must have the format N1N\n");
    assertThat(played.out())
        .containsSubsequence(
            "== Tea Shop ==\nFresh leaves, sent the same day.\n[1] Enter\n(timer: 2.0 s)\n",
            "== Basket ==\n2 sencha\nTotal: $24.00\n[1] Check out\n[2] Empty\n[3] Back\n",
            "go wtai://wp/mc;+15550100\n== Shelf ==",
            """
            go http://shop.example/order?for=Ann%20Lee
              basket=2 sencha, 2 assam
              phone=555-0199
              extras=gift;fast
              (by POST)
            == Check out ==""");
  }

  @Test
  void theShopPlaysTheSameWhenCompiled() {
    for (String file : new String[] {"index.wml", "checkout.wml", "basket.wmls"}) {
      assertThat(Cairn.run("check", SHOP.resolve(file))).isEqualTo(new Cairn(0, "", ""));
      Cairn.run("asm", SHOP.resolve(file), "-o", directory.resolve(file + "c"));
    }
    Path compiled = directory.resolve("index.wmlc");
    assertThat(Cairn.runWithInput(SHOPPING, "run", compiled))
        .isEqualTo(Cairn.runWithInput(SHOPPING, "run", SHOP.resolve("index.wml")));
    assertThat(Cairn.run("dis", compiled).out()).contains("\n  <card id=\"basket\" title=");
    assertThat(Cairn.run("inspect", compiled, "--json").out()).contains("\"checkout.wml\"");
  }

  @Test
  void theManualShowsWhatIsPrinted() throws IOException {
    String shelf = Cairn.run("run", SHOP.resolve("index.wml#shelf")).out();
    assertThat(Files.readString(ROOT.resolve("docs/wml.md"))).contains("#shelf\n" + shelf + "```");
  }

  @Test
  void theGameIsWonByHalving() throws IOException {
    Deck deck = Deck.load(GAME.resolve("index.wml")).withUrl("http://wap.example/index.wml");
    WmlHost host =
        WmlHost.NONE.withLoader(ResourceLoader.directories(Map.of("http://wap.example/", GAME)));
    Player player = deck.player(host, Limits.DEFAULT, request -> Optional.empty());
    player.start("");
    int guess = 0;
    int tries = 0;
    for (int low = 1, high = 100; tries < 7 && player.card().title().equals("Guess"); tries++) {
      guess = (low + high) / 2;
      player.fill("guess", Integer.toString(guess));
      player.follow("Try");
      if (player.card().text().contains(guess + " is too low")) {
        low = guess + 1;
      } else {
        high = guess - 1;
      }
    }
    assertThat(player.card().text())
        .isEqualTo("== You win ==\nIt was %d. Tries: %d.\n[1] Again".formatted(guess, tries));
    assertThat(deck.faults()).isEmpty();
  }

  @Test
  void dialogsTakeTheirAnswersFromTheSameInput() {
    Cairn played =
        Cairn.runWithInput("Try\nGive up\nn\nGive up\ny\nAgain", "run", GAME.resolve("index.wml"));
    assertThat(played.err()).startsWith("Type a number first.\nReally give up?");
    assertThat(played.out().lines().filter(line -> line.startsWith("==")))
        .containsExactly(
            "== Guess ==", "== Guess ==", "== Guess ==", "== You gave up ==", "== Guess ==");
  }

  @Test
  void aFaultyDeckIsListedByCheckAndPlayedByRun() throws IOException {
    Files.writeString(directory.resolve("Next.WML"), "<card><p>\u001b[2J a\u200cb");
    Files.writeString(directory.resolve("s.wmls"), "extern function f() { Lang.abort('no'); }");
    Path deck =
        Files.writeString(
            directory.resolve("a.wml"),
            """
            <wml><head></head><card><p>one</br>
            <a href="s.wmls#f()">2</a> <a href="../out.wml">=</a> <a href="next.wml">on</a></p></wml>""");
    Cairn checked = Cairn.run("check", deck);
    assertThat(checked.status()).isEqualTo(65);
    assertThat(checked.err()).containsSubsequence("a.wml:1:19: ", "a.wml:1:31: ", "a.wml:2:64: ");
    Cairn played = Cairn.runWithInput("2\r\n=\r\nnothing\r\non\r\n", "run", deck);
    assertThat(played.status()).isZero();
    assertThat(played.err()).containsSubsequence("programmed abort", "no link or button nothing");
    assertThat(played.out()).contains("go ../out.wml\n").endsWith("\\u{1b}[2J a\u200cb\n");
  }

  @Test
  void aLegacyEncodingIsNamedOrGiven() throws IOException {
    byte[] source =
        "extern function main() { return 'мир'; }".getBytes(Charset.forName("windows-1251"));
    Path script = Files.write(directory.resolve("a.wmls"), source);
    assertThat(Cairn.run("run", script).err()).containsOnlyOnce("encoding is not UTF-8");
    assertThat(Cairn.run("run", script, "--charset", "cp1251"))
        .isEqualTo(new Cairn(0, "мир\n", ""));
    assertThat(Cairn.run("check", script, "--charset", "none").status()).isEqualTo(2);
  }
}

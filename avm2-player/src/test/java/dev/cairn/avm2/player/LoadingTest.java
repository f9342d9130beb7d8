package dev.cairn.avm2.player;

import static dev.cairn.avm2.player.Movies.heard;
import static dev.cairn.avm2.player.Movies.make;
import static dev.cairn.avm2.player.Movies.root;
import static dev.cairn.avm2.player.Movies.started;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.Avm2Function;
import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.Avm2Undefined;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadingTest {
  private static final byte[] CHILD =
      new Movies()
          .definesClass("Child", "flash.display::Sprite")
          .link(0, "Child")
          .frame()
          .toBytes();

  @TempDir Path directory;

  private Object fetch(Avm2Player player, String url) {
    Avm2Object loader = make(player, "net.URLLoader", make(player, "net.URLRequest", url));
    List<String> heard = heard(loader, "complete", "ioError");
    player.play(1);
    return heard.equals(List.of("complete")) ? loader.get("data") : heard;
  }

  @Test
  void onlyGrantedFilesAnswer() throws IOException {
    Path granted = Files.createDirectories(directory.resolve("site"));
    Files.writeString(granted.resolve("a b.txt"), "\ufeffinside");
    Files.writeString(directory.resolve("secret.txt"), "outside");
    Files.createSymbolicLink(granted.resolve("link.txt"), directory.resolve("secret.txt"));
    Avm2Player player =
        started(
            new Movies()
                .frame()
                .player()
                .url("http://example.com/game/m.swf")
                .directory(granted, "/game")
                .home(granted));
    for (String url :
        List.of("a b.txt", "./a%20b.txt?v=1", "/game/a b.txt", "http://example.com/game/a b.txt")) {
      assertThat(fetch(player, url)).as(url).isEqualTo("inside");
    }
    for (String url :
        List.of(
            "../secret.txt",
            "%2e%2e/secret.txt",
            "link.txt",
            "http://example.org/game/a b.txt",
            ".",
            "a\0b",
            "file://" + directory.resolve("secret.txt"),
            directory.resolve("secret.txt").toString())) {
      assertThat(fetch(player, url)).as(url).isEqualTo(List.of("ioError"));
    }
  }

  @Test
  void theMoviesOwnDirectoryNeedsAGrant() throws IOException {
    Files.writeString(directory.resolve("a.txt"), "text");
    Path other = Files.createDirectories(directory.resolve("other"));
    Avm2Player player =
        started(new Movies().frame().player().home(directory).directory(other, "/x"));
    assertThat(fetch(player, "a.txt")).isEqualTo(List.of("ioError"));
  }

  @Test
  void aLoadedMovieHasADomainOfItsOwnUnlessItIsGivenOne() {
    List<byte[]> saved = new ArrayList<>();
    Avm2Player player =
        started(new Movies().frame().player().onLoad((url, bytes) -> saved.add(bytes)));
    Avm2Object current =
        (Avm2Object) player.instance().get("flash.system.ApplicationDomain.currentDomain");
    Avm2Object loader = make(player, "display.Loader");
    List<String> heard = heard(loader.get("contentLoaderInfo"), "init", "complete", "unload");
    loader.invoke("loadBytes", (Object) CHILD);
    player.play(2);
    assertThat(((Avm2Object) loader.get("content")).className()).isEqualTo("Child");
    assertThat(current.invoke("hasDefinition", "Child")).isEqualTo(false);
    loader.invoke("loadBytes", CHILD, make(player, "system.LoaderContext", false, current));
    player.play(2);
    assertThat(current.invoke("hasDefinition", "Child")).isEqualTo(true);
    assertThat(heard).containsExactly("init", "complete", "unload", "init", "complete");
    assertThat(saved).containsExactly(CHILD, CHILD);
  }

  @Test
  void compiledCodeFindsAClassThatArrivesLater() {
    String code =
        "script %s / method find %find / end / function %s () / returnvoid / end"
            + " / function %find () / getlocal0 / pushscope / findpropstrict Child / constructprop Child, 0 / coerce Child / returnvalue / end";
    Avm2Player player = started(new Movies().code(code).frame().player());
    assertThatThrownBy(() -> player.instance().call("find")).hasMessageContaining("#1065");
    Object current = player.instance().get("flash.system.ApplicationDomain.currentDomain");
    make(player, "display.Loader")
        .invoke("loadBytes", CHILD, make(player, "system.LoaderContext", false, current));
    player.play(1);
    assertThat(((Avm2Object) player.instance().call("find")).className()).isEqualTo("Child");
  }

  @Test
  void whatCannotBeLoadedIsAnEventOrAWarning() {
    List<String> warnings = new ArrayList<>();
    Avm2Player player = started(new Movies().frame().player().onWarning(warnings::add));
    make(player, "display.Loader").invoke("loadBytes", (Object) new byte[] {1, 2, 3});
    List<String> heard = heard(make(player, "net.Socket", "localhost", 80), "connect", "ioError");
    player.play(1);
    assertThat(warnings).singleElement().asString().contains("#2044", "#2124");
    assertThat(heard).containsExactly("ioError");
  }

  @Test
  void flashvarsComeFromTheQueryAndTheHost() {
    Avm2Player player =
        started(
            new Movies()
                .frame()
                .player()
                .url("http://a.example/m.swf?x=1+2&y=old")
                .variable("y", "new"));
    Avm2Object info = (Avm2Object) root(player).get("loaderInfo");
    assertThat(((Avm2Object) info.get("parameters")).toMap())
        .isEqualTo(Map.of("x", "1 2", "y", "new"));
  }

  @Test
  void theHostAnswersCallsAndInvokesCallbacks() {
    String bridge = "flash.external.ExternalInterface.";
    Avm2Player player =
        started(new Movies().frame().player().external((name, arguments) -> name + arguments));
    assertThat(player.instance().call(bridge + "call", "f", 1, List.of("a", Map.of("k", 2.5))))
        .isEqualTo("f[1, [a, {k=2.5}]]");
    player
        .instance()
        .call(
            bridge + "addCallback",
            "twice",
            (Avm2Function) given -> List.of(given.get(0), given.get(0)));
    assertThat(player.callbacks()).containsExactly("twice");
    assertThat(player.invoke("twice", 7)).isEqualTo(List.of(7, 7));
    assertThatThrownBy(() -> player.invoke("other")).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> started().instance().call(bridge + "call", "f"))
        .hasMessageContaining("#2067");
  }

  @Test
  void aLibraryTakesThePlaceOfAClassOfThePlayer() {
    Avm2Program library =
        Avm2Program.load(
            "lib.swf", new Movies().definesClass("flash.utils::Timer", "Object").toBytes());
    Avm2Player player =
        started(new Movies().frame().player().host(Avm2Host.builder().library(library).build()));
    assertThat(make(player, "utils.Timer").get("running")).isEqualTo(Avm2Undefined.VALUE);
  }

  @Test
  void embeddedDataFillsItsClass() {
    byte[] content = {1, 2, 3};
    Avm2Player player =
        started(
            new Movies()
                .data(1, content)
                .definesClass("Level", "flash.utils::ByteArray")
                .link(1, "Level")
                .frame()
                .player());
    assertThat(player.instance().construct("Level").toBytes()).isEqualTo(content);
  }

  @Test
  void aUrlTellsNothingOfWhatIsOutsideTheGrants() throws IOException {
    Path granted = Files.createDirectories(directory.resolve("site")).toRealPath();
    Files.createDirectories(directory.resolve("there"));
    Files.writeString(granted.resolve("a.txt"), "inside");
    Avm2Player player =
        started(new Movies().frame().player().directory(granted, "/x").home(granted));
    Files.createSymbolicLink(directory.resolve("alias"), granted);
    Files.createSymbolicLink(granted.resolve("up"), directory);
    assertThat(fetch(player, "there/../a.txt")).isEqualTo("inside");
    for (String url :
        List.of(
            "../site/a.txt",
            "../there/../site/a.txt",
            "../alias/a.txt",
            "up/site/a.txt",
            "../../" + directory.getFileName() + "/site/a.txt",
            "../".repeat(50) + granted.getRoot().relativize(granted) + "/a.txt")) {
      assertThat(fetch(player, url)).as(url).isEqualTo(List.of("ioError"));
    }
    assertThat(fetch(player, granted.resolve("a.txt").toString().replace("/", "%2F")))
        .isEqualTo(List.of("ioError"));
  }

  @Test
  void aRelativeUrlMovesWithinAGrantAndStraightToAnother() throws IOException {
    Path home = Files.createDirectories(directory.resolve("site/game"));
    Path assets = Files.createDirectories(directory.resolve("assets"));
    Files.writeString(home.resolve("a.txt"), "own");
    Files.writeString(assets.resolve("b.txt"), "shared");
    Files.createSymbolicLink(home.resolve("linked"), assets);
    Avm2Player player =
        started(
            new Movies()
                .frame()
                .player()
                .directory(directory.resolve("site"), "/x")
                .directory(assets, "/y")
                .home(home));
    assertThat(fetch(player, "../game/a.txt")).isEqualTo("own");
    assertThat(fetch(player, "../../assets/b.txt")).isEqualTo("shared");
    assertThat(fetch(player, "linked/b.txt")).isEqualTo("shared");
  }

  @Test
  void noBytesAreNothingToLoad() {
    assertThatThrownBy(
            () -> make(started(), "display.Loader").invoke("loadBytes", (Object) new byte[0]))
        .hasMessageContaining("#2100: The ByteArray");
  }
}

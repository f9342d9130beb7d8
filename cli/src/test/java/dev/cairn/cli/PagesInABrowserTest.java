package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.core.study.Region;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Opens each page in Chromium, uses it as a person would, and reads what it then shows. */
class PagesInABrowserTest {
  private static final String HOSTILE =
      "</script><img src=x onerror=\"document.title='owned'\"><!--";

  private static final String USER =
      """
      <script>
      const seen = [];
      const named = (start) => [...document.querySelectorAll(".box")].find((b) => b.textContent.startsWith(start));
      const area = (start) => named(start).offsetWidth * named(start).offsetHeight;
      const type = (text) => { byId("search").value = text; byId("search").dispatchEvent(new Event("input")); };
      seen.push("title " + document.title.startsWith("app.wasm"));
      seen.push("text " + (named("</") !== undefined) + " " + document.images.length);
      seen.push("ratio " + Math.round(area("lexer") / area("printer")));
      seen.push("first " + document.querySelector("#ranking .name").textContent);
      type("LEX");
      seen.push("found " + document.querySelectorAll(".match").length + " " + byId("matches").textContent.split(", ").pop());
      type("");
      const before = area("lexer");
      named("parse").click();
      seen.push("zoomed " + (area("lexer") > before) + " " + (named("printer") === undefined));
      document.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
      seen.push("back " + (area("lexer") === before));
      document.body.textContent = "RESULT " + seen.join("; ") + " END";
      </script>
      """;

  @ParameterizedTest
  @EnumSource(Page.class)
  void aPageDrawsSearchesAndZooms(Page page, @TempDir Path directory) throws Exception {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "this test needs chromium on the PATH");
    Region tree = new Region("app.wasm").add(1000);
    tree.addBelow(List.of("parse", "lexer"), 400);
    tree.addBelow(List.of("parse", HOSTILE), 250);
    tree.addBelow(List.of("printer"), 200);
    tree.addBelow(Collections.nCopies(1500, "recursion"), 150);
    StringWriter html = new StringWriter();
    page.write(tree, "", html);
    Path file =
        Files.writeString(
            directory.resolve("page.html"), html.toString().replace("</body>", USER + "</body>"));
    assertThat(render(browser.get(), file).replaceFirst("(?s).*<body>", ""))
        .contains(
            "RESULT title true; text true 0; ratio 2; first lexer; found 1 40.0%; zoomed true true; back true END");
  }

  private static String render(Path browser, Path page) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(browser.toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--window-size=1300,800",
            "--user-data-dir=" + page.resolveSibling("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--dump-dom", page.toUri().toString()));
    Path dom = page.resolveSibling("dom.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(dom);
  }
}

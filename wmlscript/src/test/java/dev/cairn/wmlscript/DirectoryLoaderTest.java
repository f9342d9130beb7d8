package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectoryLoaderTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({
    "http://h.test/app/a.txt?query, a text/plain",
    "HTTP://H.TEST/app/sub/../a.txt, a text/plain",
    "http://h.test/app/sub/my%20lib.wmls, lib text/vnd.wap.wmlscript",
    "http://h.test/app/SUB/my%20lib.wmlsc, lib text/vnd.wap.wmlscript",
    "http://h.test/app/inside.txt, a text/plain",
    "http://h.test/app/absent.txt, 404",
    "http://h.test/app/sub, 404",
    "http://h.test/app/a.txt/b, 404",
    "http://h.test/app/a%00.txt, 404",
    "http://h.test/app/outside.txt, 404",
    "http://h.test/app/up/secret.txt, 404",
    "http://h.test/app/up/site/a.txt, 404",
    "http://h.test/app/loop, 404",
    "http://h.test/app/..;x/secret.txt, 403",
    "http:/.//h.test/app/a.txt, 403",
    "http://h.test/app/../secret.txt, 403",
    "http://h.test/app/%2e%2e%2fsecret.txt, 403",
    "http://h.test/application/a.txt, 403",
    "http://other.test/app/a.txt, 403",
    "file:///app/a.txt, 403"
  })
  void servesWhatIsInsideAndNothingElse(String url, String expected) throws IOException {
    Path site = Files.createDirectories(root.resolve("site/sub")).getParent();
    Path secret = Files.writeString(root.resolve("secret.txt"), "secret");
    Files.writeString(site.resolve("sub/MY LIB.WMLS"), "lib");
    Files.createSymbolicLink(
        site.resolve("inside.txt"), Files.writeString(site.resolve("a.txt"), "a"));
    Files.createSymbolicLink(site.resolve("outside.txt"), secret);
    Files.createSymbolicLink(site.resolve("up"), root);
    Files.createSymbolicLink(site.resolve("loop"), site.resolve("loop"));

    Resource found = ResourceLoader.directories(Map.of("http://h.test/app", site)).load(url);
    String content = new String(found.content(), StandardCharsets.UTF_8);
    assertThat(found.isFound() ? content + " " + found.contentType() : "" + found.status())
        .isEqualTo(expected);
  }

  @Test
  void aGrantThatIsReplacedByALinkIsNotFollowed() throws IOException {
    Path site = Files.createDirectory(root.resolve("site"));
    Files.writeString(root.resolve("secret.txt"), "secret");
    ResourceLoader loader = ResourceLoader.directories(Map.of("http://h.test/", site));
    Files.delete(site);
    Files.createSymbolicLink(site, root);
    assertThat(loader.load("http://h.test/secret.txt").status()).isEqualTo(404);
  }
}

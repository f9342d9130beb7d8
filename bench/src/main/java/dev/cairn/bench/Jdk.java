package dev.cairn.bench;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** An installed JDK. */
record Jdk(Path home, String version) {
  static Jdk at(String home) {
    Properties release = new Properties();
    try (Reader in = Files.newBufferedReader(Path.of(home, "release"))) {
      release.load(in);
    } catch (IOException e) {
      throw new Run.UsageException(home + " is not a JDK: it has no release file");
    }
    return new Jdk(
        Path.of(home).toAbsolutePath(), release.getProperty("JAVA_VERSION", "0").replace("\"", ""));
  }

  /** The feature release, such as 17. */
  int feature() {
    return Integer.parseInt(version.split("\\D", -1)[0]);
  }

  String java() {
    return home.resolve("bin/java").toString();
  }
}

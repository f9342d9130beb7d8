package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;

/** The jars that one build's {@code cairn aot} makes. A module is compiled once for all JDKs. */
final class CompiledJars {
  private record Jar(Path file, double seconds) {}

  private final Build build;
  private final Jdk jdk;
  private final Path directory;
  private final Map<Path, Jar> jars = new LinkedHashMap<>();

  CompiledJars(Build build, Jdk jdk, Path directory) {
    this.build = build;
    this.jdk = jdk;
    this.directory = directory;
  }

  Path of(Path module) throws IOException, InterruptedException {
    Jar jar = jars.get(module);
    if (jar == null) {
      Path file = directory.resolve(build.name() + "-" + module.getFileName() + ".jar");
      Measurement made =
          build
              .command(jdk)
              .plus(List.of("aot", module, "-o", file))
              .measure(Duration.ofMinutes(15));
      if (made.status() != 0) {
        throw new IOException(build.name() + " cannot compile " + module + ": " + made.errors());
      }
      jar = new Jar(file, made.seconds());
      jars.put(module, jar);
    }
    return jar.file();
  }

  void report(Run run) throws IOException {
    if (jars.isEmpty()) {
      return;
    }
    Table table = new Table(List.of("module", "its MB", "jar MB", "files", "seconds to compile"));
    for (Map.Entry<Path, Jar> entry : jars.entrySet()) {
      Jar jar = entry.getValue();
      try (ZipFile zip = new ZipFile(jar.file().toFile())) {
        table.add(
            List.of(
                String.valueOf(entry.getKey().getFileName()),
                Table.figure(Files.size(entry.getKey()) / 1e6),
                Table.figure(Files.size(jar.file()) / 1e6),
                Long.toString(zip.stream().filter(file -> !file.isDirectory()).count()),
                Table.figure(jar.seconds())));
      }
    }
    run.report(build.name() + "'s compiled jars, each with the runtime in it:");
    run.report(table);
  }
}

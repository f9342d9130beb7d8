package dev.cairn.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads the classes that runs use, for the launcher to put in a class-data archive: all of Cairn's
 * own, and those of the JDK that the examples reach.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the directory of the jars. The examples are beside it. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path lib = Path.of(args[0]);
    for (Path jar : files(lib, 1)) {
      String name = jar.getFileName().toString();
      if (name.endsWith(".jar") && (name.startsWith("cairn-") || name.startsWith("asm-"))) {
        loadClasses(jar);
      }
    }
    execute("--help");
    Path examples = lib.resolveSibling("examples");
    for (Path example : files(examples, 2)) {
      // What is not a program is refused, which rehearses the errors.
      execute("run", example.toString(), "--timeout", "2s");
    }
    // Twice, to write the cache and then to read it.
    for (int i = 0; i < 2; i++) {
      String reader = examples.resolve("sha256sum.wat").toString();
      execute("run", reader, "--dir-ro", examples + "::.", "--", "sha256sum.wat");
    }
    System.exit(ExitStatus.OK);
  }

  private static List<Path> files(Path directory, int depth) throws IOException {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(directory, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static void loadClasses(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && !name.contains("-")) {
          String binaryName = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
          Class.forName(binaryName, false, Rehearsal.class.getClassLoader());
        }
      }
    } catch (ClassNotFoundException e) {
      throw new IOException(jar + " is not on the class path", e);
    }
  }

  private static void execute(String... words) throws InterruptedException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Main.execute(List.of(words), new Streams(InputStream.nullInputStream(), nowhere, nowhere, ""));
  }
}

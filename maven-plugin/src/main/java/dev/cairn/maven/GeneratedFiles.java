package dev.cairn.maven;

import dev.cairn.wasm.AotCompiler;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps the generated files in a build directory up to date with their modules. */
final class GeneratedFiles {
  private final Path build;
  private final Path classes;

  /** Maven copies the resources to {@code classes}, and never removes stale ones from there. */
  GeneratedFiles(Path build, Path classes) {
    this.build = build;
    this.classes = classes;
  }

  Path sources() {
    return build.resolve("generated-sources/cairn");
  }

  Path resources(String className) {
    return allResources().resolve(className);
  }

  private Path allResources() {
    return build.resolve("generated-resources/cairn");
  }

  private Path interfaceFile(String className) {
    return sources().resolve(className.replace('.', '/') + ".java");
  }

  private Path stampFile(String className) {
    return allResources().resolve(className + ".stamp");
  }

  /** Removes all that was generated under other class names, and returns those names. */
  List<String> keepOnly(Set<String> classNames) throws IOException {
    List<String> removed = new ArrayList<>();
    for (Path entry : entries(allResources())) {
      String className = String.valueOf(entry.getFileName());
      if (Files.isDirectory(entry) && !classNames.contains(className)) {
        Files.deleteIfExists(stampFile(className));
        Files.deleteIfExists(interfaceFile(className));
        removeCompiledInterface(className);
        removeWithCopies(entry);
        removed.add(className);
      }
    }
    return removed;
  }

  /** The interface has a nested record for each function with several results. */
  private void removeCompiledInterface(String className) throws IOException {
    Path stem = classes.resolve(className.replace('.', '/'));
    for (Path file : entries(stem.resolveSibling(""))) {
      if (file.toString().equals(stem + ".class") || file.toString().startsWith(stem + "$")) {
        Files.delete(file);
      }
    }
  }

  private static List<Path> entries(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    }
  }

  /** Compiles a module unless its files are current. Returns whether it did. */
  boolean update(Path source, String className, boolean limits) throws IOException {
    byte[] binary = binary(source);
    AotCompiler compiler =
        AotCompiler.of(WasmModule.load(source.toString(), binary), className).withLimits(limits);
    Path resources = resources(className);
    Path interfaceFile = interfaceFile(className);
    Path stampFile = stampFile(className);
    String stamp = digest(binary) + " " + limits + " " + compilerBuild();
    if (Files.exists(stampFile)
        && Files.exists(interfaceFile)
        && Files.exists(resources)
        && Files.readString(stampFile).equals(stamp)) {
      return false;
    }
    Files.deleteIfExists(stampFile);
    removeWithCopies(resources);
    for (Map.Entry<String, byte[]> file : compiler.files().entrySet()) {
      Files.write(withParents(resources.resolve(file.getKey())), file.getValue());
    }
    Files.writeString(withParents(interfaceFile), compiler.interfaceSource());
    Files.writeString(stampFile, stamp);
    return true;
  }

  /** A Cairn that is installed again under the same version has the same path. */
  private static String compilerBuild() throws IOException {
    URL jar = AotCompiler.class.getProtectionDomain().getCodeSource().getLocation();
    try {
      return jar + " " + Files.getLastModifiedTime(Path.of(jar.toURI()));
    } catch (URISyntaxException e) {
      throw new IOException("cannot find Cairn's own library", e);
    }
  }

  private static byte[] binary(Path source) throws IOException {
    String name = source.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".wat")) {
      return Wat.assemble(source);
    }
    return name.endsWith(".wsmn") ? Wasmin.assemble(source) : Files.readAllBytes(source);
  }

  private void removeWithCopies(Path resources) throws IOException {
    if (!Files.exists(resources)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(resources)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        if (Files.isRegularFile(path)) {
          Files.deleteIfExists(classes.resolve(resources.relativize(path)));
        }
        Files.delete(path);
      }
    }
  }

  private static Path withParents(Path file) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    return file;
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}

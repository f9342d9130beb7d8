package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Limits;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.AotCompiler;
import dev.cairn.wasm.ExternalKind;
import dev.cairn.wasm.Import;
import dev.cairn.wasm.WasmModule;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * {@code cairn aot}: compiles a WebAssembly module to a jar. A WASI command's jar holds the runtime
 * and a main class. Any other is a library that holds the module's typed interface.
 */
final class AotCommand {
  /** Every entry has this time, so that the same input gives the same jar. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private AotCommand() {}

  static void write(Input input, Invocation invocation, OutputStream jar) throws IOException {
    WasmModule module = WasmModule.load(input.fileName(), WasmFormat.binary(input));
    String className = className(input, invocation);
    AotCompiler compiler;
    try {
      compiler = AotCompiler.of(module, className);
    } catch (IllegalArgumentException e) {
      throw new UsageException(Option.CLASS.longName + ": " + e.getMessage());
    }
    Map<String, byte[]> files = new TreeMap<>();
    if (isCommand(module)) {
      files.putAll(
          compiler
              .withLimits(module.imports().stream().anyMatch(AotCommand::isThreadSpawn))
              .files());
      addLauncher(className, input.fileName(), files);
    } else {
      files.putAll(compiler.files());
      addSources(
          Map.of(className.replace('.', '/') + ".java", compiler.interfaceSource()),
          List.of(Limits.class, WasmModule.class),
          files,
          invocation);
    }
    writeJar(files, isCommand(module), jar);
  }

  static String className(Input input, Invocation invocation) {
    String given = invocation.value(Option.CLASS);
    return given != null ? given : defaultClassName(input.stem());
  }

  static void writeJar(Map<String, byte[]> files, boolean runs, OutputStream jar)
      throws IOException {
    String manifest =
        "Manifest-Version: 1.0\r\n"
            + (runs ? "Main-Class: " + CompiledCommand.class.getName() + "\r\n" : "");
    ZipOutputStream zip = new ZipOutputStream(jar);
    add(zip, JarFile.MANIFEST_NAME, (manifest + "\r\n").getBytes(UTF_8));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      add(zip, file.getKey(), file.getValue());
    }
    zip.finish();
    jar.flush();
  }

  private static String defaultClassName(String stem) {
    StringBuilder name = new StringBuilder();
    for (String word : stem.split("[^A-Za-z0-9]+", -1)) {
      if (!word.isEmpty()) {
        name.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
      }
    }
    return "compiled."
        + (name.isEmpty() || Character.isDigit(name.charAt(0)) ? "Module" : "")
        + name;
  }

  private static boolean isCommand(WasmModule module) {
    Wasi wasi = Wasi.builder().build();
    return module.exports().stream()
            .filter(export -> export.name().equals("_start"))
            .flatMap(export -> export.functionType().stream())
            .anyMatch(type -> type.parameters().isEmpty())
        && module.imports().stream()
            .allMatch(
                item ->
                    item.module().equals(wasi.name())
                        || wasi.otherNames().contains(item.module())
                        || isThreadSpawn(item)
                        || isSharedMemory(item));
  }

  /** Threads need the code for limits, which is what lets one end the others. */
  private static boolean isThreadSpawn(Import item) {
    return item.module().equals("wasi") && item.name().equals("thread-spawn");
  }

  private static boolean isSharedMemory(Import item) {
    return item.kind() == ExternalKind.MEMORY && item.type().endsWith(" shared)");
  }

  static void addLauncher(String className, String programName, Map<String, byte[]> files)
      throws IOException {
    files.put(CompiledCommand.SETTINGS, (className + "\n" + programName).getBytes(UTF_8));
    addClass(CompiledCommand.class, files);
    addLibraries(List.of(Limits.class, WasmModule.class, Wasi.class), files);
  }

  static void addClass(Class<?> type, Map<String, byte[]> files) throws IOException {
    String path = type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream("/" + path)) {
      files.put(path, in.readAllBytes());
    }
  }

  /** Adds Cairn's modules that have these classes at their roots. */
  static void addLibraries(List<Class<?>> libraries, Map<String, byte[]> files) throws IOException {
    for (Class<?> library : libraries) {
      Path location = location(library);
      if (Files.isDirectory(location)) {
        addPackage(location, library, files);
      } else {
        try (FileSystem archive = FileSystems.newFileSystem(location)) {
          addPackage(archive.getPath("/"), library, files);
        }
      }
    }
  }

  private static void addPackage(Path root, Class<?> member, Map<String, byte[]> files)
      throws IOException {
    try (Stream<Path> paths = Files.walk(root.resolve(member.getPackageName().replace('.', '/')))) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        files.put(
            root.relativize(path).toString().replace(File.separatorChar, '/'),
            Files.readAllBytes(path));
      }
    }
  }

  /** Adds sources, by their paths, and what they compile to with some of Cairn's modules. */
  static void addSources(
      Map<String, String> sources,
      List<Class<?>> libraries,
      Map<String, byte[]> files,
      Invocation invocation)
      throws IOException {
    // Apart from the classes, or javac would compile them again for every user of the jar.
    sources.forEach(
        (path, source) -> files.put("META-INF/sources/" + path, source.getBytes(UTF_8)));
    if (ModuleLayer.boot().findModule("jdk.compiler").isPresent()) {
      List<Path> classPath = new ArrayList<>();
      for (Class<?> library : libraries) {
        classPath.add(location(library));
      }
      files.putAll(SourceCompiler.compile(sources, classPath));
    } else {
      invocation.printError(
          "cairn: this Java has no compiler, so the jar has the interface as source alone, in META-INF/sources");
    }
  }

  private static Path location(Class<?> type) throws IOException {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find Cairn's own libraries", e);
    }
  }

  private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    zip.putNextEntry(entry);
    zip.write(content);
    zip.closeEntry();
  }
}

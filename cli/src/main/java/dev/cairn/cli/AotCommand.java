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
    String given = invocation.value(Option.CLASS);
    String className = given != null ? given : defaultClassName(input.stem());
    AotCompiler compiler;
    try {
      compiler = AotCompiler.of(module, className);
    } catch (IllegalArgumentException e) {
      throw new UsageException(Option.CLASS.longName + ": " + e.getMessage());
    }
    Map<String, byte[]> files = new TreeMap<>();
    String manifest = "Manifest-Version: 1.0\r\n";
    if (isCommand(module)) {
      files.putAll(
          compiler
              .withLimits(module.imports().stream().anyMatch(AotCommand::isThreadSpawn))
              .files());
      addLauncher(className, input.fileName(), files);
      manifest += "Main-Class: " + CompiledCommand.class.getName() + "\r\n";
    } else {
      files.putAll(compiler.files());
      addInterface(className, compiler.interfaceSource(), files, invocation);
    }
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

  private static void addLauncher(String className, String programName, Map<String, byte[]> files)
      throws IOException {
    files.put(CompiledCommand.SETTINGS, (className + "\n" + programName).getBytes(UTF_8));
    String launcher = CompiledCommand.class.getName().replace('.', '/') + ".class";
    try (InputStream in = CompiledCommand.class.getResourceAsStream("/" + launcher)) {
      files.put(launcher, in.readAllBytes());
    }
    for (Class<?> library : List.of(Limits.class, WasmModule.class, Wasi.class)) {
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

  private static void addInterface(
      String className, String source, Map<String, byte[]> files, Invocation invocation)
      throws IOException {
    String path = className.replace('.', '/') + ".java";
    // Apart from the class, or javac would compile it again for every user of the jar.
    files.put("META-INF/sources/" + path, source.getBytes(UTF_8));
    if (ModuleLayer.boot().findModule("jdk.compiler").isPresent()) {
      files.putAll(
          SourceCompiler.compile(
              path, source, List.of(location(Limits.class), location(WasmModule.class))));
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

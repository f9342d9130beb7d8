package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.cairn.wasm.AotCompiler;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.runtime.GeneratedCode;
import dev.cairn.wasm.text.Wat;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;

/** What lets a build tool relocate Cairn's packages, and drop the classes that nothing names. */
class ShadingTest {
  private static final int STRING = 8;
  private static final Pattern NAME = Pattern.compile("dev/cairn/[\\w/$]+");
  private static final Map<String, byte[]> FILES = new TreeMap<>();

  @BeforeAll
  static void readClasses() throws IOException {
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/test/"))
            .importPackages("dev.cairn")) {
      String name = type.getName().replace('.', '/');
      try (InputStream in = ShadingTest.class.getResourceAsStream("/" + name + ".class")) {
        FILES.put(name, in.readAllBytes());
      }
    }
    FILES
        .keySet()
        .removeIf(name -> name.startsWith("dev/cairn/cli/") || name.endsWith("package-info"));
  }

  @Test
  void noStringSpellsAnInternalName() {
    List<String> spelled = new ArrayList<>();
    FILES.forEach(
        (name, file) -> {
          ClassReader reader = new ClassReader(file);
          char[] buffer = new char[reader.getMaxStringLength()];
          for (int i = 1; i < reader.getItemCount(); i++) {
            boolean isString =
                reader.getItem(i) > 0 && reader.readByte(reader.getItem(i) - 1) == STRING;
            if (isString && reader.readConst(i, buffer).toString().contains("dev/cairn")) {
              spelled.add(name + ": " + reader.readConst(i, buffer));
            }
          }
        });
    assertThat(FILES).hasSizeGreaterThan(500);
    assertThat(spelled).as("use ClassNames").isEmpty();
  }

  /** This loader sees what is left after a relocation: the classes, and no service files. */
  @Test
  void theCompilerIsFoundWithoutItsServiceFile() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader()) {
          @Override
          public Enumeration<URL> getResources(String name) {
            return Collections.emptyEnumeration();
          }
        }) {
      Class<?> code = loader.loadClass(GeneratedCode.class.getName());
      assertThat(code.getMethod("isAvailable").invoke(null)).isEqualTo(true);
    }
  }

  @Test
  void aCompiledModuleIsFoundAfterItsPackageHasMoved(@TempDir Path directory) throws IOException {
    WasmModule module = WasmModule.load(Wat.assemble("(module (memory (export \"m\") 0))"));
    for (Map.Entry<String, byte[]> file :
        AotCompiler.of(module, "com.acme.Thing").files().entrySet()) {
      Path moved = directory.resolve(file.getKey().replaceFirst("^com/acme/", "org/other/"));
      Files.createDirectories(moved.getParent());
      Files.write(moved, file.getValue());
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      assertThat(WasmModule.loadCompiled(loader, "org.other.Thing").exports()).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "wasm/WasmModule, wasm/(EmbeddingAccess|runtime/(?!Checkpoint))",
    "wasm/compiler/JvmBackend, wasm/compiler/",
    "avm2/Avm2Program, avm2/(runtime|library|link)/",
    "ngs/NgsProgram, ngs/(runtime|library)/",
    "wmlscript/WmlUnit, wmlscript/(runtime|library)/"
  })
  void aLanguageNamesAllThatItsGeneratedCodeMayUse(String root, String packages) {
    List<String> reached = new ArrayList<>(List.of("dev/cairn/" + root));
    // What only the modules on top use is theirs to name.
    FILES.keySet().stream()
        .filter(name -> name.matches("dev/cairn/(component|emscripten)/.*"))
        .forEach(reached::add);
    Set<String> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      NAME.matcher(new String(FILES.get(reached.get(i)), ISO_8859_1))
          .results()
          .map(found -> found.group())
          .filter(name -> FILES.containsKey(name) && seen.add(name))
          .forEach(reached::add);
    }
    assertThat(FILES.keySet().stream().filter(name -> name.matches("dev/cairn/" + packages + ".*")))
        .isNotEmpty()
        .filteredOn(name -> !seen.contains(name))
        .as("name these in a class literal")
        .isEmpty();
  }
}

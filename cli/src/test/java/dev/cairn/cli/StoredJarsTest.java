package dev.cairn.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Runs jars of each format, on today's runtime. Each was made by {@code cairn aot} from the text of
 * its name in either folder; {@code split.jar} is {@code calls.wat} with every method cut in
 * pieces. The lists of calls and results agree with V8.
 */
class StoredJarsTest {
  private static final Path STORED =
      Path.of(System.getProperty("cairn.root"), "cli/src/test/resources/stored");

  /** Under these, the second copy of the code runs. */
  private static final Limits METERED =
      Limits.DEFAULT.withFuel(1L << 40).withTimeout(Duration.ofHours(1)).withStackDepth(200);

  private static final Limits TIMED = Limits.DEFAULT.withTimeout(Duration.ofHours(1));

  @ParameterizedTest
  @CsvSource({
    "1, numbers, compiled-1/numbers",
    "1, memories, compiled-1/memories",
    "1, paged, compiled-1/paged",
    "1, calls, compiled-1/calls",
    "1, split, compiled-1/calls",
    "1, heap, compiled-1/heap",
    "2, numbers, compiled-1/numbers",
    "2, memories, compiled-1/memories",
    "2, paged, compiled-1/paged",
    "2, calls, compiled-1/calls",
    "2, split, compiled-1/calls",
    "2, heap, compiled-1/heap",
    "2, shared, compiled-2/shared"
  })
  void eachCallGivesItsResult(int format, String jar, String calls) throws IOException {
    List<String> expected = Files.readAllLines(STORED.resolve(calls + ".txt"));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {url(format, jar), url(format, "provider")})) {
      for (Limits limits : List.of(Limits.DEFAULT, METERED, TIMED)) {
        try (Instance provider =
                load(loader, "provider").instantiate(Imports.builder().build(), limits);
            Instance instance =
                load(loader, jar)
                    .instantiate(
                        Imports.builder().instance("provider", provider).build(), limits)) {
          List<String> results = new ArrayList<>();
          for (String line : expected) {
            String call = line.substring(0, line.indexOf(" -> "));
            results.add(call + " -> " + outcome(instance, call.split(" ", -1)));
          }
          assertThat(results).isNotEmpty().containsExactlyElementsOf(expected);
        }
      }
    }
  }

  private static URL url(int format, String jar) throws IOException {
    return path(format, jar).toUri().toURL();
  }

  private static Path path(int format, String jar) {
    return STORED.resolve("compiled-" + format).resolve(jar + ".jar");
  }

  private static WasmModule load(ClassLoader loader, String jar) {
    return WasmModule.loadCompiled(loader, "stored." + jar + ".Module");
  }

  /** The results, or the kind of trap without its details. */
  private static String outcome(Instance instance, String[] words) {
    WasmFunction function = instance.function(words[0]);
    Object[] arguments = new Object[words.length - 1];
    for (int i = 0; i < arguments.length; i++) {
      String text = words[i + 1];
      arguments[i] =
          switch (function.type().parameters().get(i).toString()) {
            case "i32" -> Integer.valueOf(text);
            case "i64" -> Long.valueOf(text);
            case "f32" -> Float.valueOf(text);
            default -> Double.valueOf(text);
          };
    }
    try {
      // JDK 19 changed the decimal digits of some numbers.
      return function.call(arguments).stream().map(StoredJarsTest::exact).toList().toString();
    } catch (GuestException trap) {
      return trap.getMessage().split(":", -1)[0];
    }
  }

  private static String exact(Object value) {
    return value instanceof Float || value instanceof Double
        ? Double.toHexString(((Number) value).doubleValue())
        : value.toString();
  }

  @Test
  void theFirstJarsReachEveryMemberThatTheirCompilerCouldName() throws IOException {
    List<String> nameable =
        Files.readAllLines(STORED.resolve("compiled-1/members.txt")).stream()
            .filter(line -> line.startsWith("+ "))
            .map(line -> line.substring(2))
            .toList();
    assertThat(reached(1)).containsExactlyInAnyOrderElementsOf(nameable);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void whatTheJarsReachIsListed(int format) throws IOException {
    Set<String> unlisted = reached(format);
    assertThat(unlisted).isNotEmpty();
    for (String line : Files.readAllLines(STORED.resolve("../../../../../api/compiled-code.txt"))) {
      unlisted.remove(line.split(": | \\[", -1)[0]);
    }
    assertThat(unlisted).isEmpty();
  }

  private static Set<String> reached(int format) throws IOException {
    Set<String> reached = new TreeSet<>();
    for (Path jar : ApiListing.list(STORED.resolve("compiled-" + format))) {
      if (!jar.toString().endsWith(".jar")) {
        continue;
      }
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (entry.getName().contains("_code") && entry.getName().endsWith(".class")) {
            new ClassReader(zip.getInputStream(entry)).accept(new Uses(reached), 0);
          }
        }
      }
    }
    return reached;
  }

  /**
   * Collects the members of Cairn that a class uses or overrides, as the API's listing names them.
   */
  private static final class Uses extends ClassVisitor {
    private final Set<String> members;
    private String superclass = "";

    Uses(Set<String> members) {
      super(Opcodes.ASM9);
      this.members = members;
    }

    @Override
    public void visit(
        int version,
        int access,
        String name,
        String signature,
        String parent,
        String[] interfaces) {
      superclass = parent;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String method, String type, String signature, String[] thrown) {
      if ((access & Opcodes.ACC_STATIC) == 0 && !method.equals("<init>")) {
        addMethod(superclass, method, type);
      }
      return new MethodVisitor(Opcodes.ASM9) {
        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
          if (owner.startsWith("dev/cairn/")) {
            members.add(owner.replace('/', '.') + " " + name);
          }
        }

        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String descriptor, boolean isInterface) {
          addMethod(owner, name, descriptor);
        }
      };
    }

    private void addMethod(String owner, String name, String descriptor) {
      if (!owner.startsWith("dev/cairn/")) {
        return;
      }
      String parameters =
          Arrays.stream(Type.getArgumentTypes(descriptor))
              .map(type -> type.getClassName().replace("java.lang.", ""))
              .collect(joining(", ", "(", ")"));
      // The largest struct inherits its methods.
      String declarer = owner.replace("Struct$Huge", "Struct").replace('/', '.');
      members.add(declarer + " " + name.replace("<init>", "new") + parameters);
    }
  }
}

package dev.cairn.wasm.compiler.fuzz;

import dev.cairn.core.CairnException;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.AotCompiler;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.V128;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.StepValidator;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wasm.text.Wat;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Takes its input for a binary module, for WAT or for Wasmin. It must be refused with a located
 * error, or else print, assemble again, compile to classes that the JVM accepts, and run.
 */
public final class WebAssemblyFuzzer {
  private static final Limits LIMITS =
      Limits.DEFAULT
          .withFuel(20_000)
          .withMemory(1 << 20)
          .withTableSize(10_000)
          .withAllocation(1 << 20)
          .withStackDepth(100);

  private static final Map<ValueType, Object> ARGUMENTS =
      Map.of(
          ValueType.I32,
          1,
          ValueType.I64,
          2L,
          ValueType.F32,
          3f,
          ValueType.F64,
          4d,
          ValueType.V128,
          new V128(5, 6));

  private WebAssemblyFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    isAccepted(input);
  }

  static boolean isAccepted(byte[] input) {
    if (input.length > 0 && input[0] == 0) {
      return check(() -> validated(input));
    }
    String text = new String(input, StandardCharsets.UTF_8);
    return check(() -> Wat.assemble(text)) || check(() -> Wasmin.assemble(text));
  }

  private static boolean check(Supplier<byte[]> reader) {
    byte[] module;
    try {
      module = reader.get();
    } catch (InputException refused) {
      Diagnostic first = refused.diagnostics().get(0);
      if (first.offset() < 0 && first.line() == 0) {
        throw new AssertionError("this error has no place", refused);
      }
      return false;
    }
    String wat = Wat.disassemble(module);
    byte[] again = Wat.assemble(wat);
    if (!Arrays.equals(again, Wat.assemble(Wat.disassemble(again)))) {
      throw new AssertionError("printing and assembling does not settle:\n" + wat);
    }
    Wasmin.assemble(Wasmin.disassemble(module));
    WasmModule loaded = WasmModule.load(module);
    new GeneratedClasses(AotCompiler.of(loaded, "fuzzed.Guest").withLimits(false).files())
        .linkAll();
    run(loaded);
    return true;
  }

  /** The quick loop for common instructions must agree with the general rules. */
  private static byte[] validated(byte[] bytes) {
    DecodedModule module = DecodedModule.decode(bytes);
    Validator.validateDeclarations(module);
    boolean valid = followsTheGeneralRules(module);
    try {
      Validator.validateBodies(module);
    } catch (InputException refused) {
      if (valid) {
        throw new AssertionError("only the general rules accept this", refused);
      }
      throw refused;
    }
    if (!valid) {
      throw new AssertionError("only the general rules refuse this");
    }
    return bytes;
  }

  private static boolean followsTheGeneralRules(DecodedModule module) {
    StepValidator validator = new StepValidator(module);
    try {
      for (int i = module.importedFunctionCount(); i < module.functionCount(); i++) {
        CodeReader code = validator.begin(i);
        while (validator.hasNext()) {
          validator.next();
          validator.apply();
        }
        if (!code.atEnd()) {
          return false;
        }
      }
      return true;
    } catch (InputException refused) {
      return false;
    }
  }

  private static void run(WasmModule module) {
    try (Instance instance = module.instantiate(Imports.NONE, LIMITS)) {
      for (Export export : module.exports()) {
        export.functionType().ifPresent(type -> call(instance, export.name(), type));
      }
    } catch (CairnException expected) {
      // A missing import, a trap or a limit is a result like any other.
    }
  }

  private static void call(Instance instance, String name, FunctionType type) {
    if (type.parameters().stream().noneMatch(ValueType::isReference)) {
      try {
        instance.setFuel(LIMITS.fuel().orElseThrow());
        instance.function(name).call(type.parameters().stream().map(ARGUMENTS::get).toArray());
      } catch (CairnException expected) {
        // As above.
      }
    }
  }

  private static final class GeneratedClasses extends ClassLoader {
    private final Map<String, byte[]> files;

    GeneratedClasses(Map<String, byte[]> files) {
      super(WebAssemblyFuzzer.class.getClassLoader());
      this.files = files;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] bytes = files.get(name.replace('.', '/') + ".class");
      if (bytes == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }

    /** Asking for its methods makes the JVM verify a class. */
    void linkAll() {
      for (String file : files.keySet()) {
        try {
          if (file.endsWith(".class")) {
            var unused =
                loadClass(file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
                    .getDeclaredMethods();
          }
        } catch (ClassNotFoundException e) {
          throw new AssertionError(e);
        }
      }
    }
  }
}

package dev.cairn.wasm;

import dev.cairn.core.Limits;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.GeneratedCode;
import dev.cairn.wasm.runtime.Instantiation;
import dev.cairn.wasm.runtime.PrecompiledCode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Compiles a module ahead of time, for a build tool. The result needs only {@code cairn-wasm} at
 * run time, and generates no classes there. {@link WasmModule#loadCompiled} loads it.
 */
public final class AotCompiler {
  private final WasmModule module;
  private final String className;
  private final boolean limits;

  private AotCompiler(WasmModule module, String className, boolean limits) {
    this.module = module;
    this.className = className;
    this.limits = limits;
  }

  /**
   * Prepares to compile a module.
   *
   * @param className names both the compiled module and its interface, as in {@code
   *     com.acme.Parser}
   */
  public static AotCompiler of(WasmModule module, String className) {
    if (!JavaNames.isClassName(className)) {
      throw new IllegalArgumentException(
          "expected a class name with a package, such as com.acme.Parser, found " + className);
    }
    return new AotCompiler(module, className, true);
  }

  /**
   * Whether to include the second copy of the code that fuel, a timeout, interruption and a stack
   * depth need. The default is true.
   */
  public AotCompiler withLimits(boolean included) {
    return new AotCompiler(module, className, included);
  }

  /** The classes and resources to put on the class path, by path, in sorted order. */
  public Map<String, byte[]> files() {
    DecodedModule decoded = module.layout.module;
    GeneratedCode code =
        module.code instanceof GeneratedCode own ? own : new GeneratedCode(decoded, null);
    boolean paged =
        !decoded.memories().isEmpty()
            && Instantiation.needsPaging(decoded.memory(0), Limits.DEFAULT);
    List<CodeOptions> variants =
        new ArrayList<>(List.of(new CodeOptions(false, false, paged, false)));
    if (limits) {
      variants.add(new CodeOptions(true, true, paged, false));
    }
    Map<String, byte[]> files = new TreeMap<>();
    files.put(
        PrecompiledCode.resourceName(className),
        PrecompiledCode.resource(decoded.bytes(), variants));
    files.put(PrecompiledCode.pointerName(className), className.getBytes(StandardCharsets.UTF_8));
    for (CodeOptions options : variants) {
      code.classes(options, PrecompiledCode.classPrefix(className, options))
          .forEach((name, bytes) -> files.put(name + ".class", bytes));
    }
    return files;
  }

  /**
   * The Java source, in ASCII, of an interface with a method for each export. Its static {@code
   * module()} loads the compiled module, and {@code of(Instance)} implements it.
   */
  public String interfaceSource() {
    return new InterfaceSource(className, module.exports()).write();
  }
}

package dev.cairn.wasm.compiler.memory;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.CodeOptions;

/** One way for generated code to reach a memory. */
public interface MemoryModel {
  /**
   * The operation that makes an access. It evaluates each operand once, in order, unless the access
   * is {@link Access#inPlace}: its operands are then free of effects.
   */
  Value lower(Access access, Value context, Value[] operands);

  /** Whether it spends anything on {@link Access#extent}, and anything less when in place. */
  default boolean checksSize() {
    return false;
  }

  /** The model for one access of a module. */
  static MemoryModel of(Access access, DecodedModule module, CodeOptions options) {
    // A larger offset takes the general path, so that adding it to an int cannot wrap.
    boolean near = access.offset >= 0 && access.offset <= Integer.MAX_VALUE - 32;
    return near ? of(access.memory, module, options) : ThroughObject.MODEL;
  }

  /** The context holds the array or the buffer of a 32-bit memory 0 that is in one part. */
  static MemoryModel of(int memory, DecodedModule module, CodeOptions options) {
    if (memory != 0 || module.memories().isEmpty() || module.memory(0).is64() || options.paged()) {
      return ThroughObject.MODEL;
    }
    return module.memory(0).shared() ? InBuffer.MODEL : InArray.MODEL;
  }
}

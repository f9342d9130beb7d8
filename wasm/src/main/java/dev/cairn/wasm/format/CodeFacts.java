package dev.cairn.wasm.format;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** What validation learned about a module's function bodies. */
public final class CodeFacts {
  public static final int TAIL_CALLS = 2;

  public static final int GROWS_MEMORY = 4;

  /** A parameter, a local or an operand is a v128. */
  public static final int USES_V128 = 16;

  private final DecodedModule module;
  private final byte[] flags;
  private final int featureBits;

  CodeFacts(DecodedModule module, byte[] flags, int featureBits) {
    this.module = module;
    this.flags = flags;
    this.featureBits = featureBits;
  }

  /** The facts that {@link #toBytes} gave for this same module, in this same release. */
  public static CodeFacts fromBytes(DecodedModule module, byte[] bytes) {
    int count = module.functionCount();
    if (bytes.length != count + Integer.BYTES) {
      throw new IllegalArgumentException("these are the facts of another module");
    }
    int featureBits = new BinaryReader(bytes, count, bytes.length).i32le();
    return new CodeFacts(module, Arrays.copyOf(bytes, count), featureBits);
  }

  public byte[] toBytes() {
    byte[] bytes = Arrays.copyOf(flags, flags.length + Integer.BYTES);
    for (int i = 0; i < Integer.BYTES; i++) {
      bytes[flags.length + i] = (byte) (featureBits >>> (8 * i));
    }
    return bytes;
  }

  /** Whether a function has any of these flags. An import has none. */
  public boolean has(int function, int anyOfFlags) {
    return (flags[function] & anyOfFlags) != 0;
  }

  /** Whether some function has any of these flags. */
  public boolean anyHas(int anyOfFlags) {
    for (byte each : flags) {
      if ((each & anyOfFlags) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether an instruction in any function belongs to this feature. */
  public boolean codeUses(Feature feature) {
    return (featureBits & feature.bit()) != 0;
  }

  /** Every feature beyond WebAssembly 1.0 that the module uses, in code or declarations. */
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    for (Feature feature : Feature.values()) {
      if (codeUses(feature)) {
        features.add(feature);
      }
    }
    if (anyHas(USES_V128)) {
      features.add(Feature.SIMD);
    }
    new DeclaredFeatures(features).scan(module);
    features.remove(Feature.CORE);
    return features;
  }
}

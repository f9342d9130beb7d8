package dev.cairn.wasm.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a valid module that uses a feature which its host has turned off. */
public final class FeatureCheck {
  private final DecodedModule module;
  private final Set<Feature> off;

  /** What the part that was last read uses. */
  private final Set<Feature> used = EnumSet.noneOf(Feature.class);

  private final DeclaredFeatures declared = new DeclaredFeatures(used);

  private FeatureCheck(DecodedModule module, Set<Feature> off) {
    this.module = module;
    this.off = off;
  }

  /** Throws an {@link InputException} at the first use of one of {@code off}. */
  public static void refuse(DecodedModule module, Set<Feature> off) {
    FeatureCheck check = new FeatureCheck(module, off);
    check.declared.scan(module);
    Feature feature = check.takeOffender();
    if (feature != null) {
      throw refusal(Diagnostic.of("a declaration" + needs(feature)));
    }
    for (int i = module.importedFunctionCount(); i < module.functionCount(); i++) {
      check.body(i);
    }
  }

  private void body(int function) {
    CodeReader in = module.declarations(function);
    for (int runs = in.u32(); runs > 0; runs--) {
      in.u32();
      declared.add(in.valType().alone());
    }
    judge(function, module.bodyStart(function), "a local");
    while (!in.atEnd()) {
      Opcode opcode = in.next();
      if (opcode.feature() != Feature.CORE) {
        used.add(opcode.feature());
      }
      switch (opcode.immediate()) {
        case BLOCK, TRY_TABLE -> {
          declared.add(in.blockResults());
          if (in.blockTypeIndex() >= 0) {
            used.add(Feature.MULTI_VALUE);
          }
        }
        case VALUE_TYPES, HEAP_TYPE -> declared.add(in.type().alone());
        default -> {}
      }
      judge(function, in.offset(), opcode.text());
    }
  }

  private void judge(int function, int offset, String what) {
    Feature feature = used.isEmpty() ? null : takeOffender();
    if (feature != null) {
      String name = module.names().function(function);
      String place = "in function " + function + (name == null ? "" : " (" + name + ")");
      throw refusal(Diagnostic.atOffset(offset, place + ": " + what + needs(feature)));
    }
  }

  private @Nullable Feature takeOffender() {
    for (Feature feature : used) {
      for (Feature needed = feature; needed != null; needed = base(needed)) {
        if (off.contains(needed)) {
          return needed;
        }
      }
    }
    used.clear();
    return null;
  }

  private static @Nullable Feature base(Feature feature) {
    return switch (feature) {
      case RELAXED_SIMD -> Feature.SIMD;
      case LEGACY_EXCEPTIONS -> Feature.EXCEPTIONS;
      case GC -> Feature.FUNCTION_REFERENCES;
      case FUNCTION_REFERENCES -> Feature.REFERENCE_TYPES;
      default -> null;
    };
  }

  private static String needs(Feature feature) {
    return " needs the feature " + feature.text() + ", which is turned off";
  }

  private static InputException refusal(Diagnostic diagnostic) {
    return new InputException(InputException.Kind.UNSUPPORTED, diagnostic);
  }
}

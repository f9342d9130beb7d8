package dev.cairn.avm2.text;

import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.TraitInfo;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The words that the printer and the assembler agree on. */
final class Keywords {
  /** The version of the text form. Every earlier one must stay readable. */
  static final int VERSION = 1;

  static final Map<String, Integer> METHOD_FLAGS = new LinkedHashMap<>();
  static final Map<String, Integer> CLASS_FLAGS = new LinkedHashMap<>();
  static final Map<String, Integer> TRAIT_FLAGS = new LinkedHashMap<>();
  static final Map<String, TraitInfo.Kind> TRAIT_KINDS = new LinkedHashMap<>();
  static final Map<String, ConstantKind> NAMESPACE_KINDS = new LinkedHashMap<>();

  static {
    METHOD_FLAGS.put("need_arguments", MethodInfo.NEED_ARGUMENTS);
    METHOD_FLAGS.put("need_activation", MethodInfo.NEED_ACTIVATION);
    METHOD_FLAGS.put("need_rest", MethodInfo.NEED_REST);
    METHOD_FLAGS.put("ignore_rest", MethodInfo.IGNORE_REST);
    METHOD_FLAGS.put("native", MethodInfo.NATIVE);
    METHOD_FLAGS.put("set_dxns", MethodInfo.SET_DXNS);
    CLASS_FLAGS.put("sealed", ClassInfo.SEALED);
    CLASS_FLAGS.put("final", ClassInfo.FINAL);
    CLASS_FLAGS.put("interface", ClassInfo.INTERFACE);
    TRAIT_FLAGS.put("final", TraitInfo.FINAL);
    TRAIT_FLAGS.put("override", TraitInfo.OVERRIDE);
    for (TraitInfo.Kind kind : TraitInfo.Kind.values()) {
      TRAIT_KINDS.put(of(kind), kind);
    }
    for (ConstantKind kind : ConstantKind.values()) {
      if (kind.isNamespace()) {
        NAMESPACE_KINDS.put(of(kind), kind);
      }
    }
  }

  private Keywords() {}

  static String of(TraitInfo.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  static String of(ConstantKind namespaceKind) {
    return namespaceKind == ConstantKind.NAMESPACE
        ? "public"
        : namespaceKind.name().replace("_NAMESPACE", "").toLowerCase(Locale.ROOT);
  }

  static boolean startsWord(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
  }

  static boolean continuesWord(int c) {
    return startsWord(c) || (c >= '0' && c <= '9') || c == '.';
  }
}

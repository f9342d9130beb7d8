package dev.cairn.component.text.wat;

import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The bytes and words of core types, which a component can declare outside any module. */
final class CoreTypeCodes {
  static final int REC = 0x4e;
  static final int SUB_FINAL = 0x4f;
  static final int SUB = 0x50;
  static final int ARRAY = 0x5e;
  static final int STRUCT = 0x5f;
  static final int FUNC = 0x60;

  // The flags of limits.
  static final int HAS_MAX = 1;
  static final int SHARED = 2;
  static final int IS_64 = 4;

  /** The types that are one word and one byte. */
  static final Map<String, Integer> WORDS = new HashMap<>();

  static final Map<String, Integer> HEAPS = new HashMap<>();

  static {
    for (ValType type :
        List.of(
            ValType.I32,
            ValType.I64,
            ValType.F32,
            ValType.F64,
            ValType.V128,
            ValType.I8,
            ValType.I16)) {
      WORDS.put(type.toString(), type.code());
    }
    for (HeapType heap : HeapType.ABSTRACT) {
      WORDS.put(heap.shorthand(), heap.code());
      HEAPS.put(heap.toString(), heap.code());
    }
  }

  private CoreTypeCodes() {}

  static String word(Map<String, Integer> words, int code) {
    for (Map.Entry<String, Integer> entry : words.entrySet()) {
      if (entry.getValue() == code) {
        return entry.getKey();
      }
    }
    throw new IllegalArgumentException("no valid type has the code " + code);
  }
}

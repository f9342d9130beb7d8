package dev.cairn.emscripten.host;

import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.ValueType;
import java.util.ArrayList;
import java.util.List;

/**
 * Function types as Emscripten spells them: the result, then the parameters, with v for none, i for
 * i32, j for i64, f for f32 and d for f64.
 */
public final class Signatures {
  private static final String LETTERS = "ijfd";
  private static final List<ValueType> TYPES =
      List.of(ValueType.I32, ValueType.I64, ValueType.F32, ValueType.F64);

  private Signatures() {}

  /** A type that has no letter is a question mark. */
  public static String of(FunctionType type) {
    List<ValueType> results = type.results();
    StringBuilder letters = new StringBuilder();
    letters.append(results.isEmpty() ? 'v' : results.size() > 1 ? '?' : letter(results.get(0)));
    for (ValueType parameter : type.parameters()) {
      letters.append(letter(parameter));
    }
    return letters.toString();
  }

  public static FunctionType parse(String signature) {
    List<ValueType> types = new ArrayList<>();
    for (char letter : signature.replace("v", "").toCharArray()) {
      types.add(TYPES.get(LETTERS.indexOf(letter)));
    }
    int results = signature.startsWith("v") ? 0 : 1;
    return FunctionType.of(types.subList(results, types.size()), types.subList(0, results));
  }

  /**
   * The signature in a build without BigInt. An i64 parameter is its two halves, low first; of an
   * i64 result the low half is returned, and the high one is left in {@code tempRet0}.
   */
  public static String legalised(String signature) {
    return signature.substring(0, 1).replace('j', 'i') + signature.substring(1).replace("j", "ii");
  }

  /** Copies the arguments of a legalised call, from {@code start} on, as the signature has them. */
  static void join(String signature, long[] halves, int start, long[] joined) {
    int from = start;
    for (int i = 1; i < signature.length(); i++) {
      long value = halves[from++];
      joined[i - 1] =
          signature.charAt(i) == 'j' ? (value & 0xffffffffL) | halves[from++] << 32 : value;
    }
  }

  private static char letter(ValueType type) {
    int index = TYPES.indexOf(type);
    return index < 0 ? '?' : LETTERS.charAt(index);
  }
}

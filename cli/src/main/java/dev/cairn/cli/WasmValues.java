package dev.cairn.cli;

import dev.cairn.core.text.Printable;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.V128;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.text.syntax.Literals;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** WebAssembly values as {@code --invoke} reads and prints them. */
final class WasmValues {
  private WasmValues() {}

  static @Nullable Object[] parse(String function, FunctionType type, List<String> words) {
    List<ValueType> parameters = type.parameters();
    if (parameters.size() != words.size()) {
      throw new UsageException(
          function
              + " takes "
              + parameters.size()
              + " values after --, "
              + parameters
              + ", found "
              + words.size());
    }
    @Nullable Object[] values = new Object[words.size()];
    for (int i = 0; i < values.length; i++) {
      try {
        values[i] =
            parse(parameters.get(i), words.get(i).replace("_", "").toLowerCase(Locale.ROOT));
      } catch (NumberFormatException e) {
        throw new UsageException(
            "value "
                + (i + 1)
                + " of "
                + function
                + ": expected "
                + parameters.get(i)
                + ", found '"
                + words.get(i)
                + "'");
      }
    }
    return values;
  }

  private static @Nullable Object parse(ValueType type, String word) {
    if (type.equals(ValueType.I32)) {
      return integer(word, 32).intValue();
    } else if (type.equals(ValueType.I64)) {
      return integer(word, 64).longValue();
    } else if (type.equals(ValueType.F32)) {
      return Float.intBitsToFloat((int) floatBits(word, 32));
    } else if (type.equals(ValueType.F64)) {
      return Double.longBitsToDouble(floatBits(word, 64));
    } else if (type.equals(ValueType.V128)) {
      BigInteger bits = integer(word, 128);
      return new V128(bits.longValue(), bits.shiftRight(64).longValue());
    } else if (word.equals("null") && acceptsNull(type)) {
      return null;
    }
    throw new NumberFormatException();
  }

  /** As in the text format, only {@code (ref T)} excludes null. */
  private static boolean acceptsNull(ValueType type) {
    String text = type.toString();
    return text.endsWith("ref") || text.startsWith("(ref null ");
  }

  /** Decimal or hexadecimal, in the signed or the unsigned range. */
  private static BigInteger integer(String word, int bits) {
    boolean hexadecimal = word.matches("[+-]?0x[0-9a-f]+");
    BigInteger value =
        hexadecimal ? new BigInteger(word.replace("0x", ""), 16) : new BigInteger(word);
    if (value.bitLength() > (value.signum() < 0 ? bits - 1 : bits)) {
      throw new NumberFormatException();
    }
    return value;
  }

  /** As in the text format, and also {@code .5} and {@code infinity}. */
  private static long floatBits(String word, int bits) {
    return Literals.floatBits(
        word.replace("infinity", "inf").replaceFirst("(?<![\\da-f])(?=\\.\\d)", "0"), bits);
  }

  static String show(@Nullable Object value) {
    if (value instanceof V128 vector) {
      return String.format(Locale.ROOT, "0x%016x%016x", vector.high(), vector.low());
    }
    String text = String.valueOf(value);
    if (value instanceof Float || value instanceof Double) {
      return text.replace("Infinity", "inf").toLowerCase(Locale.ROOT);
    }
    return Printable.line(text);
  }
}

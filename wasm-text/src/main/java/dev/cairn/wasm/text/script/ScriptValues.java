package dev.cairn.wasm.text.script;

import dev.cairn.wasm.GuestObject;
import dev.cairn.wasm.I31;
import dev.cairn.wasm.V128;
import dev.cairn.wasm.WasmException;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Literals;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.syntax.VectorShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a script's arguments, and the patterns that results must match. */
final class ScriptValues {
  /** What {@code (ref.extern n)} and {@code (ref.host n)} stand for. */
  private record HostReference(int number) {}

  private final Lexer in;
  private final Map<Integer, HostReference> hostReferences = new HashMap<>();

  ScriptValues(Lexer in) {
    this.in = in;
  }

  @Nullable Object argument() {
    Object value;
    if (in.acceptOpen("i32.const")) {
      value = (int) in.integer(32);
    } else if (in.acceptOpen("i64.const")) {
      value = in.integer(64);
    } else if (in.acceptOpen("f32.const")) {
      value = Float.intBitsToFloat((int) in.floatBits(32));
    } else if (in.acceptOpen("f64.const")) {
      value = Double.longBitsToDouble(in.floatBits(64));
    } else if (in.acceptOpen("v128.const")) {
      value = vector();
    } else if (in.acceptOpen("ref.extern") || in.acceptOpen("ref.host")) {
      value = hostReference();
    } else if (in.acceptOpen("ref.null")) {
      skipHeapType();
      value = null;
    } else {
      throw in.expected("a constant");
    }
    in.close();
    return value;
  }

  private void skipHeapType() {
    if (!in.accept(Token.WORD)) {
      in.accept(Token.ID);
    }
  }

  private Object hostReference() {
    return hostReferences.computeIfAbsent(in.u32(), HostReference::new);
  }

  private V128 vector() {
    VectorShape shape = VectorShape.read(in);
    long[] halves = new long[2];
    for (int shift = 0; shift < 128; shift += shape.laneBits()) {
      halves[shift / 64] |= (shape.readLane(in) & mask(shape.laneBits())) << shift;
    }
    return new V128(halves[0], halves[1]);
  }

  Predicate<@Nullable Object> pattern() {
    // Alternatives inside alternatives are one flat list.
    List<Predicate<@Nullable Object>> alternatives = new ArrayList<>();
    int open = 0;
    do {
      if (in.acceptOpen("either")) {
        open++;
      } else if (open > 0 && in.accept(Token.CLOSE)) {
        open--;
      } else {
        alternatives.add(singlePattern());
        in.close();
      }
    } while (open > 0);
    return value -> alternatives.stream().anyMatch(alternative -> alternative.test(value));
  }

  private Predicate<@Nullable Object> singlePattern() {
    if (in.acceptOpen("i32.const")) {
      Object expected = (int) in.integer(32);
      return expected::equals;
    }
    if (in.acceptOpen("i64.const")) {
      Object expected = in.integer(64);
      return expected::equals;
    }
    if (in.acceptOpen("f32.const")) {
      LongPredicate bits = floatPattern(32);
      return value -> value instanceof Float f && bits.test(Float.floatToRawIntBits(f) & mask(32));
    }
    if (in.acceptOpen("f64.const")) {
      LongPredicate bits = floatPattern(64);
      return value -> value instanceof Double d && bits.test(Double.doubleToRawLongBits(d));
    }
    return in.acceptOpen("v128.const") ? vectorPattern() : referencePattern();
  }

  /** A NaN of either width. */
  static boolean isNan(@Nullable Object value, boolean canonical) {
    return value instanceof Float f
        ? nan(32, canonical).test(Float.floatToRawIntBits(f))
        : value instanceof Double d && nan(64, canonical).test(Double.doubleToRawLongBits(d));
  }

  private static LongPredicate nan(int width, boolean canonical) {
    long quietNan = Literals.canonicalNan(width);
    return bits -> (bits & (canonical ? mask(width - 1) : quietNan)) == quietNan;
  }

  private LongPredicate floatPattern(int width) {
    if (in.accept("nan:canonical")) {
      return nan(width, true);
    }
    if (in.accept("nan:arithmetic")) {
      return nan(width, false);
    }
    long expected = in.floatBits(width);
    return bits -> bits == expected;
  }

  private Predicate<@Nullable Object> vectorPattern() {
    VectorShape shape = VectorShape.read(in);
    int width = shape.laneBits();
    List<LongPredicate> lanes = new ArrayList<>();
    while (lanes.size() < shape.laneCount()) {
      if (shape.isFloat()) {
        lanes.add(floatPattern(width));
      } else {
        long expected = in.integer(width) & mask(width);
        lanes.add(bits -> bits == expected);
      }
    }
    return value -> value instanceof V128 vector && lanesMatch(vector, lanes, width);
  }

  private static boolean lanesMatch(V128 vector, List<LongPredicate> lanes, int width) {
    for (int shift = 0; shift < 128; shift += width) {
      long half = shift < 64 ? vector.low() : vector.high();
      if (!lanes.get(shift / width).test((half >>> shift) & mask(width))) {
        return false;
      }
    }
    return true;
  }

  private Predicate<@Nullable Object> referencePattern() {
    if (in.acceptOpen("ref.null")) {
      skipHeapType();
      return value -> value == null;
    }
    if (in.acceptOpen("ref.extern") || in.acceptOpen("ref.host") || in.acceptOpen("ref.any")) {
      Object expected = in.atDigit() ? hostReference() : null;
      return value ->
          expected == null ? isEq(value) || value instanceof HostReference : value == expected;
    }
    String keyword = in.keywordAhead();
    Predicate<@Nullable Object> pattern =
        switch (keyword) {
          case "ref.func" -> value -> value instanceof WasmFunction;
          case "ref.exn" -> value -> value instanceof WasmException;
          case "ref.i31" -> value -> value instanceof I31;
          case "ref.eq" -> ScriptValues::isEq;
          case "ref.array" -> value -> value instanceof GuestObject object && object.isArray();
          case "ref.struct" -> value -> value instanceof GuestObject object && !object.isArray();
          default -> throw in.expected("a result");
        };
    in.open(keyword);
    return pattern;
  }

  private static boolean isEq(@Nullable Object value) {
    return value instanceof I31 || value instanceof GuestObject;
  }

  private static long mask(int bits) {
    return -1L >>> (64 - bits);
  }

  /** A value as a script would write it. */
  static String describe(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Long) {
      return (value instanceof Long ? "(i64.const " : "(i32.const ") + value + ")";
    } else if (value instanceof Float f) {
      return "(f32.const " + Literals.floatText(Float.floatToRawIntBits(f), 32) + ")";
    } else if (value instanceof Double d) {
      return "(f64.const " + Literals.floatText(Double.doubleToRawLongBits(d), 64) + ")";
    } else if (value instanceof V128 v) {
      return "(v128.const i64x2 0x"
          + Long.toHexString(v.low())
          + " 0x"
          + Long.toHexString(v.high())
          + ")";
    } else if (value instanceof HostReference host) {
      return "(ref.extern " + host.number() + ")";
    } else if (value instanceof GuestObject object) {
      return object.isArray() ? "(ref.array)" : "(ref.struct)";
    } else if (value instanceof I31 small) {
      return "(ref.i31 " + small.value() + ")";
    }
    return value == null
        ? "(ref.null)"
        : value instanceof WasmFunction ? "(ref.func)" : "(ref.exn)";
  }
}

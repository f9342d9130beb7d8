package dev.cairn.wasm.runtime;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import org.jspecify.annotations.Nullable;

/**
 * The built-ins of {@code wasm:js-string} (JavaScript Interface 3.0, "String Builtins"), on {@link
 * String}. They are charged as instructions are: fuel for bulk work, and allocation for a result.
 */
public enum JsString {
  CAST("cast", "s", 's'),
  TEST("test", "s", 'i'),
  FROM_CHAR_CODE_ARRAY("fromCharCodeArray", "aii", 's'),
  INTO_CHAR_CODE_ARRAY("intoCharCodeArray", "sai", 'i'),
  FROM_CHAR_CODE("fromCharCode", "i", 's'),
  FROM_CODE_POINT("fromCodePoint", "i", 's'),
  CHAR_CODE_AT("charCodeAt", "si", 'i'),
  CODE_POINT_AT("codePointAt", "si", 'i'),
  LENGTH("length", "s", 'i'),
  CONCAT("concat", "ss", 's'),
  SUBSTRING("substring", "sii", 's'),
  EQUALS("equals", "ss", 'i'),
  COMPARE("compare", "ss", 'i');

  public static final String MODULE = "wasm:js-string";

  /** As for an array, 1 GiB. */
  private static final int MAX_LENGTH = 1 << 29;

  public final String importName;

  /** A letter for each: a string, an array of mutable i16, or an i32. */
  private final String parameters;

  private final char result;

  JsString(String importName, String parameters, char result) {
    this.importName = importName;
    this.parameters = parameters;
    this.result = result;
  }

  public boolean matches(DefinedType declared) {
    boolean same =
        declared.params().length == parameters.length()
            && declared.results().length == 1
            && is(result, declared.results()[0]);
    for (int i = 0; same && i < parameters.length(); i++) {
      same = is(parameters.charAt(i), declared.params()[i]);
    }
    return same;
  }

  private static boolean is(char letter, ValType type) {
    if (letter == 'i' || !type.isReference()) {
      return letter == 'i' && type == ValType.I32;
    }
    return letter == 's'
        ? type.heap() == HeapType.EXTERN
        : type.heap() instanceof DefinedType array
            && array.kind() == DefinedType.Kind.ARRAY
            && array.element() == ValType.I16
            && array.isMutable(0);
  }

  /** The type as the text format writes it. */
  public String type() {
    StringBuilder text = new StringBuilder("(func (param");
    for (int i = 0; i < parameters.length(); i++) {
      char letter = parameters.charAt(i);
      text.append(
          letter == 'i' ? " i32" : letter == 's' ? " externref" : " (ref null (array (mut i16)))");
    }
    return text.append(result == 'i' ? ") (result i32))" : ") (result (ref extern)))").toString();
  }

  /** This built-in as an import of an instance, whose type {@link #matches}. */
  public Callable bind(Context context, int function) {
    return new Bound(context, function, this);
  }

  /** Calls nothing of the host's, so it needs none of the checks that a host function has. */
  private static final class Bound extends Callable {
    private final JsString builtin;

    Bound(Context context, int function, JsString builtin) {
      super(context, function);
      this.builtin = builtin;
    }

    @Override
    public long callMixed(
        @Nullable Object p,
        @Nullable Object q,
        @Nullable Object r,
        @Nullable Object s,
        long a,
        long b,
        long c,
        long d) {
      if (builtin == CHAR_CODE_AT) {
        return string(p).charAt(index(p, (int) a));
      }
      return builtin == LENGTH ? string(p).length() : rarerNumber(p, q, (int) a);
    }

    private int rarerNumber(@Nullable Object p, @Nullable Object q, int a) {
      if (builtin == TEST) {
        return p instanceof String ? 1 : 0;
      }
      if (builtin == CODE_POINT_AT) {
        return string(p).codePointAt(index(p, a));
      }
      if (builtin == INTO_CHAR_CODE_ARRAY) {
        return into(units(q), string(p), a);
      }
      if (builtin == EQUALS && (p == null || q == null)) {
        Object other = p == null ? q : p;
        if (other != null) {
          string(other);
        }
        return other == null ? 1 : 0;
      }
      String first = string(p);
      String second = string(q);
      context.chargeBytes(2L * Math.min(first.length(), second.length()));
      if (builtin == EQUALS) {
        return first.equals(second) ? 1 : 0;
      }
      return Integer.signum(first.compareTo(second));
    }

    @Override
    public Object callMixedRef(
        @Nullable Object p,
        @Nullable Object q,
        @Nullable Object r,
        @Nullable Object s,
        long a,
        long b,
        long c,
        long d) {
      if (builtin == CONCAT) {
        return concat(string(p), string(q));
      }
      if (builtin == SUBSTRING) {
        return substring(string(p), a & 0xFFFF_FFFFL, b & 0xFFFF_FFFFL);
      }
      if (builtin == FROM_CHAR_CODE_ARRAY) {
        return from(units(p), (int) a, (int) b);
      }
      if (builtin == CAST) {
        return string(p);
      }
      int codePoint = builtin == FROM_CHAR_CODE ? (char) a : (int) a;
      if (!Character.isValidCodePoint(codePoint)) {
        throw new Trap(
            Trap.Kind.INVALID_CONVERSION,
            Integer.toUnsignedString(codePoint).concat(" is no code point"));
      }
      allocate(Character.charCount(codePoint));
      return tracked(Character.toString(codePoint));
    }

    private String concat(String first, String second) {
      if (first.isEmpty() || second.isEmpty()) {
        return first.isEmpty() ? second : first;
      }
      allocate((long) first.length() + second.length());
      return tracked(first.concat(second));
    }

    private String substring(String text, long start, long end) {
      long clamped = Math.min(end, text.length());
      if (start >= clamped) {
        return "";
      }
      if (clamped - start == text.length()) {
        return text;
      }
      allocate(clamped - start);
      return tracked(text.substring((int) start, (int) clamped));
    }

    private String from(short[] units, int start, int end) {
      if (start < 0 || start > end || end > units.length) {
        throw Traps.arrayOutOfBounds();
      }
      allocate(end - start);
      char[] chars = new char[end - start];
      for (int i = 0; i < chars.length; i++) {
        chars[i] = (char) units[start + i];
      }
      return tracked(new String(chars));
    }

    private int into(short[] units, String text, int start) {
      if (!Traps.fits(start, text.length(), units.length)) {
        throw Traps.arrayOutOfBounds();
      }
      context.chargeBytes(2L * text.length());
      for (int i = 0; i < text.length(); i++) {
        units[start + i] = (short) text.charAt(i);
      }
      return text.length();
    }

    private void allocate(long length) {
      context.meter.allocate(heapBytes(length));
      if (length > MAX_LENGTH) {
        throw new MemoryLimitException("a string is past the limit of 1 GiB");
      }
      context.chargeBytes(2 * length);
    }

    /** Counts a new string against the memory limit for as long as the guest holds it. */
    private String tracked(String text) {
      context.meter.track(text, heapBytes(text.length()));
      return text;
    }

    private static long heapBytes(long length) {
      return 40 + 2 * length;
    }

    private static short[] units(@Nullable Object array) {
      return (short[]) ((GcArray) RefOps.nonNull(array)).data;
    }

    private static int index(@Nullable Object text, int index) {
      if (index < 0 || index >= string(text).length()) {
        throw new Trap(Trap.Kind.ARRAY_OUT_OF_BOUNDS, "past the end of a string");
      }
      return index;
    }

    private static String string(@Nullable Object reference) {
      if (reference instanceof String text) {
        return text;
      }
      throw reference == null
          ? Traps.nullReference()
          : new Trap(Trap.Kind.CAST_FAILURE, "expected a string");
    }
  }
}

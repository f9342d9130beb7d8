package dev.cairn.component.wave;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.runtime.Cases;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.value.Resource;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints values of the dynamic form. */
public final class WavePrinter {
  /** The words that a case must not be taken for. */
  static final Set<String> KEYWORDS =
      Set.of("true", "false", "some", "none", "ok", "err", "inf", "nan");

  private final StringBuilder out = new StringBuilder();

  private WavePrinter() {}

  /** A value, or {@code ()} if there is no type. */
  public static String print(@Nullable DataType type, @Nullable Object value) {
    if (type == null) {
      return "()";
    }
    WavePrinter printer = new WavePrinter();
    printer.value(type, value);
    return printer.out.toString();
  }

  private void value(DataType type, @Nullable Object given) {
    Object value = requireNonNull(given);
    switch (type.kind()) {
      case U32 -> out.append(Integer.toUnsignedLong((Integer) value));
      case U64 -> out.append(Long.toUnsignedString((Long) value));
      case F32, F64 -> out.append(real((Number) value));
      case CHAR -> quoted(Character.toString((Integer) value), '\'');
      case STRING -> quoted((String) value, '"');
      case LIST -> list(type.member(0), value);
      case RECORD, TUPLE -> {
        boolean named = type.kind() == DataKind.RECORD;
        out.append(named ? '{' : '(');
        for (int i = 0; i < type.count(); i++) {
          out.append(i > 0 ? ", " : "").append(named ? type.labels().get(i) + ": " : "");
          value(type.member(i), Cases.field(type, value, i));
        }
        out.append(named ? '}' : ')');
      }
      case FLAGS -> {
        List<String> set = new ArrayList<>(type.labels());
        set.retainAll((Collection<?>) value);
        out.append('{').append(String.join(", ", set)).append('}');
      }
      case VARIANT, ENUM, OPTION, RESULT -> choice(type, value);
      case OWN, BORROW -> out.append(value instanceof Resource ? value : "<resource>");
      default -> out.append(value);
    }
  }

  private void list(DataType element, Object value) {
    out.append('[');
    String gap = "";
    if (value instanceof byte[] bytes) {
      for (byte b : bytes) {
        out.append(gap).append(element.kind().isSigned() ? b : b & 0xff);
        gap = ", ";
      }
    } else {
      for (Object item : (List<?>) value) {
        out.append(gap);
        value(element, item);
        gap = ", ";
      }
    }
    out.append(']');
  }

  private void choice(DataType type, Object value) {
    int index = Cases.indexOf(type, value);
    String label = type.labels().get(index);
    out.append(type.kind().needsName() && KEYWORDS.contains(label) ? "%" : "").append(label);
    DataType payload = type.payload(index);
    if (payload != null) {
      out.append('(');
      value(payload, Cases.payloadOf(value));
      out.append(')');
    }
  }

  /** The fewest digits that read back as the number, with an exponent only at the extremes. */
  private static String real(Number number) {
    double value = number.doubleValue();
    if (value == 0 || !Double.isFinite(value)) {
      String sign = Double.doubleToLongBits(value) < 0 ? "-" : "";
      return Double.isNaN(value) ? "nan" : sign + (value == 0 ? "0" : "inf");
    }
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
      if ((number instanceof Float ? rounded.floatValue() : rounded.doubleValue()) == value) {
        BigDecimal shortest = rounded.stripTrailingZeros();
        boolean plain = Math.abs(value) >= 1e-6 && Math.abs(value) < 1e21;
        return plain ? shortest.toPlainString() : shortest.toString().replace('E', 'e');
      }
    }
  }

  private void quoted(String text, char quote) {
    out.append(quote);
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      int escape = "\n\r\t\\".indexOf(c);
      if (escape >= 0 || c == quote) {
        out.append('\\').append(c == quote ? quote : "nrt\\".charAt(escape));
      } else if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202e)
          || (c >= 0x2066 && c <= 0x2069)) {
        out.append("\\u{").append(Integer.toHexString(c)).append('}');
      } else {
        out.appendCodePoint(c);
      }
    }
    out.append(quote);
  }
}

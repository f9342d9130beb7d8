package dev.cairn.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists and scalars as JSON. The output is ASCII, so it is safe on a terminal. */
final class Json {
  private final Writer out;

  private Json(Writer out) {
    this.out = out;
  }

  static void write(Object value, Writer out) throws IOException {
    new Json(out).value(value, "\n");
    out.append('\n');
  }

  private void value(@Nullable Object value, String newLine) throws IOException {
    String inner = newLine + "  ";
    String separator = inner;
    if (value instanceof Map<?, ?> map) {
      out.append('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.append(separator);
        string(String.valueOf(entry.getKey()));
        out.append(": ");
        value(entry.getValue(), inner);
        separator = "," + inner;
      }
      out.append(map.isEmpty() ? "" : newLine).append('}');
    } else if (value instanceof Collection<?> list) {
      out.append('[');
      for (Object element : list) {
        out.append(separator);
        value(element, inner);
        separator = "," + inner;
      }
      out.append(list.isEmpty() ? "" : newLine).append(']');
    } else if (value == null
        || value instanceof Boolean
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      out.append(String.valueOf(value));
    } else {
      string(value.toString());
    }
  }

  private void string(String text) throws IOException {
    out.append(quote(text));
  }

  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }
}

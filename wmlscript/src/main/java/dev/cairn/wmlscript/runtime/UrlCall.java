package dev.cairn.wmlscript.runtime;

import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.text.Lexer;
import dev.cairn.wmlscript.text.Literals;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call written as a URL (WAP-193, 8.3.3). The unit's URL is empty for the current unit. */
public record UrlCall(String unit, String function, Object[] arguments) {
  /** Parses a call, and throws IllegalArgumentException if it is not one. */
  public static UrlCall parse(String url, boolean floats) {
    int hash = url.indexOf('#');
    if (hash < 0 || Url.parse(url.substring(0, hash)) == null) {
      throw malformed(url, "expected an escaped URL, '#' and a call");
    }
    String call = Escapes.unescape(url.substring(hash + 1));
    int open = call.indexOf('(');
    if (open < 0 || !Export.isName(call.substring(0, open)) || !call.endsWith(")")) {
      throw malformed(call, "expected a function name and its arguments in parentheses");
    }
    List<Object> arguments = new ArrayList<>();
    for (String argument : split(call.substring(open + 1, call.length() - 1))) {
      Object value = literal(argument);
      if (value == null || (value instanceof Float && !floats)) {
        throw malformed(call, "expected a literal, found " + Literals.excerpt(argument));
      }
      arguments.add(value);
    }
    return new UrlCall(url.substring(0, hash), call.substring(0, open), arguments.toArray());
  }

  /** Splits at the commas that are outside quotes, and trims each part. */
  public static List<String> split(String list) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    char quote = 0;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if (c == ',') {
        parts.add(Lexer.trim(list.substring(start, i)));
        start = i + 1;
      }
    }
    String last = Lexer.trim(list.substring(start));
    if (!parts.isEmpty() || !last.isEmpty()) {
      parts.add(last);
    }
    return parts;
  }

  /** The value of a literal, or null if the text is none. Its strings have no escape sequences. */
  public static @Nullable Object literal(String text) {
    if (text.startsWith("\"") || text.startsWith("'")) {
      boolean closed = text.indexOf(text.charAt(0), 1) == text.length() - 1;
      return closed ? text.substring(1, text.length() - 1) : null;
    }
    if (text.equals("true") || text.equals("false")) {
      return text.equals("true");
    }
    if (text.equals("invalid")) {
      return Invalid.VALUE;
    }
    NumericString number = new NumericString(text);
    if (!number.isWhole()) {
      return null;
    }
    Object value = number.isInteger() ? number.toInteger() : number.toFloat();
    return value == Invalid.VALUE ? null : value;
  }

  private static IllegalArgumentException malformed(String call, String cause) {
    return new IllegalArgumentException("in the call " + Literals.excerpt(call) + ": " + cause);
  }
}

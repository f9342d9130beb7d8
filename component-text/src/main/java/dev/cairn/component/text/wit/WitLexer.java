package dev.cairn.component.text.wit;

import dev.cairn.component.format.LaterFeature;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.ExternName;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.Set;

/** The tokens of WIT (WIT.md, "Lexical structure"), with the documentation before each. */
final class WitLexer {
  static final Set<String> KEYWORDS =
      Set.of(
          ("as async bool borrow char constructor enum error-context export f32 f64 flags from func"
                  + " future import include interface list map option own package record resource"
                  + " result s16 s32 s64 s8 static stream string tuple type u16 u32 u64 u8 use"
                  + " variant with world")
              .split(" "));

  private static final int LONGEST_QUOTE = 60;

  private final SourceText source;
  private final String text;
  private final StringBuilder docs = new StringBuilder();
  private int start;
  private int end;
  private String token = "";

  WitLexer(SourceText source) {
    this.source = source;
    this.text = source.text();
    next();
  }

  /** The current token, or the empty string at the end. */
  String token() {
    return token;
  }

  Syntax.Place place() {
    return new Syntax.Place(source, start);
  }

  /** The comments with three slashes or two stars that precede the current token. */
  String docs() {
    return docs.toString().strip();
  }

  void next() {
    docs.setLength(0);
    start = end;
    skipSpace();
    end = start;
    if (start < text.length()) {
      boolean word = isWordPart(start) || text.charAt(start) == '%';
      end += text.startsWith("->", start) ? 2 : Character.charCount(text.codePointAt(start));
      while (word && isWordPart(end)) {
        end++;
      }
    }
    token = text.substring(start, end);
  }

  private boolean isWordPart(int at) {
    char c = at < text.length() ? text.charAt(at) : ' ';
    return Character.isLetterOrDigit(c) || c == '_' || (c == '-' && !text.startsWith("->", at));
  }

  private void skipSpace() {
    while (start < text.length()) {
      char c = text.charAt(start);
      if (c == ' ' || c == '\n' || c == '\t') {
        start++;
      } else if (text.startsWith("//", start)) {
        int newline = text.indexOf('\n', start);
        int stop = newline < 0 ? text.length() : newline;
        if (text.startsWith("///", start)) {
          docs.append(text, start + 3, stop).append('\n');
        }
        start = stop;
      } else if (text.startsWith("/*", start)) {
        blockComment();
      } else {
        return;
      }
    }
  }

  private void blockComment() {
    int at = start + 2;
    for (int open = 1; open > 0; ) {
      if (at >= text.length()) {
        throw source.malformed(start, "this comment is not closed");
      }
      int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
      open += change;
      at += change == 0 ? 1 : 2;
    }
    if (at - start > "/***/".length() && text.startsWith("/**", start)) {
      for (String line : text.substring(start + 3, at - 2).split("\n", -1)) {
        String stripped = line.stripLeading();
        docs.append(stripped.startsWith("*") ? stripped.substring(1) : line).append('\n');
      }
    }
    start = at;
  }

  boolean at(String expected) {
    return token.equals(expected);
  }

  boolean accept(String expected) {
    boolean found = at(expected);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String expected) {
    if (!accept(expected)) {
      throw expected("`" + expected + "`");
    }
  }

  /** Whether the token after the current one is this. */
  boolean followedBy(String expected) {
    int here = start;
    String pending = docs.toString();
    next();
    boolean found = at(expected);
    end = here;
    next();
    docs.append(pending);
    return found;
  }

  Syntax.Name name() {
    if (KEYWORDS.contains(token)) {
      throw expected("a name (write %" + token + " to use this keyword as one)");
    }
    if (!token.startsWith("%") && !isWordPart(start)) {
      throw expected("a name");
    }
    String label = token.startsWith("%") ? token.substring(1) : token;
    place().check(ComponentLimit.NAME, label.length());
    try {
      Syntax.Name name = new Syntax.Name(ExternName.checkLabel(label), place());
      next();
      return name;
    } catch (IllegalArgumentException notKebab) {
      throw expected("a name in kebab case, such as max-size");
    }
  }

  /** A version. A dot that no letter or digit follows is not part of it. */
  String version() {
    end = start;
    while (isWordPart(end)
        || text.startsWith("+", end)
        || (text.startsWith(".", end) && isWordPart(end + 1))) {
      end++;
    }
    String version = text.substring(start, end);
    token = version.isEmpty() ? token : version;
    if (!ExternName.isVersion(version)) {
      throw expected("a version such as 1.2.3");
    }
    next();
    return version;
  }

  /** The error for the current token, if it is a word of a later feature. */
  void refuseLaterFeature() {
    LaterFeature later = LaterFeature.ofKeyword(token);
    if (later != null && (KEYWORDS.contains(token) || at("external-id"))) {
      throw place().error(InputException.Kind.UNSUPPORTED, later.message(token));
    }
  }

  InputException expected(String what) {
    String shown =
        token.length() > LONGEST_QUOTE ? token.substring(0, LONGEST_QUOTE) + "..." : token;
    String found = token.isEmpty() ? "the end of the file" : "`" + shown + "`";
    return source.malformed(start, "expected " + what + ", found " + found);
  }
}

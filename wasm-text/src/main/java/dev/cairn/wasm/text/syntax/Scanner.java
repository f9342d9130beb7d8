package dev.cairn.wasm.text.syntax;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.wasm.format.BinaryReader;
import java.nio.charset.StandardCharsets;

/**
 * Splits text into tokens (Core 3.0, "Lexical Format"). Wasmin differs in its comments, and has
 * commas and line ends as tokens. Its characters and bracketed expressions are words.
 */
abstract class Scanner {
  static final String NAME = "name";
  static final String CUSTOM = "custom";
  static final String BRANCH_HINT = "metadata.code.branch_hint";

  private static final String NOT_IN_WORDS = "\"(),;[]{}";
  private static final boolean[] IN_WORDS = new boolean[128];

  static {
    for (char c = '!'; c <= '~'; c++) {
      IN_WORDS[c] = NOT_IN_WORDS.indexOf(c) < 0;
    }
  }

  private final Sources sources;
  private final boolean wasmin;
  private String text = "";
  private int base;
  private int start;
  private int end;
  private Token token = Token.END;
  private String annotation = "";

  Scanner(Sources sources, boolean wasmin) {
    this.sources = sources;
    this.wasmin = wasmin;
  }

  /** Whether a character may be part of a WAT name without quotes. */
  static boolean isPlain(char c) {
    return c < IN_WORDS.length && IN_WORDS[c];
  }

  public final Sources sources() {
    return sources;
  }

  public final Token token() {
    return token;
  }

  /** Where the current token starts. */
  public final int position() {
    return base + start;
  }

  /** Makes the first token at or after a position the current one. */
  public void seek(int position) {
    int file = sources.fileIndex(position);
    text = sources.files().get(file).text();
    base = sources.start(file);
    end = position - base;
    next();
  }

  /** Makes the end of the line that holds a position the current token, whatever the line holds. */
  public final void seekLineEnd(int position) {
    int file = sources.fileIndex(position);
    String whole = sources.files().get(file).text();
    int found = whole.indexOf('\n', position - sources.start(file));
    seek(sources.start(file) + (found < 0 ? whole.length() : found));
  }

  public final void next() {
    while (!scanToken()) {
      skipAnnotation();
    }
  }

  /** Returns false at an annotation that is to be ignored. */
  private boolean scanToken() {
    start = skipSpace(end);
    end = start + 1;
    if (start >= text.length()) {
      end = start;
      token = Token.END;
      return true;
    }
    char c = text.charAt(start);
    if (c == '(' && charAt(end) == '@' && !wasmin) {
      return scanAnnotation();
    } else if (c == '(' || c == ')') {
      token = c == '(' ? Token.OPEN : Token.CLOSE;
    } else if (wasmin && (c == ',' || c == '\n')) {
      token = c == ',' ? Token.COMMA : Token.NEWLINE;
    } else {
      scanAtom(c);
    }
    return true;
  }

  private void scanAtom(char first) {
    token = first == '"' ? Token.STRING : first == '$' ? Token.ID : Token.WORD;
    if (first == '"') {
      end = skipString(start);
    } else if (first == '$' && charAt(end) == '"') {
      end = skipString(end);
    } else {
      end = wasmin ? skipWasminWord() : skipWord(start);
      if (end == start) {
        throw unexpectedCharacter(start);
      }
    }
    if (charAt(end) == '"' || isWordPart(charAt(end))) {
      throw error(base + end, "expected a space between these two tokens");
    }
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private boolean isWordPart(char c) {
    return c < IN_WORDS.length ? IN_WORDS[c] : wasmin && Character.isLetterOrDigit(c);
  }

  private int skipWord(int from) {
    int at = from;
    while (isWordPart(charAt(at))) {
      at++;
    }
    return at;
  }

  /** A character or an expression may also follow a prefix such as {@code offset=}. */
  private int skipWasminWord() {
    int character = CharacterLiteral.at(text, start).end();
    int at = skipWord(Math.max(start, character));
    if (charAt(at) != '[' || (at > start && charAt(at - 1) != '=' && charAt(at - 1) != '-')) {
      return at;
    }
    int opening = at;
    for (int open = 0; at == opening || open > 0; ) {
      char c = charAt(at);
      if (c == '\n' || c == ';' || at >= text.length()) {
        throw error(base + opening, "this bracket is not closed");
      }
      open += c == '[' ? 1 : c == ']' ? -1 : 0;
      at = Math.max(at + 1, CharacterLiteral.at(text, at).end());
    }
    return at;
  }

  private int skipSpace(int from) {
    for (int at = from; ; ) {
      char c = charAt(at);
      if (c == ' ' || c == '\t' || (c == '\n' && !wasmin)) {
        at++;
      } else if (c == ';' && (wasmin || charAt(at + 1) == ';')) {
        int lineEnd = text.indexOf('\n', at);
        at = lineEnd < 0 ? text.length() : lineEnd;
      } else if (c == '(' && charAt(at + 1) == ';' && !wasmin) {
        at = skipBlockComment(at);
      } else {
        return at;
      }
    }
  }

  private int skipBlockComment(int from) {
    int at = from + 2;
    for (int open = 1; open > 0; at++) {
      if (at >= text.length()) {
        throw error(base + from, "this comment is not closed");
      }
      if (text.startsWith("(;", at) || text.startsWith(";)", at)) {
        open += text.charAt(at++) == '(' ? 1 : -1;
      }
    }
    return at;
  }

  private int skipString(int from) {
    int at = from + 1;
    for (char c = charAt(at); c != '"'; c = charAt(at)) {
      if (c == '\n' || at >= text.length()) {
        throw error(base + from, "this string is not closed");
      }
      if (c < ' ' || c == 0x7f) {
        throw unexpectedCharacter(at);
      }
      at += c == '\\' && charAt(at + 1) != '\n' ? 2 : 1;
    }
    return at + 1;
  }

  private boolean scanAnnotation() {
    int name = start + 2;
    boolean quoted = charAt(name) == '"';
    end = quoted ? skipString(name) : skipWord(name);
    annotation = quoted ? unescapeText(name, end) : text.substring(name, end);
    if (annotation.isEmpty()) {
      throw error(base + name, "expected the name of an annotation");
    }
    token = Token.ANNOTATION;
    return annotation.equals(NAME)
        || annotation.equals(CUSTOM)
        || annotation.equals(DylinkAnnotation.NAME)
        || annotation.equals(BRANCH_HINT);
  }

  private void skipAnnotation() {
    for (int open = 1; open > 0; ) {
      int at = skipSpace(end);
      if (at >= text.length()) {
        throw error(position(), "this annotation is not closed");
      }
      char c = text.charAt(at);
      if (c < ' ' || c > '~') {
        throw unexpectedCharacter(at);
      }
      open += c == '(' ? 1 : c == ')' ? -1 : 0;
      end = c == '"' ? skipString(at) : at + 1;
    }
  }

  public final boolean atAnnotation(String name) {
    return token == Token.ANNOTATION && annotation.equals(name);
  }

  public final boolean at(String word) {
    return token == Token.WORD && end - start == word.length() && text.startsWith(word, start);
  }

  public final boolean atPrefix(String prefix) {
    return token == Token.WORD && text.startsWith(prefix, start);
  }

  public final boolean atSuffix(char last) {
    return end > start && text.charAt(end - 1) == last;
  }

  public final boolean atDigit() {
    return token == Token.WORD && text.charAt(start) >= '0' && text.charAt(start) <= '9';
  }

  /** The current token as it is written. */
  public final String text() {
    return text.substring(start, end);
  }

  /** The name of the current {@link Token#ID}, without its {@code $}. */
  final String idText() {
    String name =
        charAt(start + 1) == '"' ? unescapeText(start + 1, end) : text.substring(start + 1, end);
    if (name.isEmpty()) {
      throw error("expected a name after $");
    }
    return name;
  }

  final String stringText() {
    return unescapeText(start, end);
  }

  final void stringBytes(ByteWriter out) {
    unescape(start, end, out);
  }

  private String unescapeText(int from, int to) {
    ByteWriter bytes = new ByteWriter();
    unescape(from, to, bytes);
    String name = BinaryReader.utf8(bytes.toByteArray(), 0, bytes.size());
    if (name == null) {
      throw error(base + from, "expected a name in UTF-8, found other bytes");
    }
    return name;
  }

  private void unescape(int from, int to, ByteWriter out) {
    for (int at = from + 1; at < to - 1; ) {
      int c = text.codePointAt(at);
      if (c == '\\') {
        at = unescapeOne(at, to, out);
      } else {
        writeCodePoint(c, at, out);
        at += Character.charCount(c);
      }
    }
  }

  private int unescapeOne(int at, int limit, ByteWriter out) {
    char c = charAt(at + 1);
    int simple = "tnr\"'\\".indexOf(c);
    if (simple >= 0) {
      out.u8("\t\n\r\"'\\".charAt(simple));
      return at + 2;
    }
    if (Literals.digit(c, 16) >= 0 && Literals.digit(charAt(at + 2), 16) >= 0) {
      out.u8(Literals.digit(c, 16) << 4 | Literals.digit(charAt(at + 2), 16));
      return at + 3;
    }
    int close = c == 'u' && charAt(at + 2) == '{' ? text.indexOf('}', at) : -1;
    if (close < 0 || close >= limit) {
      throw error(base + at, "expected an escape: \\t \\n \\r \\\" \\' \\\\ \\hh or \\u{h...}");
    }
    try {
      writeCodePoint((int) Literals.unsigned("0x" + text.substring(at + 3, close), 24), at, out);
    } catch (NumberFormatException e) {
      throw error(base + at, "expected a Unicode character in hexadecimal");
    }
    return close + 1;
  }

  private void writeCodePoint(int c, int at, ByteWriter out) {
    if (c < 0x80) {
      out.u8(c);
    } else if (c > Character.MAX_CODE_POINT || Character.getType(c) == Character.SURROGATE) {
      throw error(base + at, "U+" + Integer.toHexString(c) + " is not a Unicode character");
    } else {
      out.bytes(Character.toString(c).getBytes(StandardCharsets.UTF_8));
    }
  }

  private InputException unexpectedCharacter(int at) {
    int c = text.codePointAt(at);
    String shown =
        c > ' ' && c <= '~' ? Character.toString(c) : "\\u{" + Integer.toHexString(c) + "}";
    return error(base + at, "unexpected character " + shown);
  }

  public final InputException error(String message) {
    return error(position(), message);
  }

  public final InputException error(int position, String message) {
    return error(InputException.Kind.MALFORMED, position, message);
  }

  public final InputException error(InputException.Kind kind, int position, String message) {
    return new InputException(kind, sources.diagnostic(position, message));
  }
}

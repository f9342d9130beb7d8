package dev.cairn.wmlscript.markup;

import java.util.Locale;

/**
 * Reads a deck's source. The JDK's parser does not serve: it stops at the first fault, and few real
 * decks have none.
 */
final class XmlReader {
  static final int MAX_NAME = 256;

  /** Word processors curl the quotes of whoever copies a deck from a page. */
  private static final String CURLED_QUOTES = "“”‘’″";

  private final String text;
  private final Faults faults;
  private final TreeBuilder tree;
  private final Entities entities;
  private int at;

  /** A search for the end of a comment and the like is never repeated in vain. */
  private String absentEnds = "";

  private XmlReader(String text, Faults faults) {
    this.text = text;
    this.faults = faults;
    this.tree = new TreeBuilder(faults);
    this.entities = new Entities(faults);
  }

  static Element read(String text, Faults faults) {
    XmlReader reader = new XmlReader(text, faults);
    while (reader.at < text.length()) {
      reader.next();
    }
    return reader.tree.build();
  }

  private void next() {
    int start = at;
    if (!atMarkup()) {
      plainText();
    } else if (text.startsWith("<!--", at)) {
      skipPast("-->", "the comment");
    } else if (text.startsWith("<![CDATA[", at)) {
      if (skipPast("]]>", "the CDATA section")) {
        tree.text(text.substring(start + "<![CDATA[".length(), at - "]]>".length()), start);
      }
    } else if (peek(1) == '?' || peek(1) == '%') {
      instruction();
    } else if (peek(1) == '!') {
      declaration();
    } else if (peek(1) == '/') {
      endTag();
    } else {
      startTag();
    }
  }

  private boolean atMarkup() {
    return peek(0) == '<' && (Character.isLetter(peek(1)) || "!?%/".indexOf(peek(1)) >= 0);
  }

  private void plainText() {
    int start = at;
    for (; at < text.length() && !atMarkup(); at++) {
      if (peek(0) == '<') {
        faults.add(at, "a plain < is written &lt;");
      }
    }
    // DOS editors end a file with Ctrl-Z.
    String plain = text.substring(start, peek(-1) == 0x1a ? at - 1 : at);
    tree.text(entities.replace(plain, start), start);
  }

  /** If the end is missing, the next {@code >} stands for it. */
  private boolean skipPast(String end, String what) {
    int found = absentEnds.contains(" " + end) ? -1 : find(end, at + 2);
    if (found >= 0) {
      at = found + end.length();
      return true;
    }
    absentEnds += absentEnds.contains(" " + end) ? "" : " " + end;
    faults.add(at, what + " does not end with " + end);
    skipTag();
    return false;
  }

  private int find(String end, int from) {
    int found = text.indexOf(end.charAt(0), from);
    while (found >= 0 && !text.regionMatches(true, found, end, 0, end.length())) {
      found = text.indexOf(end.charAt(0), found + 1);
    }
    return found;
  }

  /** Skips to the end of a tag, or to the start of the next. */
  private void skipTag() {
    do {
      at++;
    } while (at < text.length() && peek(0) != '<' && peek(-1) != '>');
  }

  private void instruction() {
    if (text.regionMatches(true, at, "<?xml", 0, 5)) {
      if (at > 0 && Character.isWhitespace(peek(5))) {
        faults.add(at, "nothing may stand before <?xml");
      }
      int start = at;
      skipTag();
      if (!text.startsWith("?>", at - 2)) {
        faults.add(start, "<?xml does not end with ?>");
      }
      return;
    }
    if (peek(1) == '%' || !Character.isLetter(peek(2)) || text.startsWith("php", at + 2)) {
      faults.add(at, "this is code for a server, and is left out");
    }
    skipPast(peek(1) + ">", "the instruction");
  }

  /** A document type ends at its subset, whose declarations are then read as any others. */
  private void declaration() {
    int start = at;
    at += 2;
    String keyword = name();
    if (keyword.equalsIgnoreCase("ENTITY")) {
      entity(start);
    } else if (!keyword.matches("(?i)DOCTYPE|ELEMENT|ATTLIST|NOTATION")) {
      faults.add(start, "a comment starts with <!--");
    }
    while (at < text.length() && "<>[".indexOf(peek(0)) < 0) {
      at++;
    }
    if (peek(0) == '>' || peek(0) == '[') {
      at++;
    } else {
      faults.add(start, "the declaration does not end with >");
    }
    int end = at;
    skipSpace();
    if (peek(0) == ']') {
      skipTag();
    } else {
      at = end;
    }
  }

  private void entity(int start) {
    skipSpace();
    String name = name();
    skipSpace();
    int end = peek(0) == '"' || peek(0) == '\'' ? text.indexOf(peek(0), at + 1) : -1;
    if (end < 0) {
      faults.add(start, "an external or parameter entity is never read");
    } else {
      entities.declare(name, text.substring(at + 1, end), at + 1);
      at = end + 1;
    }
  }

  private void endTag() {
    int start = at;
    at += 2;
    if (skipSpace()) {
      faults.add(start, "no space may follow </");
    }
    String name = lowerName();
    skipSpace();
    if (peek(0) != '>') {
      faults.add(at, "expected > to end </" + name);
    }
    at--;
    skipTag();
    tree.end(name, start);
  }

  private void startTag() {
    int start = at++;
    Element element = new Element(lowerName(), start);
    boolean empty = false;
    while (true) {
      boolean spaced = skipSpace();
      if (peek(0) == '>') {
        at++;
        break;
      } else if (peek(0) == '<' && (peek(1) == '?' || peek(1) == '%')) {
        instruction();
      } else if (at == text.length() || peek(0) == '<') {
        faults.add(start, "the tag " + element + " does not end with >");
        break;
      } else if (Character.isLetter(peek(0))) {
        if (!spaced) {
          faults.add(at, "a space must stand before an attribute");
        }
        attribute(element);
        empty = false;
      } else {
        empty = peek(0) == '/';
        if (!text.startsWith("/>", at)) {
          faults.add(at, "expected an attribute or >, found '" + peek(0) + "'");
        }
        at++;
      }
    }
    tree.start(element, empty);
    if (!empty && (element.name().equals("script") || element.name().equals("style"))) {
      int content = at;
      at -= 2;
      at =
          skipPast("</" + element.name(), "the content")
              ? at - element.name().length() - 2
              : content;
    }
  }

  private void attribute(Element element) {
    int start = at;
    String name = lowerName();
    int nameEnd = at;
    skipSpace();
    boolean assigned = peek(0) == '=';
    if (assigned) {
      at++;
      skipSpace();
    } else {
      faults.add(start, "the attribute " + name + " has no =");
    }
    Node.Text value;
    if (peek(0) == '"' || peek(0) == '\'' || CURLED_QUOTES.indexOf(peek(0)) >= 0) {
      value = quoted();
    } else if (assigned) {
      value = bare();
    } else {
      at = nameEnd;
      value = new Node.Text("true", start);
    }
    if (element.attributes.putIfAbsent(name, value) != null) {
      faults.add(start, element + " has the attribute " + name + " twice");
    }
  }

  private Node.Text bare() {
    int start = at;
    faults.add(at, "an attribute's value must be in quotes");
    while (at < text.length()
        && !Character.isWhitespace(peek(0))
        && "<>\"".indexOf(peek(0)) < 0
        && !text.startsWith("/>", at)) {
      at++;
    }
    return value(start, at);
  }

  /**
   * If a tag starts before the closing quote, that quote was forgotten before the last {@code >}.
   */
  private Node.Text quoted() {
    boolean curled = CURLED_QUOTES.indexOf(peek(0)) >= 0;
    String closers = curled ? CURLED_QUOTES + '"' : String.valueOf(peek(0));
    if (curled) {
      faults.add(at, "an attribute's quotes must be straight");
    }
    int opening = at++;
    int start = at;
    int tagEnd = -1;
    // What precedes code for a server, which is left out.
    StringBuilder before = new StringBuilder();
    while (at < text.length() && closers.indexOf(peek(0)) < 0) {
      if (peek(0) == '<' && (peek(1) == '?' || peek(1) == '%')) {
        before.append(value(start, at).value());
        instruction();
        start = at;
        tagEnd = -1;
        continue;
      } else if (peek(0) == '<' && tagEnd >= 0) {
        break;
      } else if (peek(0) == '<') {
        faults.add(at, "a plain < is written &lt;");
        // The > of this one does not end the tag around it.
        at += Math.max(0, shortTagLength() - 1);
      } else if (peek(0) == '>' && tagEnd < 0) {
        tagEnd = peek(-1) == '/' && at > start ? at - 1 : at;
      }
      at++;
    }
    boolean closed = at < text.length() && peek(0) != '<';
    if (!closed) {
      faults.add(opening, "the value has no closing quote");
      at = tagEnd < 0 ? at : tagEnd;
    }
    before.append(value(start, closed ? at++ : at).value());
    return new Node.Text(before.toString(), opening + 1);
  }

  /** The length of a tag without quotes that starts here, or 0. */
  private int shortTagLength() {
    for (int i = 1; i < 16 && "<\"'\0".indexOf(peek(i)) < 0; i++) {
      if (peek(i) == '>') {
        return i + 1;
      }
    }
    return 0;
  }

  private Node.Text value(int start, int end) {
    String spaced = text.substring(start, end).replace('\n', ' ').replace('\t', ' ');
    return new Node.Text(entities.replace(spaced, start), start);
  }

  private String lowerName() {
    int start = at;
    String name = name();
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.equals(name)) {
      faults.add(start, "WML writes " + name + " in lower case");
    }
    return lower;
  }

  private String name() {
    int start = at;
    while (Character.isLetterOrDigit(peek(0)) || "-_:.".indexOf(peek(0)) >= 0) {
      at++;
    }
    if (at - start > MAX_NAME) {
      throw faults.tooLarge(start, "a name is past the limit of " + MAX_NAME + " characters");
    }
    return text.substring(start, at);
  }

  private boolean skipSpace() {
    int start = at;
    while (Character.isWhitespace(peek(0)) || peek(0) == '\u00a0') {
      at++;
    }
    return at > start;
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }
}

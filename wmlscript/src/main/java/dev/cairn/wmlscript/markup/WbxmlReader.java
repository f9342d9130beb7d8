package dev.cairn.wmlscript.markup;

import dev.cairn.core.InputException;
import dev.cairn.wmlscript.format.CharacterSets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads a compiled deck into the tree that its source would give. */
final class WbxmlReader {
  /** A string of the table may be named any number of times. */
  static final int MAX_CHARACTERS = 16 << 20;

  private static final int LAST_VERSION = 3;
  private static final Pattern SOURCE_VARIABLE = Pattern.compile("\\$(\\$|\\([A-Za-z_])");

  private final byte[] bytes;
  private final Faults faults;

  /** Whether a dollar in a string means what it does in source, rather than itself. */
  private final boolean sourceDollars;

  private int at;
  private int characterSet;
  private int tableStart;
  private int tableEnd;
  private long characters;
  private boolean sawVariableToken;
  private boolean sawSourceVariable;

  private WbxmlReader(byte[] bytes, Faults faults, boolean sourceDollars) {
    this.bytes = bytes;
    this.faults = faults;
    this.sourceDollars = sourceDollars;
  }

  /** Whether the bytes have a header, and then the tag of a deck. */
  static boolean recognises(byte[] bytes) {
    if (bytes.length == 0 || (bytes[0] & 0xff) > LAST_VERSION) {
      return false;
    }
    try {
      WbxmlReader reader = new WbxmlReader(bytes, new Faults("", null), false);
      reader.header();
      return (reader.u8() & ~Wbxml.HAS_ATTRIBUTES) == (Tag.WML.token | Wbxml.HAS_CONTENT);
    } catch (InputException other) {
      return false;
    }
  }

  /** An encoder that knows only XML leaves the variables in the strings, which a trial shows. */
  static Element read(byte[] bytes, Faults faults) {
    WbxmlReader trial = new WbxmlReader(bytes, faults.copy(), false);
    trial.body();
    return new WbxmlReader(bytes, faults, trial.sawSourceVariable && !trial.sawVariableToken)
        .body()
        .build();
  }

  private void header() {
    int version = u8();
    if (version > LAST_VERSION) {
      throw faults.malformed(0, "expected WBXML 1.0 to 1.3, found the version byte " + version);
    }
    if (number() == 0) {
      number();
    }
    characterSet = version == 0 ? CharacterSets.UNKNOWN : number();
    int length = number();
    tableStart = at;
    skip(length);
    tableEnd = at;
  }

  private TreeBuilder body() {
    header();
    TreeBuilder tree = new TreeBuilder(faults);
    Deque<String> open = new ArrayDeque<>();
    boolean started = false;
    while (at < bytes.length && !(started && open.isEmpty())) {
      int start = at;
      StringBuilder text = new StringBuilder();
      while (at < bytes.length && piece(text)) {}
      tree.text(text.toString(), start);
      if (at > start) {
        continue;
      }
      int token = u8();
      if (token == Wbxml.END && started) {
        tree.end(open.pop(), start);
      } else if (token == Wbxml.INSTRUCTION) {
        attributes(new Element("", start));
      } else {
        Element element = new Element(tagName(token & Wbxml.NAME, start), start);
        if ((token & Wbxml.HAS_ATTRIBUTES) != 0) {
          attributes(element);
        }
        boolean empty = (token & Wbxml.HAS_CONTENT) == 0;
        tree.start(element, empty);
        if (!empty) {
          open.push(element.name());
        }
        started = true;
      }
    }
    if (open.size() > 2) {
      throw faults.malformed(at, "the file ends inside <" + open.peek() + ">");
    } else if (at < bytes.length && bytes[at] != Wbxml.INSTRUCTION) {
      faults.add(at, "bytes follow the end of the deck");
    }
    return tree;
  }

  private String tagName(int code, int start) {
    Tag tag = Tag.ofToken(code);
    if (code < Wbxml.LITERAL) {
      throw faults.malformed(start, "expected a tag or text, found " + hex(bytes[start]));
    }
    return code == Wbxml.LITERAL ? literalName() : tag == null ? "tag-" + hex(code) : tag.text();
  }

  private String literalName() {
    int start = at;
    String name = tableString();
    if (name.length() > XmlReader.MAX_NAME || !name.matches("\\p{Alpha}[-\\w:.]*")) {
      throw faults.malformed(start, "this string is no name of an element or attribute");
    }
    return name.toLowerCase(Locale.ROOT);
  }

  private void attributes(Element element) {
    for (int token = u8(); token != Wbxml.END; token = u8()) {
      int start = at - 1;
      String row = token == Wbxml.LITERAL ? literalName() + "=" : Wbxml.ATTRIBUTES.get(token);
      if (token < Wbxml.LITERAL || token >= Wbxml.TABLE_VARIABLE) {
        throw faults.malformed(start, "expected an attribute, found " + hex(token));
      } else if (row == null) {
        row = "attribute-" + hex(token) + "=";
      }
      int split = row.indexOf('=');
      StringBuilder value = new StringBuilder(row.substring(split + 1));
      while (piece(value) || valuePiece(value)) {}
      element.attributes.putIfAbsent(
          row.substring(0, split), new Node.Text(value.toString(), start));
    }
  }

  private boolean valuePiece(StringBuilder value) {
    String piece = Wbxml.VALUES.get(u8());
    if (piece == null) {
      at--;
      return false;
    }
    value.append(piece);
    return true;
  }

  /** Appends a string, character or variable, if one comes next. */
  private boolean piece(StringBuilder text) {
    int start = at;
    int token = u8();
    switch (token) {
      case Wbxml.SWITCH_PAGE -> {
        if (u8() != 0) {
          faults.add(start, "WML has one code page");
        }
      }
      case Wbxml.INLINE_STRING -> plain(inlineString(), text);
      case Wbxml.TABLE_STRING -> plain(tableString(), text);
      case Wbxml.OPAQUE -> {
        skip(number());
        faults.add(start, "WML has no opaque data");
      }
      case Wbxml.ENTITY -> {
        int c = number();
        if (!Entities.isCharacter(c)) {
          throw faults.malformed(start, "there is no character " + c);
        }
        text.append(c == '$' ? "$$" : Character.toString(c));
      }
      default -> {
        int kind = token & ~3;
        if ((kind != Wbxml.INLINE_VARIABLE && kind != Wbxml.TABLE_VARIABLE) || (token & 3) == 3) {
          at = start;
          return false;
        }
        sawVariableToken = true;
        text.append("$(").append(kind == Wbxml.TABLE_VARIABLE ? tableString() : inlineString());
        text.append(':').append("eun".charAt(token & 3)).append(')');
      }
    }
    return true;
  }

  private void plain(String string, StringBuilder text) {
    sawSourceVariable |= SOURCE_VARIABLE.matcher(string).find();
    text.append(sourceDollars ? string : string.replace("$", "$$"));
  }

  private String inlineString() {
    int start = at;
    int end = terminator(start, bytes.length);
    at = end + unitBytes();
    return decode(start, end);
  }

  private String tableString() {
    int place = at;
    int offset = number();
    if (offset >= tableEnd - tableStart) {
      throw faults.malformed(place, "the string table has no offset " + offset);
    }
    return decode(tableStart + offset, terminator(tableStart + offset, tableEnd));
  }

  private int unitBytes() {
    String name = String.valueOf(CharacterSets.name(characterSet));
    return name.startsWith("UTF-16") ? 2 : name.startsWith("UTF-32") ? 4 : 1;
  }

  private int terminator(int start, int limit) {
    int unit = unitBytes();
    for (int end = start; end + unit <= limit; end += unit) {
      if (Arrays.equals(bytes, end, end + unit, new byte[unit], 0, unit)) {
        return end;
      }
    }
    throw faults.malformed(start, "the string has no end");
  }

  private String decode(int start, int end) {
    characters += end - start;
    if (characters > MAX_CHARACTERS) {
      throw faults.tooLarge(at, "the deck's text is past the limit of 16 MiB");
    }
    byte[] string = Arrays.copyOfRange(bytes, start, end);
    String text = CharacterSets.decode(string, characterSet);
    if (text == null) {
      faults.add(start, "this string is not text in character set " + characterSet);
      return CharacterSets.decodeUnlabelled(string);
    }
    return text;
  }

  private int number() {
    int start = at;
    long value = 0;
    int octet;
    do {
      octet = u8();
      value = value << 7 | (octet & 0x7f);
      if (value > Integer.MAX_VALUE) {
        throw faults.malformed(start, "this number is too large");
      }
    } while (octet >= 0x80);
    return (int) value;
  }

  private int u8() {
    skip(1);
    return bytes[at - 1] & 0xff;
  }

  private void skip(int length) {
    if (length > bytes.length - at) {
      throw faults.malformed(at, "the file ends too soon");
    }
    at += length;
  }

  private static String hex(int token) {
    return String.format(Locale.ROOT, "0x%02x", token & 0xff);
  }
}

package dev.cairn.avm2.library.regexp;

import dev.cairn.core.internal.Meter;
import java.nio.charset.StandardCharsets;
import org.jcodings.ApplyAllCaseFoldFunction;
import org.jcodings.CaseFoldCodeItem;
import org.jcodings.Encoding;
import org.jcodings.IntHolder;
import org.jcodings.constants.CharacterType;
import org.jspecify.annotations.Nullable;

/**
 * How joni sees a Java string: as Latin-1, or as UTF-16 that may hold unpaired surrogates. Either
 * way an index is a fixed multiple of a byte offset. As in the player, only ASCII has case.
 *
 * <p>It is also the one place where joni calls out while it matches. A metered pattern asks for
 * word boundaries at each step that can repeat, and each question is charged here.
 */
final class SubjectEncoding extends Encoding {
  private final int unit;
  private final @Nullable Meter meter;

  SubjectEncoding(boolean wide, @Nullable Meter meter) {
    super(wide ? "wide" : "narrow", wide ? 2 : 1, wide ? 4 : 1);
    this.unit = wide ? 2 : 1;
    this.meter = meter;
  }

  static boolean needsWide(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xff) {
        return true;
      }
    }
    return false;
  }

  static byte[] encode(String text, boolean wide) {
    if (!wide) {
      return text.getBytes(StandardCharsets.ISO_8859_1);
    }
    byte[] bytes = new byte[2 * text.length()];
    for (int i = 0; i < text.length(); i++) {
      bytes[2 * i] = (byte) (text.charAt(i) >> 8);
      bytes[2 * i + 1] = (byte) text.charAt(i);
    }
    return bytes;
  }

  static boolean isWordCharacter(int code) {
    return isLetter(code) || (code >= '0' && code <= '9') || code == '_';
  }

  static boolean isLetter(int code) {
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
  }

  @Override
  public boolean isCodeCType(int code, int type) {
    charge();
    return type == CharacterType.WORD
        ? isWordCharacter(code)
        : code < 0x80 && hasAsciiType(code, type);
  }

  private void charge() {
    if (meter != null) {
      meter.charge(1);
    }
  }

  /** What joni's lexer asks about a pattern. */
  private static boolean hasAsciiType(int code, int type) {
    return switch (type) {
      case CharacterType.DIGIT -> code >= '0' && code <= '9';
      case CharacterType.XDIGIT -> Character.digit(code, 16) >= 0;
      case CharacterType.UPPER -> code >= 'A' && code <= 'Z';
      default -> false;
    };
  }

  @Override
  public int length(byte first) {
    return unit;
  }

  @Override
  public int length(byte[] bytes, int at, int end) {
    return unit == 2 && at + 4 <= end && isPair(bytes, at) ? 4 : unit;
  }

  private static boolean isPair(byte[] bytes, int at) {
    return (bytes[at] & 0xfc) == 0xd8 && (bytes[at + 2] & 0xfc) == 0xdc;
  }

  private static char charAt(byte[] bytes, int at) {
    return (char) (bytes[at] << 8 | (bytes[at + 1] & 0xff));
  }

  @Override
  public int mbcToCode(byte[] bytes, int at, int end) {
    return switch (at < end ? length(bytes, at, end) : 0) {
      case 0 -> 0;
      case 1 -> bytes[at] & 0xff;
      case 2 -> charAt(bytes, at);
      default -> Character.toCodePoint(charAt(bytes, at), charAt(bytes, at + 2));
    };
  }

  @Override
  public int codeToMbcLength(int code) {
    return unit * Character.charCount(code);
  }

  @Override
  public int codeToMbc(int code, byte[] bytes, int at) {
    byte[] encoded = encode(Character.toString(code), unit == 2);
    System.arraycopy(encoded, 0, bytes, at, encoded.length);
    return encoded.length;
  }

  @Override
  public int leftAdjustCharHead(byte[] bytes, int start, int at, int end) {
    if (unit == 1 || at <= start) {
      return at;
    }
    int aligned = at - (at - start) % 2;
    return aligned > start && aligned + 2 <= end && isPair(bytes, aligned - 2)
        ? aligned - 2
        : aligned;
  }

  @Override
  public boolean isReverseMatchAllowed(byte[] bytes, int at, int end) {
    return unit == 1;
  }

  @Override
  public boolean isNewLine(byte[] bytes, int at, int end) {
    return mbcToCode(bytes, at, end) == '\n';
  }

  /** Only back references fold case here: the translator spells out both cases of the rest. */
  @Override
  public int mbcCaseFold(int flag, byte[] bytes, IntHolder position, int end, byte[] folded) {
    charge();
    int code = mbcToCode(bytes, position.value, end);
    position.value += length(bytes, position.value, end);
    return codeToMbc(isLetter(code) ? code | 0x20 : code, folded, 0);
  }

  @Override
  public void applyAllCaseFold(int flag, ApplyAllCaseFoldFunction function, Object argument) {}

  @Override
  public CaseFoldCodeItem[] caseFoldCodesByString(int flag, byte[] bytes, int at, int end) {
    return CaseFoldCodeItem.EMPTY_FOLD_CODES;
  }

  @Override
  public int strLength(byte[] bytes, int start, int end) {
    int count = 0;
    for (int at = start; at < end; at += length(bytes, at, end)) {
      count++;
    }
    return count;
  }

  @Override
  public int strCodeAt(byte[] bytes, int start, int end, int index) {
    throw neverAsked();
  }

  @Override
  public int propertyNameToCType(byte[] bytes, int at, int end) {
    throw neverAsked();
  }

  @Override
  public int[] ctypeCodeRange(int type, IntHolder singleByteEnd) {
    throw neverAsked();
  }

  @Override
  public int caseMap(
      IntHolder flags, byte[] bytes, IntHolder at, int end, byte[] to, int toStart, int toEnd) {
    throw neverAsked();
  }

  private static UnsupportedOperationException neverAsked() {
    return new UnsupportedOperationException("a translated pattern does not need this");
  }
}

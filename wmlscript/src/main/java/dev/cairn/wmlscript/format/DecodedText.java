package dev.cairn.wmlscript.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of a script or deck. Its encoding is the first of: a byte order mark or the zero bytes
 * of UTF-16, its label, its own declaration, UTF-8 if it can be, and the site's usual one. Failing
 * those it is Latin-1, with a doubt.
 *
 * @param legacyCharset the encoding, unless that is Unicode or a guess
 * @param doubt why the text may be garbled, or null
 */
public record DecodedText(
    SourceText source, @Nullable Charset legacyCharset, @Nullable String doubt, int doubtAt) {
  private static final int DECLARATION_BYTES = 4096;

  public static final String GUESSED =
      "the file's encoding is not UTF-8, so it is read as Latin-1; declare it, or give --charset";

  /** The first group of the pattern {@code declaration} finds an encoding's name near the start. */
  public static DecodedText of(
      String name,
      byte[] bytes,
      @Nullable Charset labelled,
      String declaration,
      @Nullable Charset usual) {
    if (labelled != null
        && labelled.name().startsWith("UTF-")
        && !labelled.equals(StandardCharsets.UTF_8)) {
      return new DecodedText(new SourceText(name, new String(bytes, labelled)), null, null, 0);
    } else if (hasUtf8Mark(bytes)) {
      DecodedText text = legacy(name, bytes, StandardCharsets.UTF_8);
      return new DecodedText(text.source, null, text.doubt, text.doubtAt);
    } else if (isUtf16(bytes) || (labelled == null && isAscii(bytes))) {
      return new DecodedText(SourceText.decode(name, bytes), null, null, 0);
    }
    int sampled = Math.min(bytes.length, DECLARATION_BYTES);
    String start = new String(bytes, 0, sampled, StandardCharsets.ISO_8859_1);
    Matcher declares = Pattern.compile(declaration).matcher(start);
    String declared = declares.find() ? declares.group(1) : null;
    Charset stated = labelled != null || declared == null ? labelled : named(declared);
    // A file that was saved anew may still say UTF-16, which it cannot be here.
    if (stated != null && !stated.name().contains("UTF")) {
      return legacy(name, bytes, stated);
    }
    try {
      return new DecodedText(SourceText.decode(name, bytes), null, null, 0);
    } catch (InputException notUtf8) {
      if (notUtf8.kind() == InputException.Kind.TOO_LARGE) {
        throw notUtf8;
      } else if (usual != null) {
        return legacy(name, bytes, usual);
      }
    }
    SourceText source = new SourceText(name, new String(bytes, StandardCharsets.ISO_8859_1));
    int first = 0;
    while (source.text().charAt(first) < 0x80) {
      first++;
    }
    String doubt =
        declared != null && stated == null
            ? "the encoding " + declared + " is not known, so the file is read as Latin-1"
            : GUESSED;
    return new DecodedText(source, null, doubt, first);
  }

  /** The encodings of ISO 2022 are all ASCII, but for their escapes. */
  private static boolean isAscii(byte[] bytes) {
    for (byte octet : bytes) {
      if (octet < 0 || octet == 0x1b) {
        return false;
      }
    }
    return true;
  }

  private static boolean isUtf16(byte[] bytes) {
    return bytes.length >= 2
        && ((bytes[0] == 0) != (bytes[1] == 0)
            || ((bytes[0] | 1) == -1 && (bytes[0] ^ bytes[1]) == 1));
  }

  private static boolean hasUtf8Mark(byte[] bytes) {
    return bytes.length >= 3
        && bytes[0] == (byte) 0xef
        && bytes[1] == (byte) 0xbb
        && bytes[2] == (byte) 0xbf;
  }

  private static DecodedText legacy(String name, byte[] bytes, Charset charset) {
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return new DecodedText(new SourceText(name, text), charset, null, 0);
    } catch (CharacterCodingException wrong) {
      SourceText source = new SourceText(name, new String(bytes, charset));
      String doubt = "these bytes are no text in the encoding " + charset.name();
      return new DecodedText(source, charset, doubt, source.text().indexOf('\uFFFD'));
    }
  }

  /** The encoding of that name, or null. */
  public static @Nullable Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  public List<Diagnostic> warnings() {
    return doubt == null ? List.of() : List.of(source.diagnostic(doubtAt, "warning: " + doubt));
  }
}

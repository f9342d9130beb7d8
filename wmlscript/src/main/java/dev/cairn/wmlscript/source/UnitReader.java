package dev.cairn.wmlscript.source;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Constant;
import dev.cairn.wmlscript.format.DecodedText;
import dev.cairn.wmlscript.format.Decoder;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.text.Assembler;
import dev.cairn.wmlscript.text.Lexer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a unit in any of its three forms, which it tells apart by content and then by name. */
public final class UnitReader {
  private static final int SAMPLE_BYTES = 64;

  /** A content type in a pragma, or a comment in the first two lines as editors write it. */
  private static final String DECLARED =
      "(?im)(?:^[ \\t]{0,9}use\\s{1,9}meta\\s[^;]{0,99};\\s{0,9}charset"
          + "|\\A(?:.{0,200}\\R)?[ \\t]{0,9}/[/*].{0,200}?(?:coding|charset))"
          + "[ \\t]{0,9}[:=][ \\t]{0,9}([-\\w.]+)";

  private static final String NO_CHARACTER_SET =
      "warning: the unit names no character set, so its strings are read as Latin-1";

  private UnitReader() {}

  public static Unit read(String name, byte[] content) {
    return read(name, content, null, null, new ArrayList<>());
  }

  /**
   * Reads a unit, whose encoding {@link DecodedText} chooses.
   *
   * @param doubts gets a warning if a string of the unit may be garbled
   */
  public static Unit read(
      String name,
      byte[] content,
      @Nullable Charset labelled,
      @Nullable Charset usual,
      List<Diagnostic> doubts) {
    try {
      if (isBytecode(name, content)) {
        Unit unit = Decoder.decode(content);
        if (unit.characterSet() == CharacterSets.UNKNOWN && hasLegacyString(unit)) {
          doubts.add(Diagnostic.of(NO_CHARACTER_SET).inFile(name));
        }
        return unit;
      }
      int limit = hasExtension(name, ".wmls") ? Bounds.UNIT_BYTES : Bounds.ASSEMBLY_BYTES;
      Bounds.checkSize(content.length, limit, "the text");
      DecodedText text = DecodedText.of(name, content, labelled, DECLARED, usual);
      Unit unit = read(text.source());
      if (text.doubt() != null && !hasOnlyAscii(unit)) {
        doubts.addAll(text.warnings());
      }
      return unit;
    } catch (InputException refused) {
      throw refused.inFile(name);
    }
  }

  private static boolean hasLegacyString(Unit unit) {
    for (Constant constant : unit.constants()) {
      if (constant.type() == Constant.Type.EXTERNAL
          && CharacterSets.decode(constant.bytes(), CharacterSets.UTF_8) == null) {
        return true;
      }
    }
    return false;
  }

  /** If so, the doubtful bytes were in comments. */
  private static boolean hasOnlyAscii(Unit unit) {
    for (Constant constant : unit.constants()) {
      for (byte octet : constant.bytes()) {
        if (octet < 0) {
          return false;
        }
      }
    }
    return true;
  }

  public static Unit read(SourceText text) {
    boolean assembly = new Lexer(text).peek().is(".") || hasExtension(text.name(), ".wmlsasm");
    return assembly ? Assembler.assemble(text) : SourceCompiler.compile(text);
  }

  /** Whether the content is meant as bytecode, even if it is damaged. */
  public static boolean isBytecode(String name, byte[] content) {
    if (content.length == 0 || isUtf16(content)) {
      return false;
    }
    int sampled = hasExtension(name, ".wmlsc") ? Math.min(content.length, SAMPLE_BYTES) : 1;
    for (int i = 0; i < sampled; i++) {
      if (content[i] >= 0 && content[i] < '\t') {
        return true;
      }
    }
    return false;
  }

  /** No unit of bytecode has a zero in every other one of its first eight bytes. */
  private static boolean isUtf16(byte[] content) {
    if (content.length < 8) {
      return false;
    }
    boolean marked = (content[0] | 1) == -1 && (content[0] ^ content[1]) == 1;
    boolean bigEndian = (content[0] | content[2] | content[4] | content[6]) == 0 && content[1] != 0;
    boolean littleEndian = (content[1] | content[3] | content[5] | content[7]) == 0;
    return marked || bigEndian || (littleEndian && content[0] >= '\t');
  }

  private static boolean hasExtension(String name, String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith(extension);
  }
}

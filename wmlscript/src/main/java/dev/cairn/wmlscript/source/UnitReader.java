package dev.cairn.wmlscript.source;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.Decoder;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.text.Assembler;
import dev.cairn.wmlscript.text.Lexer;
import java.util.Locale;

/** Reads a unit in any of its three forms, which it tells apart by content and then by name. */
public final class UnitReader {
  private static final int SAMPLE_BYTES = 64;

  private UnitReader() {}

  public static Unit read(String name, byte[] content) {
    try {
      if (isBytecode(name, content)) {
        return Decoder.decode(content);
      }
      int limit = hasExtension(name, ".wmls") ? Bounds.UNIT_BYTES : Bounds.ASSEMBLY_BYTES;
      Bounds.checkSize(content.length, limit, "the text");
      return read(SourceText.decodeOrLatin1(name, content));
    } catch (InputException refused) {
      throw refused.inFile(name);
    }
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

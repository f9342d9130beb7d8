package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcException;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.ArrayList;
import java.util.List;

/** Assembles {@code .abcasm} text. It does not verify, so that faulty files can be rebuilt too. */
public final class Assembler {
  private Assembler() {}

  /** Throws {@code InputException}, with the place, at the first fault. */
  public static Assembly assemble(SourceText source) {
    Scanner in = new Scanner(source);
    in.nextLine();
    if (in.skipWord("abcasm")) {
      int start = in.position();
      int version = in.integer(1, Integer.MAX_VALUE);
      if (version > Keywords.VERSION) {
        throw in.fault(start, "this text is version " + version + ", and needs a newer Cairn");
      }
      in.endLine();
      in.nextLine();
    }
    int swfVersion = 0;
    String rootClass = null;
    if (in.skipWord("movie")) {
      swfVersion = in.integer(1, 0xff);
      rootClass = in.skipWord("root") ? tagString(in) : null;
      in.endLine();
    }
    List<AbcBlock> blocks = new ArrayList<>();
    while (in.nextLine()) {
      blocks.add(block(in));
    }
    if (blocks.isEmpty() && swfVersion == 0) {
      throw in.expected("a script");
    }
    return new Assembly(swfVersion, rootClass, blocks);
  }

  private static AbcBlock block(Scanner in) {
    int start = in.position();
    int version = AbcFile.MAJOR_VERSION << 16 | AbcFile.MINOR_VERSION;
    String name = "";
    boolean lazy = false;
    if (in.skipWord("abc")) {
      version = Character.isDigit(in.peek()) ? in.version() : version;
      name = in.peek() == '"' ? tagString(in) : name;
      lazy = in.skipWord("lazy");
      in.endLine();
    }
    byte[] bytes = new FileParser(in).parse(version >> 16, version & 0xffff).toBytes();
    try {
      AbcFile.read(bytes);
    } catch (AbcException | InputException e) {
      throw in.fault(start, "the result would not load: " + e.getMessage());
    }
    return new AbcBlock(name, lazy, bytes);
  }

  private static String tagString(Scanner in) {
    int start = in.position();
    String text = in.string();
    if (text.indexOf(0) >= 0) {
      throw in.fault(start, "a name in a movie cannot hold U+0000");
    }
    return text;
  }
}

package dev.cairn.ngs.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import dev.cairn.ngs.format.Constant.Kind;
import dev.cairn.ngs.format.JscFile.DebugRecord;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.JscFile.Section;
import dev.cairn.ngs.format.JscFile.SourceFile;
import dev.cairn.ngs.format.JscFile.SourceLine;
import java.util.ArrayList;
import java.util.List;

/** Reads the sections of a file. The instructions are the verifier's to check. */
public final class Decoder extends ByteReader {
  private Decoder(byte[] data, int start, int end) {
    super(data, start, end);
  }

  /** Whether the bytes start as byte-code does. */
  public static boolean recognizes(byte[] bytes) {
    int start = firstLineLength(bytes);
    return bytes.length - start >= 4
        && new ByteReader(bytes, start, bytes.length).i32be() == JscFile.MAGIC;
  }

  public static JscFile decode(byte[] bytes) {
    if (bytes.length > JscFile.MAX_FILE_BYTES) {
      throw tooLarge(JscFile.MAX_FILE_BYTES, "bytes in a file", JscFile.MAX_FILE_BYTES);
    }
    return new Decoder(bytes, 0, bytes.length).file();
  }

  private static InputException tooLarge(int offset, String what, int limit) {
    return new InputException(
        InputException.Kind.TOO_LARGE,
        Diagnostic.atOffset(offset, "more than the limit of " + limit + " " + what));
  }

  private static int firstLineLength(byte[] bytes) {
    if (bytes.length == 0 || bytes[0] != '#') {
      return 0;
    }
    int length = 1;
    while (length < bytes.length && bytes[length - 1] != '\n') {
      length++;
    }
    return length;
  }

  private JscFile file() {
    String firstLine = text(firstLineLength(data));
    if (!recognizes(data)) {
      throw malformed(position, "not NGS byte-code: expected the magic number 0xc0014a53");
    }
    skip(4);
    int count = count(u32(), 8, "sections");
    if (count > JscFile.MAX_SECTIONS) {
      throw tooLarge(position - 4, "sections", JscFile.MAX_SECTIONS);
    }
    List<Section> sections = new ArrayList<>();
    Decoder absent = new Decoder(data, end, end);
    Decoder[] known = {absent, absent, absent, absent};
    for (int i = 0; i < count; i++) {
      int header = position;
      int type = i32be();
      int start = skip(u32());
      Decoder body = new Decoder(data, start, position);
      Section section = new Section(type, body.remaining(), "");
      if (!section.isKnown()) {
        section = new Section(type, section.length(), body.text(section.length()));
      } else if (known[type] == absent) {
        known[type] = body;
      } else {
        throw malformed(header, "a second " + section.name() + " section");
      }
      sections.add(section);
    }
    if (!atEnd()) {
      throw malformed(position, remaining() + " bytes follow the last section");
    }
    Decoder codeSection = known[Section.CODE];
    int codeOffset = codeSection.position;
    byte[] code = codeSection.bytes(codeSection.remaining());
    Decoder symtab = known[Section.SYMTAB];
    List<Function> functions = symtab == absent ? List.of() : symtab.functions(code.length);
    if (code.length > 0 && (functions.isEmpty() || functions.get(0).start() > 0)) {
      throw malformed(codeOffset, "no function in the symtab section starts at this code");
    }
    List<Constant> constants = known[Section.CONSTANTS].constants();
    return new JscFile(
        firstLine, sections, code, codeOffset, constants, functions, known[Section.DEBUG].debug());
  }

  private List<Constant> constants() {
    List<Constant> constants = new ArrayList<>();
    while (!atEnd()) {
      if (constants.size() == JscFile.MAX_ENTRIES) {
        throw tooLarge(position, "constants", JscFile.MAX_ENTRIES);
      }
      Kind kind = constantKind();
      constants.add(
          switch (kind) {
            case NULL, NAN -> Constant.of(kind, 0);
            case BOOLEAN -> Constant.of(kind, u8());
            case INTEGER -> Constant.of(kind, i32be());
            case FLOAT -> Constant.of(kind, i64le());
            case STRING -> Constant.of(kind, text(u32()));
            case SYMBOL -> Constant.of(kind, name());
            case REGEXP -> new Constant(kind, u8(), text(u32()));
          });
    }
    return constants;
  }

  private Kind constantKind() {
    int tag = u8();
    for (Kind kind : Kind.values()) {
      if (kind.tag == tag) {
        return kind;
      }
    }
    throw malformed(position - 1, "expected a constant's tag (1-5, 10, 11 or 13), found " + tag);
  }

  private List<Function> functions(int codeLength) {
    int count = count(u32(), 5, "functions");
    if (count > JscFile.MAX_ENTRIES) {
      throw tooLarge(position - 4, "functions", JscFile.MAX_ENTRIES);
    }
    String[] names = new String[count];
    int[] starts = new int[count + 1];
    starts[count] = codeLength;
    for (int i = 0; i < count; i++) {
      names[i] = name();
      long start = u32();
      int least = i == 0 ? 0 : starts[i - 1];
      if (start < least || start > codeLength) {
        String expected = "expected a code offset from " + least + " to " + codeLength;
        throw malformed(
            position - 4, "function " + names[i] + ": " + expected + ", found " + start);
      }
      starts[i] = (int) start;
    }
    if (!atEnd()) {
      throw malformed(position, remaining() + " bytes follow the last of " + count + " functions");
    }
    List<Function> functions = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      functions.add(new Function(names[i], starts[i], starts[i + 1]));
    }
    return functions;
  }

  private List<DebugRecord> debug() {
    List<DebugRecord> records = new ArrayList<>();
    while (!atEnd()) {
      int tag = u8();
      switch (tag) {
        case SourceFile.TAG -> records.add(new SourceFile(text(u32())));
        case SourceLine.TAG -> records.add(new SourceLine(i32be(), i32be()));
        default ->
            throw malformed(position - 1, "expected a debug record's tag (1 or 2), found " + tag);
      }
    }
    return records;
  }

  private long u32() {
    return Integer.toUnsignedLong(i32be());
  }

  private String text(long length) {
    return new String(data, skip(length), (int) length, ISO_8859_1);
  }

  private String name() {
    int nul = position;
    while (nul < end && data[nul] != 0) {
      nul++;
    }
    if (nul == end) {
      throw malformed(position, "this name has no NUL before the end of its section");
    }
    if (nul - position > JscFile.MAX_NAME_BYTES) {
      throw tooLarge(position, "bytes in a name", JscFile.MAX_NAME_BYTES);
    }
    String name = text(nul - position);
    position++;
    return name;
  }
}

package dev.cairn.ngs.format;

import java.util.ArrayList;
import java.util.List;

/**
 * A decoded {@code .jsc} file, from which the same bytes can be written again. Names hold one
 * character for each byte.
 *
 * @param firstLine the line before the header, from its {@code #} to its line feed, or empty
 * @param sections every section, in the order of the file
 * @param codeOffset where the code starts in the file
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing writes to the bytes, or compares files.
public record JscFile(
    String firstLine,
    List<Section> sections,
    byte[] code,
    int codeOffset,
    List<Constant> constants,
    List<Function> functions,
    List<DebugRecord> debug) {

  public static final int MAGIC = 0xc0014a53;
  public static final int MAX_FILE_BYTES = 16 << 20;
  public static final int MAX_FUNCTION_BYTES = 1 << 20;
  public static final int MAX_SECTIONS = 1000;
  public static final int MAX_NAME_BYTES = 4096;

  /** The most constants, and the most functions. */
  public static final int MAX_ENTRIES = 500_000;

  /** The names of the sections that have a meaning, by type. */
  public static final List<String> SECTION_NAMES = List.of("code", "constants", "symtab", "debug");

  /** The sections that have content, as the original orders them. */
  public static List<Section> usualSections(
      List<Constant> constants, List<Function> functions, List<DebugRecord> debug) {
    List<Section> usual = new ArrayList<>();
    if (!functions.isEmpty() && functions.get(functions.size() - 1).end() > 0) {
      usual.add(new Section(Section.CODE, 0, ""));
    }
    if (!constants.isEmpty()) {
      usual.add(new Section(Section.CONSTANTS, 0, ""));
    }
    if (!functions.isEmpty()) {
      usual.add(new Section(Section.SYMTAB, 0, ""));
    }
    if (!debug.isEmpty()) {
      usual.add(new Section(Section.DEBUG, 0, ""));
    }
    return usual;
  }

  /** A section. {@code content} is kept only if the type has no meaning. */
  public record Section(int type, int length, String content) {
    public static final int CODE = 0;
    public static final int CONSTANTS = 1;
    public static final int SYMTAB = 2;
    public static final int DEBUG = 3;

    public boolean isKnown() {
      return type >= CODE && type <= DEBUG;
    }

    public String name() {
      return isKnown() ? SECTION_NAMES.get(type) : "type " + Integer.toUnsignedString(type);
    }
  }

  /** A function: a range of the code. */
  public record Function(String name, int start, int end) {
    /** The name of the function that holds a file's statements. */
    public static final String TOP_LEVEL = ".global";

    public boolean isTopLevel() {
      return name.equals(TOP_LEVEL);
    }
  }

  /** A record of the debug section. */
  public sealed interface DebugRecord {}

  /** Names the source of the lines that follow. */
  public record SourceFile(String name) implements DebugRecord {
    static final int TAG = 1;
  }

  /** The line of the code from an offset on. */
  public record SourceLine(int offset, int line) implements DebugRecord {
    static final int TAG = 2;
  }
}

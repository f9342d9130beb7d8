package dev.cairn.ngs.source;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.SourceText;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Encoder;
import dev.cairn.ngs.format.JscFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the functions, constants and lines of the file that is being compiled. */
final class FileBuilder {
  private static final int MAX_WARNINGS = 100;

  /** The most that the file needs for a constant, function or line, besides any text. */
  private static final int ENTRY_BYTES = 9;

  final SourceText source;
  final List<Diagnostic> warnings = new ArrayList<>();
  private final ByteWriter code = new ByteWriter();
  private final List<Constant> constants = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<JscFile.Function> functions = new ArrayList<>();
  private final List<JscFile.DebugRecord> debug = new ArrayList<>();
  private int privateNames;

  /** It starts with the room for the header and the section table. */
  private long size = 64;

  /**
   * Starts a file.
   *
   * @param debugName the source's name as bytes, or empty for a file without lines
   */
  FileBuilder(SourceText source, String debugName) {
    this.source = source;
    if (!debugName.isEmpty()) {
      debug.add(new JscFile.SourceFile(debugName));
      size += debugName.length();
    }
  }

  /** Equal literals are one constant, and so equal patterns share their {@code lastIndex}. */
  int constant(Constant constant, int at) {
    Integer known = indexes.putIfAbsent(constant.key(), constants.size());
    if (known != null) {
      return known;
    }
    constants.add(constant);
    count(constants.size(), "the number of constants", at);
    grow(ENTRY_BYTES + constant.text().length(), at);
    return constants.size() - 1;
  }

  /** A name for a function that other files cannot see. */
  String privateName() {
    return ".F:" + privateNames++;
  }

  /**
   * Adds a function.
   *
   * @param lines pairs of an offset in {@code body} and a line
   */
  void function(String name, byte[] body, IntList lines, int at) {
    int start = code.size();
    code.bytes(body);
    functions.add(new JscFile.Function(name, start, code.size()));
    count(functions.size(), "the number of functions", at);
    for (int i = 0; i < lines.size() && !debug.isEmpty(); i += 2) {
      debug.add(new JscFile.SourceLine(start + lines.get(i), lines.get(i + 1)));
    }
    grow(body.length + name.length() + ENTRY_BYTES * (1 + lines.size() / 2), at);
  }

  void warn(int at, String message) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(source.diagnostic(at, "warning: " + message));
    }
  }

  private void count(int entries, String what, int at) {
    if (entries > JscFile.MAX_ENTRIES) {
      throw Faults.tooLarge(source, at, what, Integer.toString(JscFile.MAX_ENTRIES));
    }
  }

  private void grow(int bytes, int at) {
    size += bytes;
    if (size > JscFile.MAX_FILE_BYTES) {
      throw Faults.tooLarge(source, at, "the byte-code", (JscFile.MAX_FILE_BYTES >> 20) + " MiB");
    }
  }

  byte[] encode() {
    List<JscFile.Section> sections = JscFile.usualSections(constants, functions, debug);
    return Encoder.encode(
        new JscFile("", sections, code.toByteArray(), 0, constants, functions, debug));
  }
}

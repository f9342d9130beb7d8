package dev.cairn.ngs.format;

import dev.cairn.ngs.format.JscFile.DebugRecord;
import dev.cairn.ngs.format.JscFile.SourceFile;
import dev.cairn.ngs.format.JscFile.SourceLine;
import java.util.Map;
import java.util.TreeMap;

/** Finds the source position of an instruction in the debug section. */
public final class LineTable {
  private record Position(String file, int line) {}

  private final TreeMap<Integer, Position> byOffset = new TreeMap<>();

  public LineTable(JscFile file) {
    String source = null;
    for (DebugRecord record : file.debug()) {
      if (record instanceof SourceFile named) {
        // Every error and every frame of a trace repeats the name.
        source = named.name().substring(0, Math.min(named.name().length(), JscFile.MAX_NAME_BYTES));
      } else if (source != null && record instanceof SourceLine line && line.offset() >= 0) {
        byOffset.put(line.offset(), new Position(source, line.line()));
      }
    }
  }

  /** The offset of the record for the instruction that <em>ends</em> here, or -1 if none is. */
  public int recordFor(int instructionEnd) {
    Integer offset = byOffset.floorKey(instructionEnd);
    return offset == null ? -1 : offset;
  }

  /** {@code file:line} for a result of {@link #recordFor}; empty for -1. */
  public String position(int record) {
    Map.Entry<Integer, Position> entry = byOffset.floorEntry(record);
    return entry == null
        ? ""
        : entry.getValue().file() + ":" + Integer.toUnsignedString(entry.getValue().line());
  }
}

package dev.cairn.wasm.format;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The file and line that each instruction was assembled from.
 *
 * <p>They are in the custom section {@value #SECTION}: the version (1), a vector of file names, and
 * a vector of rows. A row is three LEB128 integers: the bytes since the last row (at first, since
 * the start of the code section's payload), the file, and the signed change of the line.
 */
public final class SourceLines {
  public static final String SECTION = "cairn.lines";
  public static final int VERSION = 1;

  private final List<String> files = new ArrayList<>();
  private final IntList fileOfRow = new IntList();
  private final IntList lineOfRow = new IntList();
  private final int[] offsets;

  SourceLines(DecodedModule module) {
    IntList starts = new IntList();
    Section section = module.customSection(SECTION);
    try {
      for (Section code : module.sections) {
        if (section != null && code.kind() == SectionKind.CODE) {
          read(
              new BinaryReader(module.bytes, section.start(), section.end()), code.start(), starts);
        }
      }
    } catch (InputException damaged) {
      starts.truncate(0);
    }
    offsets = starts.toArray();
  }

  private void read(BinaryReader in, int codeStart, IntList starts) {
    if (in.u32() != VERSION) {
      return;
    }
    for (int left = in.vectorLength("files"); left > 0; left--) {
      files.add(in.name());
    }
    int offset = codeStart;
    int line = 0;
    for (int left = in.vectorLength("rows"); left > 0; left--) {
      offset += in.u32();
      int file = in.u32();
      line += in.s32();
      if (file < 0 || file >= files.size()) {
        throw in.malformed(in.position(), "unknown file");
      }
      starts.add(offset);
      fileOfRow.add(file);
      lineOfRow.add(line);
    }
  }

  /** The place of the instruction at a byte offset of the module, as {@code file:line}. */
  public @Nullable String describe(int offset) {
    int found = Arrays.binarySearch(offsets, offset);
    int row = found >= 0 ? found : -found - 2;
    return row < 0 ? null : files.get(fileOfRow.get(row)) + ":" + lineOfRow.get(row);
  }
}

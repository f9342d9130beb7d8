package dev.cairn.wasm.text.print;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.BinaryReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Section;
import java.util.HashMap;
import java.util.Map;

/** A module's branch hints, which WAT keeps as annotations because code offsets may change. */
final class BranchHints {
  static final String SECTION = "metadata.code.branch_hint";

  private final DecodedModule module;
  private final Map<Long, Integer> hints = new HashMap<>();

  BranchHints(DecodedModule module) {
    this.module = module;
    Section section = module.customSection(SECTION);
    try {
      if (section != null) {
        read(new BinaryReader(module.bytes(), section.start(), section.end()));
      }
    } catch (InputException damaged) {
      hints.clear();
    }
  }

  private void read(BinaryReader in) {
    for (int functions = in.vectorLength("functions"); functions > 0; functions--) {
      int function = in.u32();
      for (int left = in.vectorLength("hints"); left > 0; left--) {
        int offset = in.u32();
        in.u32();
        hints.put(key(function, offset), in.u8() & 1);
      }
    }
  }

  private static long key(int function, int offset) {
    return (long) function << 32 | Integer.toUnsignedLong(offset);
  }

  /** The annotation for the instruction at an offset in a body, with a space; or nothing. */
  String at(int function, int offset) {
    Integer hint = hints.isEmpty() ? null : hints.get(key(function, offset));
    int code = module.bytes()[module.bodyStart(function) + offset];
    boolean isBranch = code == Opcode.IF.code() || code == Opcode.BR_IF.code();
    return hint == null || !isBranch ? "" : "(@" + SECTION + " \"\\0" + hint + "\") ";
  }
}

package dev.cairn.wasm.text.study;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.study.Anatomy;
import dev.cairn.wasm.format.BinaryReader;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.SegmentMode;
import dev.cairn.wasm.format.Space;
import java.util.ArrayList;
import java.util.List;

/**
 * WebAssembly has no string constants, so this finds text in its data: runs of UTF-8, and of ASCII
 * in UTF-16. The names of imported strings count too.
 */
final class DataStrings {
  /** Shorter runs are mostly numbers, unless they are all that a segment has. */
  private static final int SHORTEST = 4;

  /**
   * A string in a data segment or a global.
   *
   * @param address in memory, or -1 if it has no fixed one
   */
  record Found(String text, Space space, int index, long address) {
    Anatomy.Text described() {
      String place = address >= 0 ? "0x" + Long.toHexString(address) : space.noun() + " " + index;
      return new Anatomy.Text(text, place);
    }
  }

  private DataStrings() {}

  static List<Found> of(DecodedModule module) {
    List<Found> found = new ArrayList<>();
    for (Import item : module.imports()) {
      if (item.kind() == ExternalKind.GLOBAL && item.module().equals("'")) {
        found.add(new Found(item.name(), Space.GLOBAL, item.index(), -1));
      }
    }
    for (int i = 0; i < module.data().size(); i++) {
      scan(module, i, found);
    }
    return found;
  }

  private static void scan(DecodedModule module, int index, List<Found> found) {
    DataSegment segment = module.data().get(index);
    byte[] bytes = module.bytes();
    long base = address(module, segment);
    int end = segment.start() + segment.length();
    for (int start = segment.start(); start < end; ) {
      int stop = start;
      while (stop + 1 < end && isAsciiText(bytes[stop]) && bytes[stop + 1] == 0) {
        stop += 2;
      }
      boolean isWide = stop - start >= 2 * SHORTEST;
      if (!isWide) {
        stop = endOfUtf8(bytes, start, end);
      }
      boolean isAll =
          start == segment.start() && (stop == end || (stop == end - 1 && bytes[stop] == 0));
      if (stop - start >= SHORTEST || (isAll && stop > start)) {
        String text = new String(bytes, start, stop - start, isWide ? UTF_16LE : UTF_8);
        found.add(
            new Found(text, Space.DATA, index, base < 0 ? -1 : base + start - segment.start()));
      }
      start = Math.max(stop, start + 1);
    }
  }

  private static int endOfUtf8(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end) {
      int lead = bytes[at] & 0xFF;
      int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC2 ? 2 : 1;
      boolean isText =
          length == 1
              ? isAsciiText(bytes[at])
              : at + length <= end && BinaryReader.utf8(bytes, at, length) != null;
      if (!isText) {
        break;
      }
      at += length;
    }
    return at;
  }

  private static boolean isAsciiText(byte b) {
    return (b >= ' ' && b <= '~') || b == '\n' || b == '\t' || b == '\r';
  }

  private static long address(DecodedModule module, DataSegment segment) {
    if (segment.mode() != SegmentMode.ACTIVE) {
      return -1;
    }
    CodeReader in = module.expression(segment.offsetExpression());
    Opcode opcode = in.next();
    long value = opcode == Opcode.I32_CONST ? Integer.toUnsignedLong(in.i32()) : in.i64();
    boolean isConstant = opcode == Opcode.I32_CONST || opcode == Opcode.I64_CONST;
    return isConstant && in.next() == Opcode.END ? value : -1;
  }
}

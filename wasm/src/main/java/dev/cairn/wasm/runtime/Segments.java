package dev.cairn.wasm.runtime;

import dev.cairn.wasm.Trap;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Space;
import org.jspecify.annotations.Nullable;

/** What one instance has left of its module's data and element segments. */
final class Segments {
  static final @Nullable Object[] NO_ELEMENTS = new Object[0];

  final @Nullable Object[][] elements;
  final boolean[] droppedData;
  private final DecodedModule module;

  Segments(DecodedModule module) {
    this.module = module;
    elements = new Object[module.count(Space.ELEMENT)][];
    droppedData = new boolean[module.count(Space.DATA)];
  }

  byte[] dataBytes() {
    return module.bytes();
  }

  /** Where a range of a data segment starts in {@link #dataBytes}. Traps if it is out of bounds. */
  int dataStart(int data, long offset, long length) {
    DataSegment segment = module.data().get(data);
    if (!Traps.fits(offset, length, droppedData[data] ? 0 : segment.length())) {
      throw new Trap(Trap.Kind.MEMORY_OUT_OF_BOUNDS, "past the end of data segment " + data);
    }
    return segment.start() + (int) offset;
  }

  /** An element segment. Traps if the range is out of its bounds. */
  @Nullable Object[] elements(int element, long offset, long count) {
    if (!Traps.fits(offset, count, elements[element].length)) {
      throw new Trap(Trap.Kind.TABLE_OUT_OF_BOUNDS, "past the end of element segment " + element);
    }
    return elements[element];
  }
}

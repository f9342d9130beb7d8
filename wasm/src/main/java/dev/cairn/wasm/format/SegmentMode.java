package dev.cairn.wasm.format;

/** When a segment is used: at instantiation, by an instruction, or only to declare references. */
public enum SegmentMode {
  ACTIVE,
  PASSIVE,
  DECLARATIVE
}

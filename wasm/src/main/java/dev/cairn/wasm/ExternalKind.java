package dev.cairn.wasm;

/** What a module can import or export. */
public enum ExternalKind {
  FUNCTION,
  TABLE,
  MEMORY,
  GLOBAL,
  TAG
}

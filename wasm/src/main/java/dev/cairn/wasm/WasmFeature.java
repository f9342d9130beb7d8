package dev.cairn.wasm;

/**
 * A part of WebAssembly beyond version 1.0, for {@link WasmModule.Loader#without}. Later releases
 * may add more.
 */
public enum WasmFeature {
  SIGN_EXTENSION,
  SATURATING_TRUNCATION,
  MULTI_VALUE,
  BULK_MEMORY,
  /** {@link #FUNCTION_REFERENCES} builds on this. */
  REFERENCE_TYPES,
  /** {@link #RELAXED_SIMD} builds on this. */
  SIMD,
  RELAXED_SIMD,
  TAIL_CALLS,
  /** {@link #LEGACY_EXCEPTIONS} builds on this. */
  EXCEPTIONS,
  /** The {@code try} and {@code catch} that came before {@code try_table}. */
  LEGACY_EXCEPTIONS,
  /** {@link #GC} builds on this. */
  FUNCTION_REFERENCES,
  GC,
  MULTI_MEMORY,
  MEMORY64,
  EXTENDED_CONSTANTS,
  /** Shared memories and atomic instructions. */
  THREADS
}

package dev.cairn.wasm.format;

/** The parts of WebAssembly, named after the proposals that brought them. All are always on. */
public enum Feature {
  CORE("core"),
  SIGN_EXTENSION("sign-extension"),
  SATURATING_TRUNCATION("saturating-truncation"),
  MULTI_VALUE("multi-value"),
  BULK_MEMORY("bulk-memory"),
  REFERENCE_TYPES("reference-types"),
  SIMD("simd"),
  RELAXED_SIMD("relaxed-simd"),
  TAIL_CALLS("tail-calls"),
  EXCEPTIONS("exceptions"),
  LEGACY_EXCEPTIONS("legacy-exceptions"),
  FUNCTION_REFERENCES("function-references"),
  GC("gc"),
  MULTI_MEMORY("multi-memory"),
  MEMORY64("memory64"),
  EXTENDED_CONSTANTS("extended-constants"),
  THREADS("threads");

  private final String text;

  Feature(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  int bit() {
    return 1 << ordinal();
  }
}

package dev.cairn.embedding;

import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files that a release stored. Every later release must open them as they are. */
final class Samples {
  private Samples() {}

  static InputStream open(String name) {
    return Samples.class.getResourceAsStream("/stored/" + name);
  }

  static WasmModule module(String name) {
    try (InputStream in = open(name)) {
      return WasmModule.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Allocator;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.WasmImport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** An untrusted pattern, compiled by Oniguruma in an instance of its own. */
final class Regex implements AutoCloseable {
  /** What Emscripten expects of its host. */
  private static final class Emscripten {
    @WasmImport("emscripten_memcpy_big")
    void copy(Caller caller, int to, int from, int length) {
      caller.memory().write(to, caller.memory().readBytes(from, length));
    }

    @WasmImport("emscripten_resize_heap")
    boolean resize(Caller caller, int bytes) {
      Memory memory = caller.memory();
      try {
        memory.grow((Integer.toUnsignedLong(bytes) - memory.size()) / Memory.PAGE_BYTES + 1);
        return true;
      } catch (MemoryLimitException e) {
        return false;
      }
    }
  }

  private static final Imports IMPORTS =
      Imports.builder().functions("env", new Emscripten()).trapOnMissingFunctions().build();
  private static final Limits LIMITS =
      Limits.DEFAULT.withMemory(64 << 20).withTimeout(Duration.ofSeconds(1));

  private final Instance instance = Onig.module().instantiate(IMPORTS, LIMITS);
  private final Onig onig = Onig.of(instance);
  private final Allocator allocator = instance.allocator("omalloc", "ofree");
  private final int scanner;
  private final Snapshot compiled;
  private int searches;

  Regex(String pattern) {
    onig.wasmCallCtors();
    String noError = lastError();
    // The library takes an array of patterns and an array of their lengths.
    try (Allocator.Buffer text = allocator.copy(pattern);
        Allocator.Buffer arrays = allocator.allocate(8)) {
      onig.memory().writeInt(arrays.pointer(), text.pointer());
      onig.memory().writeInt(arrays.pointer() + 4, text.length());
      scanner = onig.createOnigScanner(arrays.pointer(), arrays.pointer() + 4, 1);
    }
    // It returns a scanner even for a malformed pattern.
    if (!lastError().equals(noError)) {
      throw new IllegalArgumentException(lastError());
    }
    compiled = instance.snapshot();
  }

  private String lastError() {
    return onig.memory().readCString(onig.getLastOnigError());
  }

  /** The first match and then its groups, or nothing. */
  List<String> find(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    try (Allocator.Buffer buffer = allocator.copy(bytes)) {
      int match =
          onig.findNextOnigScannerMatch(
              scanner, ++searches, buffer.pointer(), buffer.length(), 0, 0);
      return match == 0 ? List.of() : groups(match, bytes);
    } catch (GuestException e) {
      // The library was stopped midway, so its heap cannot be trusted.
      instance.reset(compiled);
      throw e;
    }
  }

  /** A match is the pattern's index, a count of groups, and each group's start and end. */
  private List<String> groups(int match, byte[] text) {
    Memory memory = onig.memory();
    List<String> groups = new ArrayList<>();
    for (int i = 0; i < memory.readInt(match + 4); i++) {
      int start = memory.readInt(match + 8 + 8 * i);
      int end = memory.readInt(match + 12 + 8 * i);
      groups.add(start < 0 ? "" : new String(text, start, end - start, UTF_8));
    }
    return groups;
  }

  @Override
  public void close() {
    instance.close();
  }
}

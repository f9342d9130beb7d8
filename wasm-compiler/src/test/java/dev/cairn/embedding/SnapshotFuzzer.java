package dev.cairn.embedding;

import dev.cairn.core.CairnException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** Edits a stored snapshot and mends its checksum. The result is refused, traps or runs. */
public final class SnapshotFuzzer {
  private static final WasmModule MODULE = Samples.module("stateful.wasm");

  /** The bytes of the sample before and after its one page of memory. */
  private static final int HEAD = 54;

  private static final int PAGE = 1 << 16;

  private SnapshotFuzzer() {}

  public static void fuzzerTestOneInput(byte[] edits) throws IOException {
    runs(edits);
  }

  /** Each edit is two bytes of position, outside the page, and a value. */
  static boolean runs(byte[] edits) throws IOException {
    byte[] file;
    try (InputStream in = Samples.open("stateful-1.snapshot")) {
      file = in.readAllBytes();
    }
    for (int i = 0; i + 3 <= edits.length; i += 3) {
      int at = ByteBuffer.wrap(edits).getChar(i) % (file.length - PAGE);
      file[at < HEAD ? at : at + PAGE] = edits[i + 2];
    }
    CRC32 checksum = new CRC32();
    checksum.update(file, 0, file.length - 4);
    ByteBuffer.wrap(file).putInt(file.length - 4, (int) checksum.getValue());
    try {
      Snapshot snapshot = Snapshot.load(MODULE, new ByteArrayInputStream(file));
      snapshot
          .instantiate(Imports.NONE, Limits.DEFAULT.withFuel(100_000))
          .function("report")
          .call();
      return true;
    } catch (CairnException e) {
      return false;
    }
  }
}

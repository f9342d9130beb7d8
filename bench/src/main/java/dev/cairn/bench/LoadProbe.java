package dev.cairn.bench;

import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Prints the nanoseconds that one warm load of a module takes, then the bytes that it holds. */
final class LoadProbe {
  static final int SAMPLES = 15;

  private LoadProbe() {}

  /**
   * Takes the file, and the loads in a sample. A small module gets more, so that its samples last
   * as long as a large one's and meet as much noise.
   */
  public static void main(String[] args) throws IOException {
    byte[] module = Files.readAllBytes(Path.of(args[0]));
    int copies = Integer.parseInt(args[1]);
    long least = Long.MAX_VALUE;
    for (int sample = 0; sample < SAMPLES; sample++) {
      long began = System.nanoTime();
      for (int i = 0; i < copies; i++) {
        WasmModule.load(module);
      }
      least = Math.min(least, System.nanoTime() - began);
    }
    System.out.println(least / copies);

    long before = liveBytes();
    List<WasmModule> held = new ArrayList<>();
    try {
      for (int i = 0; i < SAMPLES * copies; i++) {
        held.add(WasmModule.load(module));
      }
      System.out.println((liveBytes() - before) / held.size());
    } finally {
      Reference.reachabilityFence(held);
    }
  }

  private static long liveBytes() {
    // The serial collector compacts fully only on every fourth collection.
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      System.gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least;
  }
}

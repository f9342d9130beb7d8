package dev.cairn.bench;

import dev.cairn.ngs.NgsHost;
import dev.cairn.ngs.NgsProgram;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs a program again and again. Prints its last output, and its warm seconds on stderr. */
public final class NgsWarm {
  static final int WARM_UPS = 5;
  static final int MEASURED = 5;

  private NgsWarm() {}

  public static void main(String[] args) throws IOException {
    NgsProgram program = NgsProgram.load(Path.of(args[0]));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NgsHost host = NgsHost.builder().stdout(out).build();
    double[] seconds = new double[MEASURED];
    for (int i = -WARM_UPS; i < MEASURED; i++) {
      out.reset();
      long began = System.nanoTime();
      program.instantiate(host).close();
      if (i >= 0) {
        seconds[i] = (System.nanoTime() - began) / 1e9;
      }
    }
    Arrays.sort(seconds);
    out.writeTo(System.out);
    System.out.flush();
    System.err.println(seconds[MEASURED / 2]);
  }
}

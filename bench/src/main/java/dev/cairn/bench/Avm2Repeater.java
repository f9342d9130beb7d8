package dev.cairn.bench;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.core.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs an ActionScript program several times in one JVM, and prints the seconds of each run. */
public final class Avm2Repeater {
  private Avm2Repeater() {}

  /** The arguments are the program, its expected output, and the number of runs. */
  public static void main(String[] args) throws IOException {
    Avm2Program program = Avm2Program.load(Path.of(args[0]));
    String expected = Files.readString(Path.of(args[1]));
    for (int i = 0; i < Integer.parseInt(args[2]); i++) {
      StringBuilder output = new StringBuilder();
      Avm2Host host = Avm2Host.builder().trace(line -> output.append(line).append('\n')).build();
      long began = System.nanoTime();
      program.instantiate(host, Limits.DEFAULT).run();
      System.out.println((System.nanoTime() - began) / 1e9);
      if (!expected.contentEquals(output)) {
        throw new IllegalStateException("wrong output:\n" + output);
      }
    }
  }
}

package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** The outcome of one command line, run in this process. */
record Cairn(int status, String out, String err) {
  /** Each word is a string or a path. */
  static Cairn run(Object... words) {
    return runWithInput("", words);
  }

  static Cairn runWithInput(String stdin, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams = new Streams(new ByteArrayInputStream(stdin.getBytes(UTF_8)), out, err, "");
    List<String> line = Arrays.stream(words).map(String::valueOf).toList();
    try {
      return new Cairn(Main.execute(line, streams), out.toString(UTF_8), err.toString(UTF_8));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}

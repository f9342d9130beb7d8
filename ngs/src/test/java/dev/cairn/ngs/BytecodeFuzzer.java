package dev.cairn.ngs;

import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.ngs.Guests.Form;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.text.Assembler;
import dev.cairn.ngs.text.Summary;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Optional;

/**
 * A file is refused with its offset, or else it prints as text that gives the same bytes, every
 * function compiles, and it behaves alike with its stack in variables and in frames.
 */
public final class BytecodeFuzzer {
  private static final Limits LIMITS =
      Limits.DEFAULT
          .withFuel(20_000)
          .withAllocation(8 << 20)
          .withStackDepth(50)
          .withTimeout(Duration.ofSeconds(2));

  private BytecodeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    check(input, Form.VARIABLES);
  }

  /** Returns whether the file was valid. */
  static boolean check(byte[] input, Form form) {
    NgsProgram program;
    try {
      program = form.load("fuzz.jsc", input);
    } catch (InputException refused) {
      long offset = refused.diagnostics().get(0).offset();
      require(offset >= 0 && offset <= input.length, "no place in: " + refused.getMessage());
      return false;
    }
    JscFile file = program.code.file();
    Summary.of(file);
    String text = Guests.disassemble(file);
    byte[] again = Assembler.assemble("fuzz.jsasm", text.getBytes(StandardCharsets.UTF_8));
    require(Arrays.equals(input, again), "other bytes from:\n" + text);
    for (int i = 0; i < file.functions().size(); i++) {
      program.code.body(i, true, false);
    }
    Optional<String> outcome = outcome(program);
    Optional<String> framed = outcome(Form.FRAME.load("fuzz.jsc", input));
    // Frames count against the limits, and VM shows that count.
    if (outcome.isPresent() && framed.isPresent() && !text.contains("VM")) {
      require(outcome.equals(framed), outcome + " but with frames " + framed + " from:\n" + text);
    }
    return true;
  }

  /** What the program printed and how it ended, unless a limit ended it. */
  private static Optional<String> outcome(NgsProgram program) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Clock clock = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);
    NgsHost host = NgsHost.builder().stdout(out).stderr(out).clock(clock).build();
    String ending = "";
    try {
      program.instantiate(host, LIMITS).close();
    } catch (NgsException | NgsExitException ended) {
      ending = ended.getMessage();
    } catch (LimitException limit) {
      return Optional.empty();
    }
    return Optional.of(out.toString(StandardCharsets.ISO_8859_1) + ending);
  }

  static void require(boolean condition, String failure) {
    if (!condition) {
      throw new AssertionError(failure);
    }
  }
}

package dev.cairn.ngs;

import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.ngs.source.JsCompiler;
import java.time.Duration;

/** Source is refused with its line, or else gives a file that verifies and runs. */
public final class SourceFuzzer {
  private static final Limits LIMITS =
      Limits.DEFAULT.withFuel(20_000).withAllocation(8 << 20).withTimeout(Duration.ofSeconds(2));

  private SourceFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    byte[] bytes;
    try {
      bytes = JsCompiler.file("fuzz.js", input, "fuzz.js").bytes();
    } catch (InputException refused) {
      BytecodeFuzzer.require(refused.diagnostics().get(0).line() > 0, refused.getMessage());
      return;
    }
    NgsProgram program = NgsProgram.load("fuzz.jsc", bytes);
    try {
      program.instantiate(NgsHost.builder().build(), LIMITS).close();
    } catch (GuestException | NgsExitException ended) {
      String message = String.valueOf(ended.getMessage());
      BytecodeFuzzer.require(!message.endsWith(": stack underflow"), message);
    }
  }
}

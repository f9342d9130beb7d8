package dev.cairn.ngs;

import dev.cairn.core.InputException;
import dev.cairn.ngs.format.Decoder;
import dev.cairn.ngs.text.Assembler;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A text is refused with its line, or else gives a file that survives the round trip. */
public final class AssemblyFuzzer {
  private AssemblyFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    byte[] bytes;
    try {
      bytes = Assembler.assemble("fuzz.jsasm", input);
    } catch (InputException refused) {
      BytecodeFuzzer.require(refused.diagnostics().get(0).line() > 0, refused.getMessage());
      return;
    }
    String text = Guests.disassemble(Decoder.decode(bytes));
    byte[] again = Assembler.assemble("again.jsasm", text.getBytes(StandardCharsets.UTF_8));
    BytecodeFuzzer.require(Arrays.equals(bytes, again), "other bytes from:\n" + text);
  }
}

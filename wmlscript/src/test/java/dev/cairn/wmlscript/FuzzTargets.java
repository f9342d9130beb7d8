package dev.cairn.wmlscript;

import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wmlscript.compile.CompiledUnit;
import dev.cairn.wmlscript.format.Decoder;
import dev.cairn.wmlscript.format.Encoder;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.runtime.LinkedUnit;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.source.UnitReader;
import dev.cairn.wmlscript.text.Disassembler;
import dev.cairn.wmlscript.url.Url;
import dev.cairn.wmlscript.verify.Summary;
import dev.cairn.wmlscript.verify.VerifiedUnit;
import dev.cairn.wmlscript.verify.Verifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/**
 * What must hold for any input: it is refused at a place, or it prints, assembles again, compiles
 * and runs to a value or a fatal error. Anything else is thrown.
 */
public final class FuzzTargets {
  private static final Limits LIMITS =
      Limits.DEFAULT.withFuel(3000).withMemory(1 << 16).withStackDepth(50);

  private FuzzTargets() {}

  /** Jazzer's entry. The size in a header is put right, as mutation would seldom get past it. */
  public static void fuzzerTestOneInput(byte[] input) {
    if (UnitReader.isBytecode("", input)) {
      bytecode(input);
      if (!Decoder.hasHeader(input)) {
        bytecode(withTrueSize(input));
      }
    } else {
      text(input);
    }
  }

  static byte[] withTrueSize(byte[] input) {
    byte[] fixed = input.clone();
    if (fixed.length > 2 && fixed[1] < 0) {
      fixed[1] = (byte) (0x80 | ((fixed.length - 3) >> 7));
      fixed[2] = (byte) ((fixed.length - 3) & 0x7f);
    } else if (fixed.length > 1) {
      fixed[1] = (byte) (fixed.length - 2);
    }
    return fixed;
  }

  static void bytecode(byte[] input) {
    Unit unit;
    try {
      unit = Decoder.decode(input);
    } catch (InputException refused) {
      requirePlace(refused);
      return;
    }
    byte[] text = Disassembler.disassemble(unit).getBytes(StandardCharsets.UTF_8);
    if (!Arrays.equals(Encoder.encode(UnitReader.read("again.wmlsasm", text)), input)) {
      throw new AssertionError("the disassembly assembles to other bytes");
    }
    VerifiedUnit verified;
    try {
      verified = Verifier.verify(unit);
    } catch (InputException refused) {
      requirePlace(refused);
      return;
    }
    Summary.of(verified);
    CompiledUnit compiled = new CompiledUnit(verified);
    for (int function = 0; function < unit.functions().size(); function++) {
      compiled.entry(function, true);
    }
    run(compiled, input);
  }

  static void text(byte[] input) {
    Unit unit;
    try {
      unit = UnitReader.read("input", input);
    } catch (InputException refused) {
      requirePlace(refused);
      return;
    }
    byte[] bytecode = Encoder.encode(unit);
    Decoder.decode(bytecode);
    bytecode(bytecode);
  }

  private static void run(CompiledUnit compiled, byte[] bytecode) {
    WmlHost host =
        WmlHost.NONE
            .withBrowser(new MemoryBrowser("http://site.test/b/deck.wml#card"))
            .withLoader(url -> Resource.of("text/plain", bytecode));
    VerifiedUnit verified = compiled.verified();
    for (Map.Entry<String, Integer> export : verified.exports().entrySet()) {
      Object[] arguments =
          new Object[verified.unit().functions().get(export.getValue()).arguments()];
      Arrays.setAll(arguments, i -> i % 2 == 0 ? i : "1,2");
      Machine machine = new Machine(host.services(), LIMITS);
      LinkedUnit unit =
          machine.linker().add("input", Url.absolute("http://site.test/a/u"), compiled);
      try {
        machine.callFromHost(unit, "", export.getKey(), arguments);
      } catch (GuestException ended) {
        if (ended.getCause() != null) {
          throw new AssertionError("a Java exception ended the guest", ended);
        }
      }
    }
  }

  private static void requirePlace(InputException refused) {
    if (refused.diagnostics().stream().anyMatch(fault -> fault.line() == 0 && fault.offset() < 0)) {
      throw new AssertionError("an error has no place", refused);
    }
  }
}

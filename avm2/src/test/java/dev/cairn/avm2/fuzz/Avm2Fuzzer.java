package dev.cairn.avm2.fuzz;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.compile.Compiler;
import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.SwcFile;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.text.AbcSummary;
import dev.cairn.avm2.text.Assembler;
import dev.cairn.avm2.text.Samples;
import dev.cairn.avm2.verify.Survey;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.SourceText;
import java.util.List;

/**
 * What must hold for any input. Bytecode is refused with a reason, or it prints as text that
 * assembles. What verifies compiles, and runs to a result, a guest's error or a limit.
 */
public final class Avm2Fuzzer {
  static final Limits LIMITS =
      Limits.DEFAULT
          .withFuel(20_000)
          .withMemory(1 << 20)
          .withAllocation(1 << 24)
          .withStackDepth(50);

  private Avm2Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    List<AbcBlock> blocks;
    try {
      blocks = blocks(input);
    } catch (InputException refused) {
      return;
    }
    blocks.forEach(Avm2Fuzzer::bytecode);
  }

  private static List<AbcBlock> blocks(byte[] input) {
    if (AbcFile.isAbc(input)) {
      return List.of(new AbcBlock("", false, input));
    }
    if (SwcFile.isZip(input)) {
      return SwcFile.read(input).blocks();
    }
    if (SwfFile.isSwf(input)) {
      SwfFile movie = SwfFile.read(input);
      if (SwfFile.read(movie.withCode(movie.blocks())).tags().size() != movie.tags().size()) {
        throw new AssertionError("putting a movie's own code back changed its tags");
      }
      return movie.blocks();
    }
    return Assembler.assemble(SourceText.decode("fuzzed", input)).blocks();
  }

  private static void bytecode(AbcBlock block) {
    String text;
    try {
      new AbcSummary(List.of(block));
      text = Samples.text(block.bytes());
    } catch (InputException refused) {
      return;
    }
    AbcFile rebuilt = AbcFile.read(Samples.abc(text));
    if (rebuilt.bodies().size() != block.decode().bodies().size()) {
      throw new AssertionError("the text lost a body");
    }
    compile(block.decode(), block.bytes().length % 2 == 0 ? LIMITS : Limits.DEFAULT);
    try {
      Avm2Program.load("fuzzed", block.bytes())
          .instantiate(Avm2Host.builder().build(), LIMITS)
          .run();
    } catch (InputException | GuestException expected) {
      // Both are reported to the user.
    }
  }

  private static void compile(AbcFile file, Limits limits) {
    Avm avm = new Avm(new Catalog(), limits, Avm.LATEST_SWF_VERSION, null);
    Survey survey;
    try {
      AbcUnit unit = new AbcUnit(file, avm.domain, new Compiler(avm.library, null));
      unit.define();
      survey = new Survey(unit, Integer.MAX_VALUE);
    } catch (AvmError | LimitException refused) {
      return;
    }
    survey.verified().forEach(AbcMethod::entry);
  }
}

package dev.cairn.cli;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.study.Anatomy;
import dev.cairn.wmlscript.WmlUnit;
import dev.cairn.wmlscript.format.Decoder;
import dev.cairn.wmlscript.format.Encoder;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.source.UnitReader;
import dev.cairn.wmlscript.text.Disassembler;
import dev.cairn.wmlscript.text.UnitAnatomy;
import dev.cairn.wmlscript.verify.Summary;
import dev.cairn.wmlscript.verify.Verifier;
import dev.cairn.wmlscript.verify.Warnings;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** WMLScript: source, bytecode and its text form. */
final class WmlScriptFormat implements Format {
  @Override
  public String name() {
    return "WMLScript";
  }

  @Override
  public List<String> extensions() {
    return List.of("wmls", "wmlsc", "wmlsasm");
  }

  @Override
  public boolean recognises(Input input) {
    return (input.startsWith(0) || input.startsWith(1))
        && UnitReader.isBytecode(input.name(), input.bytes())
        && Decoder.hasHeader(input.bytes());
  }

  @Override
  public Set<Option> options() {
    return Set.of(
        Option.INVOKE,
        Option.DIR,
        Option.DIR_RO,
        Option.VAR,
        Option.URL,
        Option.CARD,
        Option.CHARSET,
        Option.NO_FLOATS);
  }

  @Override
  public int run(Input input, Invocation invocation) throws IOException {
    new WmlScriptRun(invocation).run(input, invocation.libraries(this));
    return ExitStatus.OK;
  }

  @Override
  public void check(Input input, Invocation invocation) {
    WapOptions.warn(load(input, invocation).warnings(), invocation);
  }

  @Override
  public void disassemble(Input input, Invocation invocation, Writer out) throws IOException {
    out.write(Disassembler.disassemble(read(input, invocation)));
  }

  @Override
  public Anatomy anatomy(Input input, Invocation invocation) {
    return new UnitAnatomy(read(input, invocation));
  }

  @Override
  public byte[] bytecode(Input input, Invocation invocation) {
    return Encoder.encode(read(input, invocation));
  }

  /** A unit that does not verify is still written, so that any disassembly can be assembled. */
  @Override
  public byte[] assemble(Input input, Invocation invocation) {
    if (UnitReader.isBytecode(input.name(), input.bytes())) {
      throw new UsageException(input.name() + " is bytecode already; asm takes .wmls or .wmlsasm");
    }
    Unit unit = read(input, invocation);
    byte[] bytecode = Encoder.encode(unit);
    try {
      WapOptions.warn(Warnings.of(Verifier.verify(unit), input.name()), invocation);
    } catch (InputException refused) {
      invocation.printError("warning: the output will not verify: " + refused.getMessage());
    }
    return bytecode;
  }

  @Override
  public Map<String, Object> inspect(Input input, Invocation invocation) {
    return Summary.of(Verifier.verify(read(input, invocation)));
  }

  static WmlUnit load(Input input, Invocation invocation) {
    Charset charset = WapOptions.charset(invocation);
    return charset == null
        ? WmlUnit.load(input.name(), input.bytes())
        : WmlUnit.load(input.name(), input.bytes(), charset);
  }

  private static Unit read(Input input, Invocation invocation) {
    List<Diagnostic> doubts = new ArrayList<>();
    Unit unit =
        UnitReader.read(input.name(), input.bytes(), null, WapOptions.charset(invocation), doubts);
    WapOptions.warn(doubts, invocation);
    return unit;
  }
}

package dev.cairn.cli;

import dev.cairn.core.InputException;
import dev.cairn.core.study.Anatomy;
import dev.cairn.core.text.Printable;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.text.print.CustomLayout;
import dev.cairn.wasm.text.print.WasminPrinter;
import dev.cairn.wasm.text.print.WatPrinter;
import dev.cairn.wasm.text.study.ModuleAnatomy;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.wasmin.Includes;
import dev.cairn.wasm.text.wasmin.WasminAssembler;
import dev.cairn.wasm.text.wat.WatParser;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** WebAssembly: binary modules, WAT and Wasmin. */
final class WasmFormat implements Format {
  @Override
  public String name() {
    return "WebAssembly";
  }

  @Override
  public List<String> extensions() {
    return List.of("wasm", "wat", "wsmn");
  }

  @Override
  public boolean recognises(Input input) {
    return input.startsWith(0, 'a', 's', 'm');
  }

  @Override
  public Set<Option> options() {
    return Set.of(
        Option.INVOKE, Option.DIR, Option.DIR_RO, Option.ENV, Option.MAX_THREADS, Option.SYNTAX);
  }

  @Override
  public int run(Input input, Invocation invocation) {
    return new WasmRun(invocation).run(input, invocation.libraries(this));
  }

  @Override
  public void check(Input input, Invocation invocation) {
    if (isText(input)) {
      assembly(input);
    } else {
      Validator.validate(DecodedModule.decode(input.bytes()));
    }
  }

  @Override
  public void disassemble(Input input, Invocation invocation, Writer out) throws IOException {
    String syntax = Objects.requireNonNullElse(invocation.value(Option.SYNTAX), "wat");
    if (!syntax.equals("wat") && !syntax.equals("wasmin")) {
      throw new UsageException("--syntax: expected wat or wasmin, found " + syntax);
    }
    DecodedModule module = decodeToShow(withoutLines(input), invocation);
    warnOfRelocations(module, input, invocation);
    (syntax.equals("wat") ? new WatPrinter(module) : new WasminPrinter(module)).print(out);
  }

  /** A module that is only invalid is shown: that is when a compiler's author needs to read it. */
  private static DecodedModule decodeToShow(byte[] bytes, Invocation invocation) {
    try {
      DecodedModule module = DecodedModule.decode(bytes);
      Validator.validate(module);
      return module;
    } catch (InputException fault) {
      if (fault.kind() != InputException.Kind.INVALID) {
        throw fault;
      }
      invocation.failAfterOutput(fault);
      return DecodedModule.decodeLeniently(bytes);
    }
  }

  private static void warnOfRelocations(DecodedModule module, Input input, Invocation invocation) {
    if (module.sections().stream().anyMatch(CustomLayout::isRelocations)) {
      invocation.printError(
          Printable.line(input.name())
              + ": warning: this is an object file, and its relocations do not survive the text format."
              + " They hold offsets that move when it is assembled, so the result must not be linked.");
    }
  }

  @Override
  public Anatomy anatomy(Input input, Invocation invocation) {
    String syntax = Objects.requireNonNullElse(invocation.value(Option.SYNTAX), "wat");
    if (!List.of("wat", "wasmin", Study.DOT).contains(syntax)) {
      throw new UsageException("--syntax: expected wat, wasmin or dot, found " + syntax);
    }
    byte[] bytes = bytecode(input, invocation);
    boolean inWasmin = syntax.equals("wasmin");
    return invocation.has(Option.ONLY) && !Study.wantsDot(invocation)
        ? new ModuleAnatomy(decodeToShow(bytes, invocation), inWasmin)
        : ModuleAnatomy.ofValid(bytes, inWasmin);
  }

  @Override
  public byte[] bytecode(Input input, Invocation invocation) {
    return withoutLines(input);
  }

  @Override
  public byte[] assemble(Input input, Invocation invocation) {
    if (!isText(input)) {
      throw new UsageException(
          input.name() + " is a binary module already; asm takes .wat and .wsmn");
    }
    byte[] bytes = assembly(input).bytes();
    warnOfRelocations(DecodedModule.decode(bytes), input, invocation);
    return bytes;
  }

  @Override
  public Map<String, Object> inspect(Input input, Invocation invocation) {
    return new WasmDescription(DecodedModule.decode(withoutLines(input))).describe();
  }

  /** A file as a module to run: its own bytes, or what its text assembles to, with source lines. */
  static byte[] binary(Input input) {
    return isText(input) ? assembly(input).bytesWithLines() : input.bytes();
  }

  private static byte[] withoutLines(Input input) {
    return isText(input) ? assembly(input).bytes() : input.bytes();
  }

  private static boolean isText(Input input) {
    return !input.startsWith(0, 'a', 's', 'm') && !input.extension().equals("wasm");
  }

  private static Assembly assembly(Input input) {
    return input.extension().equals("wsmn")
        ? WasminAssembler.assemble(input.text(), Includes.FILES)
        : WatParser.parse(input.text()).validated();
  }
}

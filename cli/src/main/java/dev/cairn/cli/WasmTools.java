package dev.cairn.cli;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wasm.text.Wat;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.wasmin.Includes;
import dev.cairn.wasm.text.wasmin.WasminAssembler;
import dev.cairn.wasm.text.wat.WatParser;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.Objects;

/** The WebAssembly commands that run nothing. */
final class WasmTools {
  private WasmTools() {}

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

  static void check(Input input) {
    if (isText(input)) {
      assembly(input);
    } else {
      Validator.validate(DecodedModule.decode(input.bytes()));
    }
  }

  static void disassemble(Input input, Invocation invocation, Writer out) throws IOException {
    String syntax = Objects.requireNonNullElse(invocation.value(Option.SYNTAX), "wat");
    switch (syntax) {
      case "wat" -> Wat.disassemble(withoutLines(input), out);
      case "wasmin" -> Wasmin.disassemble(withoutLines(input), out);
      default -> throw new UsageException("--syntax: expected wat or wasmin, found " + syntax);
    }
  }

  static byte[] assemble(Input input) {
    if (!isText(input)) {
      throw new UsageException(
          input.name() + " is a binary module already; asm takes .wat and .wsmn");
    }
    return assembly(input).bytes();
  }

  static Map<String, Object> inspect(Input input) {
    return new WasmDescription(DecodedModule.decode(withoutLines(input))).describe();
  }
}

package dev.cairn.wasm.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.text.print.WatPrinter;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.wat.WatParser;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The WebAssembly text format. Text or a module that is not valid is refused with an {@link
 * InputException} that names the place. A file may be UTF-8 or UTF-16.
 */
public final class Wat {
  private static final String UNNAMED = "module.wat";

  private Wat() {}

  /** The binary module, with the text's names in its name section. */
  public static byte[] assemble(String text) {
    return assemble(new SourceText(UNNAMED, text)).bytes();
  }

  /** The binary module, with the text's names in its name section. */
  public static byte[] assemble(Path file) throws IOException {
    return assemble(read(file)).bytes();
  }

  private static Assembly assemble(SourceText text) {
    return WatParser.parse(text).validated();
  }

  /** A module that is ready to run, and whose traps show the line. */
  public static WasmModule load(String text) {
    return WasmModule.load(UNNAMED, assemble(new SourceText(UNNAMED, text)).bytesWithLines());
  }

  /** A module that is ready to run, and whose traps show file and line. */
  public static WasmModule load(Path file) throws IOException {
    return WasmModule.load(file.toString(), assemble(read(file)).bytesWithLines());
  }

  /** Text that assembles to an equal module. */
  public static String disassemble(byte[] module) {
    return new WatPrinter(decodeValid(module)).text();
  }

  /** Writes the text piece by piece. Nothing is written unless the module is valid. */
  public static void disassemble(byte[] module, Appendable out) throws IOException {
    new WatPrinter(decodeValid(module)).print(out);
  }

  static SourceText read(Path file) throws IOException {
    return InputFiles.readText(file, FormatLimit.MODULE_BYTES.most());
  }

  static DecodedModule decodeValid(byte[] bytes) {
    DecodedModule module = DecodedModule.decode(bytes);
    Validator.validate(module);
    return module;
  }
}

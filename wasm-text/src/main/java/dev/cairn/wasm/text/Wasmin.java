package dev.cairn.wasm.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.print.WasminPrinter;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.wasmin.Includes;
import dev.cairn.wasm.text.wasmin.WasminAssembler;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Wasmin, an assembly language for WebAssembly in the style of Jasmin. A program that is not valid
 * is refused with one {@link InputException}, whose diagnostics name all that is wrong.
 *
 * <p>A program that is given as a path may include files beside it. One that is given as text
 * includes only what its resolver supplies.
 */
public final class Wasmin {
  private static final String UNNAMED = "module.wsmn";

  private Wasmin() {}

  /** The binary module, with the text's names in its name section. */
  public static byte[] assemble(String text) {
    return assemble(UNNAMED, text, Wasmin::includeNothing);
  }

  /** The binary module of a program that errors and includes know as {@code name}. */
  public static byte[] assemble(String name, String text, IncludeResolver includes) {
    return assembly(name, text, includes).bytes();
  }

  /** The binary module, with the text's names in its name section. */
  public static byte[] assemble(Path file) throws IOException {
    return WasminAssembler.assemble(Wat.read(file), Includes.FILES).bytes();
  }

  /** A module that is ready to run, and whose traps show the line. */
  public static WasmModule load(String text) {
    return load(UNNAMED, text, Wasmin::includeNothing);
  }

  /** A module that is ready to run, and whose traps show file and line. */
  public static WasmModule load(String name, String text, IncludeResolver includes) {
    return WasmModule.load(name, assembly(name, text, includes).bytesWithLines());
  }

  /** A module that is ready to run, and whose traps show file and line. */
  public static WasmModule load(Path file) throws IOException {
    Assembly assembly = WasminAssembler.assemble(Wat.read(file), Includes.FILES);
    return WasmModule.load(file.toString(), assembly.bytesWithLines());
  }

  /** Text that assembles to a module that behaves the same. */
  public static String disassemble(byte[] module) {
    return new WasminPrinter(Wat.decodeValid(module)).text();
  }

  /** Writes the text piece by piece. Nothing is written unless the module is valid. */
  public static void disassemble(byte[] module, Appendable out) throws IOException {
    new WasminPrinter(Wat.decodeValid(module)).print(out);
  }

  private static Assembly assembly(String name, String text, IncludeResolver includes) {
    return WasminAssembler.assemble(new SourceText(name, text), new ResolvedIncludes(includes));
  }

  private static String includeNothing(String path) throws IOException {
    throw new IOException("this program was given as text, without a resolver");
  }
}

package dev.cairn.ngs;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.ngs.compile.CompiledProgram;
import dev.cairn.ngs.format.Decoder;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.source.JsCompiler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * A verified {@code .jsc} file. It is immutable and thread-safe, and its instances share its
 * compiled code.
 */
public final class NgsProgram {
  final String name;
  final CompiledProgram code;

  NgsProgram(String name, CompiledProgram code) {
    this.name = name;
    this.code = code;
  }

  /**
   * Reads and verifies a file of byte-code, or compiles a {@code .js} file.
   *
   * @throws InputException if it is malformed, invalid or past a limit
   */
  public static NgsProgram load(Path file) throws IOException {
    return load(file.toString(), InputFiles.read(file, JscFile.MAX_FILE_BYTES));
  }

  /**
   * Verifies the bytes of a file, or compiles them if they are source and the name ends in {@code
   * .js}. The name appears in errors, and as {@code ARGS[0]}.
   *
   * @throws InputException if it is malformed, invalid or past a limit
   */
  public static NgsProgram load(String name, byte[] bytes) {
    try {
      boolean isSource =
          name.regionMatches(true, name.length() - 3, ".js", 0, 3) && !Decoder.recognizes(bytes);
      return isSource ? compile(name, bytes) : new NgsProgram(name, CompiledProgram.load(bytes));
    } catch (InputException refused) {
      throw refused.inFile(name);
    }
  }

  /**
   * Compiles NGS JavaScript source. Its strings become UTF-8.
   *
   * @throws InputException if it has a fault or is past a limit
   */
  public static NgsProgram compile(String name, String source) {
    return compile(name, source.getBytes(StandardCharsets.UTF_8));
  }

  private static NgsProgram compile(String name, byte[] source) {
    byte[] bytes = JsCompiler.file(name, source, JsCompiler.debugName(name)).bytes();
    return new NgsProgram(name, CompiledProgram.load(bytes));
  }

  /** {@link #instantiate(NgsHost, Limits)} with the default limits. */
  public NgsInstance instantiate(NgsHost host) {
    return instantiate(host, Limits.DEFAULT);
  }

  /**
   * Makes a guest with globals of its own, and runs the statements of the host's libraries and then
   * of this program. It fails as {@link NgsInstance#call} does.
   */
  public NgsInstance instantiate(NgsHost host, Limits limits) {
    return NgsInstance.start(this, host, limits);
  }
}

package dev.cairn.ngs;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.ngs.compile.CompiledProgram;
import dev.cairn.ngs.format.JscFile;
import java.io.IOException;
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
   * Reads and verifies a file.
   *
   * @throws InputException if it is malformed, invalid or past a limit
   */
  public static NgsProgram load(Path file) throws IOException {
    return load(file.toString(), InputFiles.read(file, JscFile.MAX_FILE_BYTES));
  }

  /**
   * Verifies the bytes of a file. The name appears in errors, and as {@code ARGS[0]}.
   *
   * @throws InputException if it is malformed, invalid or past a limit
   */
  public static NgsProgram load(String name, byte[] bytes) {
    try {
      return new NgsProgram(name, CompiledProgram.load(bytes));
    } catch (InputException refused) {
      throw refused.inFile(name);
    }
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

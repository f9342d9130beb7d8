package dev.cairn.avm2;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.SwcFile;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.verify.Survey;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.Priming;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A decoded ABC file, movie or SWC library. Immutable and thread-safe. */
public final class Avm2Program {
  /** One ABC file. If it is lazy, its last script waits until one of its definitions is needed. */
  record Block(String name, AbcFile file, boolean isLazy) {}

  private static final int MAX_FILE_BYTES = 1 << 30;
  private static final int MOST_REPORTED = 1000;

  final String name;
  final List<Block> blocks = new ArrayList<>();
  final boolean isMovie;
  final int swfVersion;
  final @Nullable String rootClass;
  final Map<String, byte[]> embeddedFiles;

  private Avm2Program(String name, byte[] bytes) {
    boolean isLibrary = SwcFile.isZip(bytes);
    SwfFile movie = SwfFile.within(bytes);
    this.name = name;
    this.isMovie = movie != null && !isLibrary;
    this.swfVersion = movie == null ? Avm.LATEST_SWF_VERSION : movie.version();
    this.embeddedFiles = movie == null ? Map.of() : movie.embeddedFiles();
    this.rootClass = movie == null || isLibrary ? null : movie.rootClass();
    for (AbcBlock block :
        movie == null ? List.of(new AbcBlock("", false, bytes)) : movie.blocks()) {
      blocks.add(new Block(block.name(), block.decode(), block.lazy() || isLibrary));
    }
  }

  /**
   * Reads an {@code .abc}, {@code .swf} or {@code .swc} file.
   *
   * @throws InputException if it is malformed
   */
  public static Avm2Program load(Path file) throws IOException {
    return load(file.toString(), InputFiles.read(file, MAX_FILE_BYTES));
  }

  /**
   * Decodes a file's content. Errors give the name.
   *
   * @throws InputException if it is malformed
   */
  public static Avm2Program load(String name, byte[] bytes) {
    try {
      return new Avm2Program(name, bytes);

    } catch (InputException fault) {
      throw fault.inFile(name);
    }
  }

  /**
   * Verifies all the code now, rather than each method when it is first called. A method that needs
   * a class which is neither built in nor in this program is passed over.
   *
   * @throws InputException with the faults that were found, up to a thousand
   */
  public void verify() {
    List<Diagnostic> diagnostics;
    try {
      diagnostics = faults();
    } catch (OutOfMemoryError e) {
      throw heapIsFull();
    }
    if (!diagnostics.isEmpty()) {
      throw new InputException(InputException.Kind.INVALID, diagnostics).inFile(name);
    }
  }

  private List<Diagnostic> faults() {
    List<Diagnostic> diagnostics = new ArrayList<>();
    List<AbcUnit> units = instantiate().units;
    for (int i = 0; i < units.size(); i++) {
      String context = AbcBlock.context(blocks.get(i).name());
      for (Survey.Fault fault :
          new Survey(units.get(i), MOST_REPORTED - diagnostics.size()).faults()) {
        String message = context + "in " + fault.where() + ": " + fault.message();
        diagnostics.add(
            fault.fileOffset() < 0
                ? Diagnostic.of(message)
                : Diagnostic.atOffset(fault.fileOffset(), message));
      }
    }
    return diagnostics;
  }

  /** An instance without limits, whose traces go nowhere. */
  public Avm2Instance instantiate() {
    return instantiate(Avm2Host.builder().build(), Limits.DEFAULT);
  }

  /**
   * Makes a machine that has this program's definitions. No guest code runs yet.
   *
   * @throws InputException if a definition is invalid
   */
  public Avm2Instance instantiate(Avm2Host host, Limits limits) {
    Priming.prime(Avm2Program.class);
    try {
      return new Avm2Instance(this, host, limits);
    } catch (OutOfMemoryError e) {
      throw heapIsFull();
    }
  }

  private InputException heapIsFull() {
    return tooLarge("the program does not fit in the Java heap").inFile(name);
  }

  private static InputException tooLarge(String message) {
    return new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message));
  }
}

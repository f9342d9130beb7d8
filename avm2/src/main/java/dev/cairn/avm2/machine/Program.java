package dev.cairn.avm2.machine;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.SwcFile;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decoded ABC file, movie or library. Immutable. */
public final class Program {
  /** One ABC file. If it is lazy, its last script waits until one of its definitions is needed. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Block(
      String name, AbcFile file, boolean isLazy, int frame, @Nullable Namespace[] namespaces) {
    Block(String name, AbcFile file, boolean isLazy, int frame) {
      this(name, file, isLazy, frame, new Namespace[file.pool().namespaces().size()]);
    }
  }

  public final String name;
  public final List<Block> blocks = new ArrayList<>();
  public final int swfVersion;

  /** The movie that the file is or, as a library, holds. */
  public final @Nullable SwfFile swf;

  private final boolean isLibrary;

  /** Throws {@link InputException} if the file is malformed. */
  public Program(String name, byte[] bytes) {
    this(name, bytes, SwfFile.within(bytes));
  }

  /** For bytes whose movie, if they are or hold one, has been read. */
  public Program(String name, byte[] bytes, @Nullable SwfFile movie) {
    this.name = name;
    this.isLibrary = SwcFile.isZip(bytes);
    this.swf = movie;
    this.swfVersion = movie == null ? Avm.LATEST_SWF_VERSION : movie.version();
    if (movie == null) {
      blocks.add(new Block("", new AbcBlock("", false, bytes).decode(), false, 0));
      return;
    }
    for (SwfFile.Tag tag : movie.tags()) {
      if (tag.holdsCode()) {
        AbcBlock block = movie.blocks().get(blocks.size());
        int frame = isLibrary ? 0 : tag.frame();
        blocks.add(new Block(block.name(), block.decode(), block.lazy() || isLibrary, frame));
      }
    }
  }

  /** The movie to play, or null for an ABC file or a library. */
  public @Nullable SwfFile movie() {
    return isLibrary ? null : swf;
  }

  /** Refuses a movie whose code is not for this machine. */
  public void requireAvm2() {
    if (swf != null && swf.isAvm1()) {
      String message =
          "the movie's code is ActionScript 1 or 2, for AVM1; Cairn runs ActionScript 3, for AVM2";
      throw new InputException(InputException.Kind.UNSUPPORTED, Diagnostic.of(message))
          .inFile(name);
    }
  }
}

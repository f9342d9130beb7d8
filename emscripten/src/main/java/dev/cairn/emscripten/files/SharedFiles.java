package dev.cairn.emscripten.files;

import dev.cairn.core.files.Namespace;
import dev.cairn.wasi.internal.Preview1;
import java.util.List;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The state of a guest's files beyond its descriptors. Its threads share it. */
public final class SharedFiles {
  /** A file that {@code --preload-file} packed: a part of the build's {@code .data} file. */
  public record Packed(String path, byte[] data, int start, int length) {}

  /** The names are on the host's heap, so both their number and their size have a limit. */
  static final int MOST_NAME_CHARACTERS = 4 << 20;

  private static final int MOST_EMBEDDED = 1 << 16;

  final Namespace grants;
  final List<Packed> packed;
  final ConcurrentNavigableMap<String, EmbeddedFile.Content> embedded =
      new ConcurrentSkipListMap<>();
  final ConcurrentNavigableMap<Long, Mappings.Shared> mappings = new ConcurrentSkipListMap<>();
  final Pipe.Room pipeRoom = new Pipe.Room();
  volatile String current = "/";

  /** The last that was made. Each open directory with one of its own could fill the heap. */
  volatile Passage.@Nullable Listing listing;

  private int nameRoom;

  public SharedFiles(Preview1 wasi, List<Packed> packed) {
    this.grants = new Namespace(wasi.descriptors().handles(), wasi.settings().grants());
    this.packed = packed;
    forgetEmbedded();
  }

  /** False if there is no room for it. A short name counts for more, as its entry is not small. */
  synchronized boolean embed(String path, EmbeddedFile.Content file) {
    int size = Math.max(path.length(), MOST_NAME_CHARACTERS / MOST_EMBEDDED);
    if (size > nameRoom) {
      return false;
    }
    nameRoom -= embedded.put(path, file) == null ? size : 0;
    listing = null;
    return true;
  }

  /** Leaves only the files that the host supplied. */
  synchronized void forgetEmbedded() {
    embedded.clear();
    listing = null;
    nameRoom = MOST_NAME_CHARACTERS;
    for (Packed file : packed) {
      embedded.put(
          Tree.resolve("/", file.path()),
          new EmbeddedFile.Content(file.data(), file.start(), file.length()));
    }
  }
}

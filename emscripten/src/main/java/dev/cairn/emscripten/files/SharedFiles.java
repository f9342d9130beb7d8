package dev.cairn.emscripten.files;

import dev.cairn.core.files.Namespace;
import dev.cairn.wasi.internal.Preview1;
import java.util.List;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The state of a guest's files beyond its descriptors. Its threads share it. */
public final class SharedFiles {
  /** A file that {@code --preload-file} packed: a part of the build's {@code .data} file. */
  public record Packed(String path, byte[] data, int start, int length) {}

  final Namespace grants;
  final List<Packed> packed;
  final ConcurrentNavigableMap<String, EmbeddedFile.Content> embedded =
      new ConcurrentSkipListMap<>();
  final ConcurrentNavigableMap<Long, Mappings.Shared> mappings = new ConcurrentSkipListMap<>();
  final Pipe.Room pipeRoom = new Pipe.Room();
  volatile String current = "/";

  public SharedFiles(Preview1 wasi, List<Packed> packed) {
    this.grants = new Namespace(wasi.descriptors().handles(), wasi.settings().grants());
    this.packed = packed;
    forgetEmbedded();
  }

  /** Leaves only the files that the host supplied. */
  void forgetEmbedded() {
    embedded.clear();
    for (Packed file : packed) {
      embedded.put(
          Tree.resolve("/", file.path()),
          new EmbeddedFile.Content(file.data(), file.start(), file.length()));
    }
  }
}

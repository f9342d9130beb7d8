package dev.cairn.wasm.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a source map or a symbol map, as they are read. A map is read when a guest has
 * trapped, outside its limits, so what is kept of one is counted.
 */
final class MapText implements Closeable {
  static final int END = -1;

  /** What one map may keep on the heap. */
  static final long ROOM = Runtime.getRuntime().maxMemory() / 16;

  private static final int MOST_BYTES = 256 << 20;

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private int at;
  private int end;
  private long room;

  MapText(InputStream in, long room) {
    this.reader = new InputStreamReader(in, UTF_8);
    this.room = room;
  }

  /** Null unless it is a regular file within the limit. */
  static @Nullable MapText open(Path file, LinkOption... links) throws IOException {
    return Files.isRegularFile(file, links) && Files.size(file) <= MOST_BYTES
        ? new MapText(newStream(file, links), ROOM)
        : null;
  }

  private static InputStream newStream(Path file, LinkOption... links) throws IOException {
    try {
      return Files.newInputStream(file, links);
    } catch (UnsupportedOperationException hasNoLinks) {
      return Files.newInputStream(file);
    }
  }

  /** The next character or {@link #END}, without moving. */
  int peek() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, reader.read(buffer));
    }
    return at < end ? buffer[at] : END;
  }

  char next() throws IOException {
    TextCursor.require(peek() != END);
    return buffer[at++];
  }

  boolean take(char c) throws IOException {
    boolean found = peek() == c;
    at += found ? 1 : 0;
    return found;
  }

  /** Counts bytes that are about to be kept. A map that has no room is unreadable. */
  void keep(long bytes) {
    room -= bytes;
    TextCursor.require(room >= 0);
  }

  /** As {@link #keep}, for a string. */
  String keep(String text) {
    keep(96 + 2L * text.length());
    return text;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

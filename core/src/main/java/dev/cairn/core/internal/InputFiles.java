package dev.cairn.core.internal;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads a whole input under a limit of size. */
public final class InputFiles {
  private static final int PIECE = 256 << 10;

  private InputFiles() {}

  /** Reads and decodes a text, which the heap limits too. */
  public static SourceText readText(Path file, int mostBytes) throws IOException {
    long size = Files.isRegularFile(file) ? Files.size(file) : 0;
    if (size <= mostBytes) {
      TextRoom.PLAIN.require(file.toString(), size);
    }
    return SourceText.decode(file.toString(), read(file, mostBytes));
  }

  /** In pieces, since the JDK reads through a native buffer as large as the request. */
  private static byte[] readRegular(Path file, int mostBytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = new byte[(int) Math.min(Files.size(file), mostBytes)];
      int length = 0;
      for (int read = 1; read > 0; length += read) {
        read = in.readNBytes(bytes, length, Math.min(PIECE, bytes.length - length));
      }
      // The size may be out of date, or, as under /proc, say nothing.
      byte[] more = in.readNBytes(mostBytes - length);
      if (length + more.length != bytes.length) {
        bytes = Arrays.copyOf(bytes, length + more.length);
      }
      System.arraycopy(more, 0, bytes, length, more.length);
      return bytes;
    }
  }

  /** A file past the limit is refused unread. A pipe has no size, so it is read up to the limit. */
  public static byte[] read(Path file, int mostBytes) throws IOException {
    if (Files.isRegularFile(file)) {
      if (Files.size(file) <= mostBytes) {
        return readRegular(file, mostBytes);
      }
    } else {
      try (InputStream in = Files.newInputStream(file)) {
        byte[] bytes = in.readNBytes(mostBytes);
        if (in.read() < 0) {
          return bytes;
        }
      }
    }
    String message = "the file is past the limit of " + (mostBytes >> 20) + " MiB";
    throw new InputException(
        InputException.Kind.TOO_LARGE, Diagnostic.of(message).inFile(file.toString()));
  }
}

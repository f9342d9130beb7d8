package dev.cairn.cli;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.files.HostProcess;
import dev.cairn.core.internal.SourceText;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * A file that the user named, read whole.
 *
 * @param name the path as it was typed, for messages
 */
record Input(String name, byte[] bytes) {
  private static final int MAX_BYTES = 1 << 30;

  static Input read(String name) {
    File file = new File(name);
    if (file.length() > MAX_BYTES) {
      throw tooLarge(name);
    }
    // A File is quicker to start with, but cannot have every name.
    try (InputStream in =
        file.exists() ? new FileInputStream(file) : Files.newInputStream(HostProcess.path(name))) {
      return new Input(name, readAll(name, in, (int) file.length()));
    } catch (IOException e) {
      throw new UsageException(name + ": cannot read: " + whyUnreadable(HostProcess.path(name), e));
    }
  }

  /** The length is only a hint: a pipe has none. */
  private static byte[] readAll(String name, InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    int size = 0;
    while (true) {
      if (size == bytes.length) {
        int next = in.read();
        if (next < 0) {
          return bytes;
        }
        if (size == MAX_BYTES) {
          throw tooLarge(name);
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, 2L * size + 8192));
        bytes[size++] = (byte) next;
      }
      // FileInputStream copies through a native buffer of the size that it is asked for.
      int count = in.read(bytes, size, Math.min(bytes.length - size, 1 << 16));
      if (count < 0) {
        return Arrays.copyOf(bytes, size);
      }
      size += count;
    }
  }

  private static String whyUnreadable(Path path, IOException e) {
    if (Files.isDirectory(path)) {
      return "it is a directory";
    }
    if (Files.notExists(path)) {
      return "no such file";
    }
    return Files.isReadable(path) ? ErrorReport.reason(e) : "permission denied";
  }

  private static InputException tooLarge(String name) {
    return new InputException(
        InputException.Kind.TOO_LARGE,
        Diagnostic.of("the file is past the limit of 1 GiB").inFile(name));
  }

  Path path() {
    return HostProcess.path(name);
  }

  /** The last part of the path. */
  String fileName() {
    return new File(name).getName();
  }

  /** The file's name without its extension. */
  String stem() {
    String file = fileName();
    int dot = file.lastIndexOf('.');
    return dot <= 0 ? file : file.substring(0, dot);
  }

  /** The extension in lower case, without the dot. Empty if there is none. */
  String extension() {
    String file = fileName();
    return file.substring(Math.min(file.length(), stem().length() + 1)).toLowerCase(Locale.ROOT);
  }

  boolean startsWith(int... signature) {
    for (int i = 0; i < signature.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) signature[i]) {
        return false;
      }
    }
    return true;
  }

  SourceText text() {
    return SourceText.decode(name, bytes);
  }

  /** A fault of the file as a whole. */
  InputException refused(InputException.Kind kind, String message) {
    return new InputException(kind, Diagnostic.of(message).inFile(name));
  }
}

package dev.cairn.cli;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.files.HostProcess;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.TextRoom;
import dev.cairn.ngs.text.Assembler;
import dev.cairn.wmlscript.format.Bounds;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file that the user named, read whole. */
final class Input {
  private static final int MAX_BYTES = 1 << 30;

  /** Beyond this, the bytes of a text make room for what is assembled from it. */
  private static final int LARGE_TEXT_BYTES = 16 << 20;

  private final String name;
  private byte @Nullable [] bytes;

  /** The name is the path as it was typed, for messages. */
  Input(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  String name() {
    return name;
  }

  byte[] bytes() {
    if (bytes == null) {
      bytes = read(name).bytes();
    }
    return bytes;
  }

  static Input read(String name) {
    File file = new File(name);
    requireRoom(name, file.length(), file);
    // A File is quicker to start with, but cannot have every name.
    try (InputStream in =
        file.exists() ? new FileInputStream(file) : Files.newInputStream(HostProcess.path(name))) {
      return new Input(name, readAll(name, in, (int) file.length()));
    } catch (IOException e) {
      throw new UsageException(name + ": cannot read: " + whyUnreadable(HostProcess.path(name), e));
    }
  }

  /** Refuses a text that is past its format's limit, or the heap's, before it can fill the heap. */
  private static void requireRoom(String name, long length, @Nullable File file) {
    if (length > MAX_BYTES) {
      throw tooLarge(name, "the file is past the limit of 1 GiB");
    }
    if (length <= TextRoom.PLAIN.most()) {
      return;
    }
    int most =
        switch (new Input(name, new byte[0]).extension()) {
          case "wmls" -> Bounds.UNIT_BYTES;
          case "wmlsasm" -> Bounds.ASSEMBLY_BYTES;
          case "jsasm" -> Assembler.MAX_TEXT_BYTES;
          case "wat", "wast", "wsmn", "wit", "abcasm" -> MAX_BYTES;
          default -> 0;
        };
    if (most > 0 && (file == null || !beginsAsBinaryModule(file))) {
      if (length > most) {
        throw tooLarge(name, "the text is past the limit of " + (most >> 20) + " MiB");
      }
      TextRoom.PLAIN.require(name, length);
    }
  }

  private static boolean beginsAsBinaryModule(File file) {
    try (InputStream in = new FileInputStream(file)) {
      return Arrays.equals(in.readNBytes(4), new byte[] {0, 'a', 's', 'm'});
    } catch (IOException reportedByTheRead) {
      return false;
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
        requireRoom(name, size + 1L, null);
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

  private static InputException tooLarge(String name, String message) {
    return new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message).inFile(name));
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
    byte[] content = bytes();
    for (int i = 0; i < signature.length; i++) {
      if (i == content.length || content[i] != (byte) signature[i]) {
        return false;
      }
    }
    return true;
  }

  SourceText text() {
    SourceText text = SourceText.decode(name, bytes());
    if (bytes().length > LARGE_TEXT_BYTES && new File(name).isFile()) {
      bytes = null;
    }
    return text;
  }

  /** A fault of the file as a whole. */
  InputException refused(InputException.Kind kind, String message) {
    return new InputException(kind, Diagnostic.of(message).inFile(name));
  }
}

package dev.cairn.cli;

import dev.cairn.core.InputException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names the files that people get in place of a program, as from a failed download. */
final class ForeignContent {
  private static final int SAMPLE_BYTES = 512;

  private ForeignContent() {}

  static void refuse(Input input) {
    String found = describe(input);
    if (found != null) {
      throw input.refused(InputException.Kind.MALFORMED, "expected a program, found " + found);
    }
  }

  private static @Nullable String describe(Input input) {
    if (input.startsWith(0x1f, 0x8b)) {
      return "a gzip file; unpack it with gunzip";
    }
    if (input.startsWith('P', 'K', 3, 4) && !input.extension().equals("swc")) {
      return "a zip archive; unpack it first";
    }
    if (input.startsWith(0x7f, 'E', 'L', 'F')) {
      return "a native ELF executable";
    }
    String start = asciiStart(input.bytes());
    if (start.isEmpty() && input.bytes().length <= SAMPLE_BYTES && isBlank(input.bytes())) {
      return "an empty file";
    }
    if (start.startsWith("version https://git-lfs.github.com/spec/")) {
      return "a Git LFS pointer; fetch the file with git lfs pull";
    }
    if (start.startsWith("<")
        && (start.contains("<!doctype html")
            || start.contains("<html")
            || start.contains("<head")
            || start.contains("<body"))) {
      return "an HTML page; the download probably failed";
    }
    return null;
  }

  /** The first characters in lower case. Dropping all but ASCII undoes a BOM and UTF-16 alike. */
  private static String asciiStart(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Math.min(bytes.length, SAMPLE_BYTES); i++) {
      if (bytes[i] > 0) {
        text.append((char) bytes[i]);
      }
    }
    return text.toString().strip().toLowerCase(Locale.ROOT);
  }

  /** Whether there is nothing but a byte order mark and white space. */
  private static boolean isBlank(byte[] bytes) {
    boolean utf16 = bytes.length >= 2 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
    boolean utf8 = bytes.length >= 3 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb;
    for (int i = utf16 ? 2 : utf8 ? 3 : 0; i < bytes.length; i++) {
      if (!Character.isWhitespace(bytes[i]) && !(utf16 && bytes[i] == 0)) {
        return false;
      }
    }
    return true;
  }
}

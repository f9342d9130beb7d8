package dev.cairn.ngs.io;

import java.io.IOException;

/** A failure with its error number. The numbers and texts are those of Linux on every host. */
public final class Errno extends IOException {
  static final int BADF = 9;
  static final int ACCES = 13;
  static final int BUSY = 16;
  static final int INVAL = 22;
  static final int MFILE = 24;
  static final int NOSPC = 28;
  static final int SPIPE = 29;

  private static final String[] TEXTS = {
    "Success",
    "Operation not permitted",
    "No such file or directory",
    "No such process",
    "Interrupted system call",
    "Input/output error",
    "No such device or address",
    "Argument list too long",
    "Exec format error",
    "Bad file descriptor",
    "No child processes",
    "Resource temporarily unavailable",
    "Cannot allocate memory",
    "Permission denied",
    "Bad address",
    "Block device required",
    "Device or resource busy",
    "File exists",
    "Invalid cross-device link",
    "No such device",
    "Not a directory",
    "Is a directory",
    "Invalid argument",
    "Too many open files in system",
    "Too many open files",
    "Inappropriate ioctl for device",
    "Text file busy",
    "File too large",
    "No space left on device",
    "Illegal seek",
    "Read-only file system",
    "Too many links",
    "Broken pipe",
    "Numerical argument out of domain",
    "Numerical result out of range",
    "Resource deadlock avoided",
    "File name too long",
    "No locks available",
    "Function not implemented",
    "Directory not empty",
    "Too many levels of symbolic links"
  };

  private final int number;

  Errno(int number) {
    super(text(number));
    this.number = number;
  }

  public static String text(int number) {
    return number >= 0 && number < TEXTS.length ? TEXTS[number] : "Unknown error " + number;
  }

  public static int of(IOException e) {
    if (e instanceof Errno errno) {
      return errno.number;
    }
    // The file layer's numbers past these texts have a near one among them.
    var cause = dev.cairn.core.files.Errno.of(e);
    return switch (cause) {
      case ILSEQ, NOTSUP, OVERFLOW -> INVAL;
      case DQUOT -> NOSPC;
      default -> cause.linux;
    };
  }
}

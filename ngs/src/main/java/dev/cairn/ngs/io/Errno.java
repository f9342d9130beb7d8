package dev.cairn.ngs.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** A failure with its error number. The numbers and texts are those of Linux on every host. */
public final class Errno extends IOException {
  static final int NOENT = 2;
  static final int IO = 5;
  static final int BADF = 9;
  static final int ACCES = 13;
  static final int BUSY = 16;
  static final int EXIST = 17;
  static final int XDEV = 18;
  static final int NOTDIR = 20;
  static final int ISDIR = 21;
  static final int INVAL = 22;
  static final int MFILE = 24;
  static final int SPIPE = 29;
  static final int ROFS = 30;
  static final int NAMETOOLONG = 36;
  static final int NOTEMPTY = 39;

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
    } else if (e instanceof NoSuchFileException) {
      return NOENT;
    } else if (e instanceof AccessDeniedException) {
      return ACCES;
    } else if (e instanceof FileAlreadyExistsException) {
      return EXIST;
    } else if (e instanceof NotDirectoryException) {
      return NOTDIR;
    } else if (e instanceof DirectoryNotEmptyException) {
      return NOTEMPTY;
    } else if (e instanceof AtomicMoveNotSupportedException) {
      return XDEV;
    }
    // For the rest, Java passes on the system's text.
    String reason = e instanceof FileSystemException file ? file.getReason() : e.getMessage();
    for (int number = 1; reason != null && number < TEXTS.length; number++) {
      if (reason.startsWith(TEXTS[number])) {
        return number;
      }
    }
    return IO;
  }
}

package dev.cairn.wasi;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.util.Locale;

/** The error numbers that Cairn returns, with the words by which the JDK reports them. */
enum Errno {
  ACCES(2, "permission denied"),
  AGAIN(6),
  BADF(8),
  BUSY(10, "resource busy"),
  DQUOT(19, "quota exceeded"),
  EXIST(20, "file exists"),
  FAULT(21),
  FBIG(22, "file too large"),
  ILSEQ(25),
  INVAL(28, "invalid argument"),
  IO(29),
  ISDIR(31, "is a directory"),
  LOOP(32, "too many levels"),
  MFILE(33, "too many open files"),
  MLINK(34, "too many links"),
  NAMETOOLONG(37, "name too long"),
  NOENT(44, "no such file"),
  NOSPC(51, "space"),
  NOSYS(52),
  NOTDIR(54, "not a directory"),
  NOTEMPTY(55, "not empty"),
  NOTSOCK(57),
  NOTSUP(58, "not supported"),
  OVERFLOW(61),
  PERM(63, "not permitted"),
  PIPE(64, "pipe"),
  ROFS(69, "read-only"),
  SPIPE(70, "illegal seek"),
  XDEV(75, "cross-device"),
  NOTCAPABLE(76);

  /**
   * Ends a call with an error number. It has no stack trace, since guests probe for files a lot.
   */
  static final class Failure extends IOException {
    final Errno errno;

    private Failure(Errno errno) {
      super(errno.name());
      this.errno = errno;
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  final int code;
  private final String words;

  Errno(int code) {
    this(code, "");
  }

  Errno(int code, String words) {
    this.code = code;
    this.words = words;
  }

  Failure failure() {
    return new Failure(this);
  }

  static Errno of(IOException e) {
    if (e instanceof Failure failure) {
      return failure.errno;
    } else if (e instanceof NoSuchFileException) {
      return NOENT;
    } else if (e instanceof FileAlreadyExistsException) {
      return EXIST;
    } else if (e instanceof AccessDeniedException) {
      return ACCES;
    } else if (e instanceof DirectoryNotEmptyException) {
      return NOTEMPTY;
    } else if (e instanceof NotDirectoryException) {
      return NOTDIR;
    } else if (e instanceof NotLinkException) {
      return INVAL;
    } else if (e instanceof FileSystemLoopException) {
      return LOOP;
    } else if (e instanceof AtomicMoveNotSupportedException) {
      return XDEV;
    }
    // The reason leaves out the path, whose words are the guest's.
    String reason = e instanceof FileSystemException file ? file.getReason() : e.getMessage();
    String text = String.valueOf(reason).toLowerCase(Locale.ROOT);
    for (Errno errno : values()) {
      if (!errno.words.isEmpty() && text.contains(errno.words)) {
        return errno;
      }
    }
    return IO;
  }
}

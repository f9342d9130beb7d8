package dev.cairn.core.files;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.nio.file.ReadOnlyFileSystemException;
import java.util.Locale;

/**
 * Why an operation failed, with its two numberings and the English words that the JDK passes on.
 */
public enum Errno {
  ACCES(2, 13, "permission denied"),
  AGAIN(6, 11, "temporarily unavailable"),
  BADF(8, 9, "bad file descriptor"),
  BUSY(10, 16, "resource busy"),
  DQUOT(19, 122, "quota exceeded"),
  EXIST(20, 17, "file exists"),
  FAULT(21, 14, ""),
  FBIG(22, 27, "file too large"),
  ILSEQ(25, 84, "illegal byte sequence"),
  INVAL(28, 22, "invalid argument"),
  IO(29, 5, ""),
  ISDIR(31, 21, "is a directory"),
  LOOP(32, 40, "too many levels"),
  MFILE(33, 24, "too many open files"),
  MLINK(34, 31, "too many links"),
  NAMETOOLONG(37, 36, "name too long"),
  NOENT(44, 2, "no such file"),
  NOLCK(46, 37, "no locks available"),
  NOSPC(51, 28, "space"),
  NOSYS(52, 38, ""),
  NOTDIR(54, 20, "not a directory"),
  NOTEMPTY(55, 39, "not empty"),
  NOTSOCK(57, 88, ""),
  NOTSUP(58, 95, "not supported"),
  NXIO(60, 6, "no such device or address"),
  OVERFLOW(61, 75, ""),
  PERM(63, 1, "not permitted"),
  PIPE(64, 32, "pipe"),
  ROFS(69, 30, "read-only"),
  SPIPE(70, 29, "illegal seek"),
  TXTBSY(74, 26, "text file busy"),
  XDEV(75, 18, "cross-device"),
  /** The path leads out of its grant. Linux would say {@code EACCES}. */
  NOTCAPABLE(76, 13, "");

  /** It has no stack trace, since guests probe for files a lot. */
  private static final class Failure extends IOException {
    final Errno errno;

    Failure(Errno errno) {
      super(errno.name());
      this.errno = errno;
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  /** The number in WASI preview 1, which Emscripten uses too. */
  public final int code;

  public final int linux;
  private final String words;

  Errno(int code, int linux, String words) {
    this.code = code;
    this.linux = linux;
    this.words = words;
  }

  /** An exception for which {@link #of} gives this error. */
  public IOException failure() {
    return new Failure(this);
  }

  /** The error that an exception stands for, or {@link #IO}. */
  public static Errno of(IOException e) {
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
    } else if (e instanceof ClosedChannelException) {
      return BADF;
    }
    // The reason leaves out the path, whose words are the guest's.
    String reason = e instanceof FileSystemException file ? file.getReason() : e.getMessage();
    String text = HostMessages.OF_PROCESS.english(String.valueOf(reason)).toLowerCase(Locale.ROOT);
    for (Errno errno : values()) {
      if (!errno.words.isEmpty() && text.contains(errno.words)) {
        return errno;
      }
    }
    return IO;
  }

  /** A file system refuses some things by unchecked exceptions. Any other is thrown again. */
  static IOException refusal(RuntimeException e) {
    if (e instanceof InvalidPathException) {
      return ILSEQ.failure();
    } else if (e instanceof ReadOnlyFileSystemException) {
      return ROFS.failure();
    } else if (e instanceof UnsupportedOperationException) {
      return NOTSUP.failure();
    }
    throw e;
  }
}

package dev.cairn.component.wasi.files;

import dev.cairn.component.wasi.io.Refusal;
import dev.cairn.core.files.Errno;
import java.io.IOException;

/** The file layer's errors, as {@code wasi:filesystem} names them. */
final class FileErrors {
  private FileErrors() {}

  static Refusal refusal(IOException e) {
    return new Refusal(code(Errno.of(e)));
  }

  static String code(Errno errno) {
    return switch (errno) {
      case ACCES -> "access";
      case AGAIN -> "would-block";
      case BADF -> "bad-descriptor";
      case BUSY -> "busy";
      case DQUOT -> "quota";
      case EXIST -> "exist";
      case FBIG -> "file-too-large";
      case ILSEQ -> "illegal-byte-sequence";
      case INVAL -> "invalid";
      case ISDIR -> "is-directory";
      case LOOP -> "loop";
      case MFILE -> "insufficient-memory";
      case MLINK -> "too-many-links";
      case NAMETOOLONG -> "name-too-long";
      case NOENT -> "no-entry";
      case NOSPC -> "insufficient-space";
      case NOSYS, NOTSUP -> "unsupported";
      case NOTDIR -> "not-directory";
      case NOTEMPTY -> "not-empty";
      case NXIO -> "no-such-device";
      case OVERFLOW -> "overflow";
      case PERM, NOTCAPABLE -> "not-permitted";
      case PIPE -> "pipe";
      case ROFS -> "read-only";
      case SPIPE -> "invalid-seek";
      case TXTBSY -> "text-file-busy";
      case XDEV -> "cross-device";
      default -> "io";
    };
  }
}

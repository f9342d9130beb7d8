package dev.cairn.core.files;

/** The bits that say how to open a file. Those in {@link #STATUS} stay with the handle. */
public final class Open {
  // These five have the values of WASI's fdflags.
  public static final int APPEND = 1;
  public static final int DSYNC = 2;
  public static final int NONBLOCK = 4;
  public static final int RSYNC = 8;
  public static final int SYNC = 16;
  public static final int STATUS = APPEND | DSYNC | NONBLOCK | RSYNC | SYNC;

  public static final int READ = 1 << 5;
  public static final int WRITE = 1 << 6;
  public static final int CREATE = 1 << 7;
  public static final int EXCLUSIVE = 1 << 8;
  public static final int TRUNCATE = 1 << 9;

  /** It must be a directory. */
  public static final int DIRECTORY = 1 << 10;

  /** The last name must not be a symbolic link. */
  public static final int NO_FOLLOW = 1 << 11;

  /**
   * It must be a regular file: a directory gives {@code ISDIR}, and anything else {@code ACCES}.
   */
  public static final int REGULAR = 1 << 12;

  private Open() {}
}

package dev.cairn.core.files;

/** What a name or a handle stands for. */
public enum FileType {
  UNKNOWN(0),
  PIPE(0x1000),
  CHARACTER_DEVICE(0x2000),
  DIRECTORY(0x4000),
  BLOCK_DEVICE(0x6000),
  REGULAR_FILE(0x8000),
  SYMBOLIC_LINK(0xa000),
  SOCKET(0xc000);

  private static final FileType[] ALL = values();

  /** Its bits in POSIX's {@code st_mode}. */
  public final int modeBits;

  FileType(int modeBits) {
    this.modeBits = modeBits;
  }

  static FileType ofMode(int mode) {
    for (FileType type : ALL) {
      if (type.modeBits == (mode & 0xf000)) {
        return type;
      }
    }
    return UNKNOWN;
  }
}

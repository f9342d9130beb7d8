package dev.cairn.avm2.format;

import java.util.List;

/**
 * A decoded ABC file. Its parts refer to each other by index, as in the file.
 *
 * <p>The reader has checked the indexes within the pool, of trait and class names, and of methods,
 * classes and metadata. Types, default values and everything in code are checked when first used,
 * by the accessors of {@link ConstantPool}.
 */
public record AbcFile(
    int minorVersion,
    int majorVersion,
    ConstantPool pool,
    List<MethodInfo> methods,
    List<MetadataInfo> metadata,
    List<ClassInfo> classes,
    List<ScriptInfo> scripts,
    List<MethodBody> bodies) {

  /** The version that compilers write. */
  public static final int MAJOR_VERSION = 46;

  public static final int MINOR_VERSION = 16;

  /** The largest file that is read. */
  public static final int MAX_BYTES = 1 << 26;

  /** In all of its tables together. */
  public static final int MAX_ENTRIES = 2_000_000;

  /** How deep {@code Vector.<Vector.<...>>} may nest. Code that resolves a type may recurse. */
  public static final int MAX_TYPE_NESTING = 64;

  /** Whether the pool has a table of floats after the doubles, as in what AIR 51 compiles. */
  static boolean hasFloats(int major, int minor) {
    return major == 47 && minor == 16;
  }

  /** Whether the bytes begin as an ABC file does. */
  public static boolean isAbc(byte[] bytes) {
    return bytes.length >= 4
        && bytes[1] == 0
        && (bytes[2] == 46 || bytes[2] == 47)
        && bytes[3] == 0;
  }

  /**
   * Decodes a file, or throws {@link AbcException}, or {@code InputException} if it is too large.
   */
  public static AbcFile read(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw SwfFile.tooLarge(
          0, "an ABC file of " + bytes.length + " bytes is past the limit of " + MAX_BYTES);
    }
    try {
      return new AbcReader(bytes).file();
    } catch (OutOfMemoryError e) {
      throw SwfFile.tooLarge(0, "the ABC file does not fit in the Java heap");
    }
  }

  public byte[] toBytes() {
    return AbcWriter.write(this);
  }
}

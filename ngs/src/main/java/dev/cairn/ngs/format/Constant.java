package dev.cairn.ngs.format;

/**
 * One entry of the constants section, with every bit that the file held.
 *
 * @param bits a boolean's byte, an integer, a float's bits or a pattern's flags
 * @param text a string, symbol or pattern, one character for each byte
 */
public record Constant(Kind kind, long bits, String text) {
  public static final int GLOBAL_FLAG = 1;
  public static final int IGNORE_CASE_FLAG = 2;

  /** The type of a constant, with its tag in the file. */
  public enum Kind {
    NULL(1),
    BOOLEAN(2),
    INTEGER(3),
    STRING(4),
    FLOAT(5),
    SYMBOL(10),
    REGEXP(11),
    NAN(13);

    public final int tag;

    Kind(int tag) {
      this.tag = tag;
    }
  }

  public static Constant of(Kind kind, long bits) {
    return new Constant(kind, bits, "");
  }

  public static Constant of(Kind kind, String text) {
    return new Constant(kind, 0, text);
  }

  /** Equal for equal constants, and ordered, so that a hash table of them cannot be flooded. */
  public String key() {
    return kind.tag + ":" + bits + ":" + text;
  }
}

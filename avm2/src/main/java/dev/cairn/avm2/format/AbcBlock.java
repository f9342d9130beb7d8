package dev.cairn.avm2.format;

/**
 * One ABC file within a movie, not yet decoded.
 *
 * @param lazy whether its last script waits until one of its definitions is needed
 */
@SuppressWarnings("ArrayRecordComponent")
public record AbcBlock(String name, boolean lazy, byte[] bytes) {
  /**
   * Decodes the block, or throws {@code InputException}. Its offsets count from the block's start.
   */
  public AbcFile decode() {
    try {
      return AbcFile.read(bytes);
    } catch (AbcException e) {
      throw e.toInputException(context(name));
    }
  }

  /** What a message about a block begins with, since the offset in it counts from there. */
  public static String context(String name) {
    return name.isEmpty() ? "" : "in the code block \"" + name + "\": ";
  }
}

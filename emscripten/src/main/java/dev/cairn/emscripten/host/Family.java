package dev.cairn.emscripten.host;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Related imports of one instance, with their state.
 *
 * <p>Each family lists its imports in a constant {@code FORMS}: on each line a name, then the
 * {@link Signatures} that versions of Emscripten have given it. A star stands for any signature, or
 * for the rest of a name. One switch runs them, since a lambda for each would slow a cold start.
 */
public interface Family {
  /**
   * Runs an import.
   *
   * @param name as {@code FORMS} has it
   * @param a the arguments: an i32 is unsigned, an i64 is whole, and a float is its bits
   */
  long call(String name, long[] a);

  /** Writes the state for a snapshot. What is written is a stored format. */
  default void save(DataOutputStream out) throws IOException {}

  default void restore(DataInputStream in) throws IOException {}

  /** For the default case of a family's switch. */
  static IllegalStateException unlisted(String name) {
    return new IllegalStateException(name + " is listed, but has no code");
  }

  /** Reads a count of items that follow, and checks that they can. */
  static int readCount(DataInputStream in) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > in.available()) {
      throw new IOException("a count is out of range");
    }
    return count;
  }
}

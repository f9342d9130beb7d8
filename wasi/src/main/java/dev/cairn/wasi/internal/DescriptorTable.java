package dev.cairn.wasi.internal;

import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Handles;
import java.io.IOException;

/**
 * A guest's descriptors. It begins with the three standard streams, and then one for each grant. A
 * handle may have several numbers, and is closed with the last.
 */
public interface DescriptorTable {
  /** The owner of what the guest opens. It lasts as long as the instance. */
  Handles handles();

  /** Gives {@code BADF} if the number is not open. */
  Handle handle(long number) throws IOException;

  /**
   * Gives it the lowest free number from {@code least} on, or else closes it if it has no other.
   */
  int add(Handle handle, int least) throws IOException;

  /** Gives it this number, as {@code dup2} does. */
  void put(int number, Handle handle) throws IOException;

  void close(long number) throws IOException;
}

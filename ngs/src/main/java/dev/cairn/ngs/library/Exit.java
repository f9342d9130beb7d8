package dev.cairn.ngs.library;

/** {@code System.exit}, on its way past the guest's handlers. */
public final class Exit extends RuntimeException {
  public final int status;

  Exit(int status) {
    super(null, null, false, false);
    this.status = status;
  }
}

package dev.cairn.ngs.compile;

/** Ends the rehearsal of a function whose stack cannot be kept in variables. */
final class NeedsFrame extends RuntimeException {
  NeedsFrame() {
    super(null, null, false, false);
  }
}

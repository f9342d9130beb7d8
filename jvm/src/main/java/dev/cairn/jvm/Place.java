package dev.cairn.jvm;

/** A position in a {@link Bytecode}, which jumps may name before it is bound. */
final class Place {
  int offset = -1;
}

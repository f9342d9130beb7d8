package dev.cairn.wasm.runtime;

/** For generated code that works out how many turns a loop is sure to take. */
public final class Strips {
  private Strips() {}

  /** How far it is up to a greater value, but no more than an int holds; otherwise 0. */
  public static int distance(int from, int to) {
    return from < to ? (to - from) & Integer.MAX_VALUE : 0;
  }
}

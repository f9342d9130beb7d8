package dev.cairn.wasm.symbols;

/**
 * A place in the source.
 *
 * @param line from 1, or 0 for code that belongs to no one line
 */
public record Place(String file, int line) {
  public Place {
    file = TextCursor.shortened(file);
  }
}

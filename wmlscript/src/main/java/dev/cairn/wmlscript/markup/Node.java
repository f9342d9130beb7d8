package dev.cairn.wmlscript.markup;

/** A part of a deck. Its place is an index into the source, or an offset into WBXML. */
public sealed interface Node permits Element, Node.Text {
  int at();

  /** Text or an attribute's value. Its entities are replaced, and its variables are not. */
  record Text(String value, int at) implements Node {
    public boolean isBlank() {
      return value.isBlank();
    }
  }
}

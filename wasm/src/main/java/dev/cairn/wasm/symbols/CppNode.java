package dev.cairn.wasm.symbols;

import java.util.List;

/**
 * A part of a C++ name. It is a tree and not text, since a declarator wraps around what it
 * declares, and a pack is printed once for each of its elements.
 */
final class CppNode {
  enum Kind {
    /** Each part in turn. A part is a node or a string. */
    SEQUENCE,
    /** The parts, with commas. */
    LIST,
    /** A list that a template parameter stands for. */
    PACK,
    /** Part 0, once for each element of the pack within it. */
    EXPANSION,
    /** The type in part 0, and the qualifiers in the text. */
    QUALIFIED,
    /** To part 0. The text is {@code *}, {@code &} or {@code &&}; part 1 is a member's class. */
    POINTER,
    /** Of part 0, with the size in part 1. */
    ARRAY,
    /** The result, the parameters and a name. The text follows the parameters. */
    FUNCTION,
    /** A template argument that comes later in the symbol. It becomes part 0. */
    FORWARD
  }

  final Kind kind;
  final Object[] parts;

  /** For a name, this is what its class calls a constructor. */
  final String text;

  CppNode(Kind kind, String text, Object... parts) {
    this.kind = kind;
    this.text = text;
    this.parts = parts;
  }

  static CppNode of(Object... parts) {
    return new CppNode(Kind.SEQUENCE, "", parts);
  }

  static CppNode named(String simpleName, Object... parts) {
    return new CppNode(Kind.SEQUENCE, simpleName, parts);
  }

  static CppNode list(List<CppNode> elements) {
    return new CppNode(Kind.LIST, "", elements.toArray());
  }

  CppNode node(int part) {
    TextCursor.require(parts[part] instanceof CppNode);
    return (CppNode) parts[part];
  }
}

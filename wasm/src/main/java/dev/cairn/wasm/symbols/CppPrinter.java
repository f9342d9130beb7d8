package dev.cairn.wasm.symbols;

import dev.cairn.wasm.symbols.CppNode.Kind;

/** Prints a {@link CppNode}: what stands left of a declared name, then what stands right of it. */
final class CppPrinter {
  private final TextCursor bounds;
  private final StringBuilder out = new StringBuilder();

  /** Within an expansion: which element of its pack is meant, and how many there are. */
  private int element;

  private int elements = -1;

  CppPrinter(TextCursor bounds) {
    this.bounds = bounds;
  }

  String print(CppNode node) {
    whole(node);
    return out.toString();
  }

  private void whole(Object part) {
    if (part instanceof CppNode node) {
      left(node);
      right(node);
    } else {
      out.append(part);
    }
    TextCursor.require(out.length() <= TextCursor.LONGEST_RESULT);
  }

  /** What a pack or a forward reference stands for here. */
  private CppNode resolved(CppNode node) {
    CppNode found = node;
    while (found.kind == Kind.PACK || found.kind == Kind.FORWARD) {
      step();
      if (found.kind == Kind.FORWARD) {
        found = found.node(0);
      } else {
        elements = elements < 0 ? found.parts.length : elements;
        found = element < found.parts.length ? found.node(element) : CppNode.of();
      }
    }
    return found;
  }

  private void step() {
    bounds.descend();
    bounds.ascend();
  }

  /** A reference to a reference is one reference. */
  private CppNode collapsed(CppNode node) {
    CppNode outer = resolved(node);
    while (isReference(outer) && isReference(resolved(outer.node(0)))) {
      step();
      CppNode inner = resolved(outer.node(0));
      outer = outer.text.equals("&") ? new CppNode(Kind.POINTER, "&", inner.parts) : inner;
    }
    return outer;
  }

  private static boolean isReference(CppNode node) {
    return node.kind == Kind.POINTER && node.text.startsWith("&");
  }

  private Kind unqualifiedKind(CppNode node) {
    CppNode found = resolved(node);
    while (found.kind == Kind.QUALIFIED) {
      step();
      found = resolved(found.node(0));
    }
    return found.kind;
  }

  private boolean wraps(CppNode node) {
    CppNode found = resolved(node);
    while (found.kind == Kind.QUALIFIED || found.kind == Kind.POINTER) {
      step();
      found = resolved(found.node(0));
    }
    return found.kind == Kind.ARRAY || found.kind == Kind.FUNCTION;
  }

  private void left(CppNode given) {
    bounds.descend();
    CppNode node = collapsed(given);
    if (node.kind == Kind.SEQUENCE) {
      for (Object part : node.parts) {
        whole(part);
      }
    } else if (node.kind == Kind.LIST) {
      list(node);
    } else if (node.kind == Kind.EXPANSION) {
      expand(node.node(0));
    } else if (node.kind == Kind.FUNCTION) {
      if (node.parts[0] instanceof CppNode result) {
        left(result);
        out.append(wraps(result) ? "" : " ");
      }
      whole(node.parts[2]);
    } else {
      left(node.node(0));
      if (node.kind == Kind.POINTER) {
        Kind target = unqualifiedKind(node.node(0));
        boolean isMember = node.parts.length > 1;
        out.append(
            target == Kind.ARRAY ? " (" : target == Kind.FUNCTION ? "(" : isMember ? " " : "");
        if (isMember) {
          whole(node.parts[1]);
          out.append("::");
        }
      }
      out.append(node.text);
    }
    bounds.ascend();
  }

  private void right(CppNode given) {
    bounds.descend();
    CppNode node = collapsed(given);
    if (node.kind == Kind.POINTER) {
      Kind target = unqualifiedKind(node.node(0));
      out.append(target == Kind.ARRAY || target == Kind.FUNCTION ? ")" : "");
      right(node.node(0));
    } else if (node.kind == Kind.ARRAY) {
      out.append(out.isEmpty() || out.charAt(out.length() - 1) == ']' ? "[" : " [");
      whole(node.parts[1]);
      out.append(']');
      right(node.node(0));
    } else if (node.kind == Kind.FUNCTION) {
      out.append('(');
      whole(node.parts[1]);
      out.append(')');
      if (node.parts[0] instanceof CppNode result) {
        right(result);
      }
      out.append(node.text);
    } else if (node.kind == Kind.QUALIFIED) {
      right(node.node(0));
    }
    bounds.ascend();
  }

  private void list(CppNode node) {
    int start = out.length();
    for (Object part : node.parts) {
      int before = out.length();
      out.append(before > start ? ", " : "");
      int afterComma = out.length();
      whole(part);
      if (out.length() == afterComma) {
        out.setLength(before);
      }
    }
  }

  private void expand(CppNode pattern) {
    int outerElement = element;
    int outerElements = elements;
    int start = out.length();
    element = 0;
    elements = -1;
    whole(pattern);
    if (elements < 0) {
      out.append("...");
    } else if (elements == 0) {
      bounds.discard(out, start);
    }
    for (element = 1; element < elements; element++) {
      out.append(", ");
      whole(pattern);
    }
    element = outerElement;
    elements = outerElements;
  }
}

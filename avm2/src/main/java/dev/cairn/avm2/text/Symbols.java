package dev.cairn.avm2.text;

import dev.cairn.core.internal.Suggestions;
import java.util.LinkedHashMap;
import java.util.Map;

/** The labels of one kind of thing. */
final class Symbols {
  private final Scanner in;
  private final String kind;
  private final Map<String, Integer> values = new LinkedHashMap<>();

  Symbols(Scanner in, String kind) {
    this.in = in;
    this.kind = kind;
  }

  int size() {
    return values.size();
  }

  boolean has(String label) {
    return values.containsKey(label);
  }

  void define(int position, String label, int value) {
    Census.check(in, values.size() + 1, "labels of one kind");
    if (values.put(label, value) != null) {
      throw in.fault(position, "the " + kind + " " + label + " is defined twice");
    }
  }

  int get(int position, String label) {
    Integer value = values.get(label);
    if (value == null) {
      String hint = Suggestions.didYouMean(label, values.keySet());
      throw in.fault(position, "the " + kind + " " + label + " is not defined" + hint);
    }
    return value;
  }

  /** Reads a label, and gives its value. */
  int use() {
    return get(in.position(), in.label());
  }
}

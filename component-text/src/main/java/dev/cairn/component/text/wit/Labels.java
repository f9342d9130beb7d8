package dev.cairn.component.text.wit;

import dev.cairn.component.types.ExternName;
import java.util.HashSet;
import java.util.Set;

/** Names that must differ in more than their case. */
final class Labels {
  private final Set<String> keys = new HashSet<>();

  /** Returns the name, unless it conflicts with an earlier one. */
  String add(Syntax.Name name) {
    if (!keys.add(ExternName.parse(name.text()).uniqueKey())) {
      throw name.place().invalid("the name " + name.text() + " conflicts with an earlier one");
    }
    return name.text();
  }
}

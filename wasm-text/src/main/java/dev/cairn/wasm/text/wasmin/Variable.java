package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.text.syntax.TextType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter, result, local or global as it is declared. */
record Variable(TextType type, Narrowing narrowing, @Nullable String name, int position) {
  static Variable of(TextType type) {
    return new Variable(type, Narrowing.NONE, null, 0);
  }

  static List<TextType> types(List<Variable> variables) {
    return variables.stream().map(Variable::type).toList();
  }

  /** The index of the first that is narrow, or the size of the list. */
  static int firstNarrow(List<Variable> variables) {
    int index = 0;
    while (index < variables.size() && variables.get(index).narrowing == Narrowing.NONE) {
      index++;
    }
    return index;
  }

  static boolean anyNarrow(List<Variable> variables) {
    return firstNarrow(variables) < variables.size();
  }
}

package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.text.syntax.TextType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What only the checked code tells. If there is any, the program is assembled a second time. */
final class Inferences {
  /** By function index, the parameters of the imports that list none. */
  final Map<Integer, List<TextType>> importParams = new HashMap<>();

  /** The functions that {@code ref.func} names, and nothing outside the code does. */
  final Set<Integer> referencedFunctions = new TreeSet<>();

  boolean isEmpty() {
    return importParams.isEmpty() && referencedFunctions.isEmpty();
  }
}

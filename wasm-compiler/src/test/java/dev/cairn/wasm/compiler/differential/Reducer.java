package dev.cairn.wasm.compiler.differential;

import dev.cairn.core.InputException;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Takes runs of lines out of a module for as long as it stays valid and shows a difference. */
final class Reducer {
  private static final long FUEL_PER_CALL = 1_000_000;

  private Reducer() {}

  static String reduce(String text, int calls, Predicate<String> differs) {
    List<String> lines = text.lines().toList();
    for (int before = Integer.MAX_VALUE; lines.size() < before; ) {
      before = lines.size();
      // Only runs that leave the stack as it was can go, so many lengths are tried.
      for (int length = lines.size() / 2; length > 0; length = length * 7 / 8) {
        for (int start = 0; start + length < lines.size(); ) {
          List<String> fewer = new ArrayList<>(lines);
          fewer.subList(start, start + length).clear();
          String candidate = String.join("\n", fewer);
          if (isSound(candidate, calls) && differs.test(candidate)) {
            lines = fewer;
          } else {
            start += 1 + length / 16;
          }
        }
      }
    }
    return String.join("\n", lines);
  }

  /** Whether it is valid, has its exports, and ends. */
  private static boolean isSound(String text, int calls) {
    try {
      WasmModule module = WasmModule.load(Wat.assemble(text));
      List<String> outcomes =
          Calls.outcomes(module, Mode.FUEL.withFuel(FUEL_PER_CALL * Calls.PER_INSTANCE), calls);
      return !outcomes.get(outcomes.size() - 1).matches("(?s).*(Exhausted|IllegalArgument).*");
    } catch (InputException invalid) {
      return false;
    }
  }
}

package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.Symbols;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the directives have declared, as the function bodies need it. */
final class Program {
  final Lexer in;
  final Faults faults;
  final Constants constants;
  final ModuleBuilder module;
  final WasminTypes types;
  final List<Header> functions = new ArrayList<>();
  final List<Header> tags = new ArrayList<>();
  final List<Variable> globals = new ArrayList<>();

  /** The globals that a host can give a value which is not narrowed. */
  final Set<Integer> sharedGlobals = new HashSet<>();

  int importedFunctions;

  Program(Lexer in, Faults faults, Constants constants, boolean pointersAre64) {
    this.constants = constants;
    this.in = in;
    this.faults = faults;
    this.module = new ModuleBuilder(in.sources());
    this.types = new WasminTypes(in, module, pointersAre64);
  }

  int declare(Space space, @Nullable String name, int position) {
    return declare(module.symbols(space), name, position);
  }

  /** Adds an item and returns its index. A name that is taken is a fault, but the item counts. */
  int declare(Symbols symbols, @Nullable String name, int position) {
    try {
      symbols.declare(name, in, position);
    } catch (InputException duplicate) {
      faults.add(duplicate);
    }
    return symbols.size() - 1;
  }

  /** An item by an index from the text. If there is none, the validator will say so. */
  static <T> @Nullable T find(List<T> items, int index) {
    return index >= 0 && index < items.size() ? items.get(index) : null;
  }
}

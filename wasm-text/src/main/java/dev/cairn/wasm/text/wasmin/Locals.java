package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.Symbols;
import dev.cairn.wasm.text.syntax.TextType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A function's parameters and locals, followed by those that the assembler adds. */
final class Locals {
  final Symbols names = new Symbols(Space.LOCAL);
  final List<Variable> declared = new ArrayList<>();

  private final Program program;
  private final List<TextType> added = new ArrayList<>();
  private final Map<List<Object>, Integer> spares = new HashMap<>();

  Locals(Program program) {
    this.program = program;
  }

  void declare(List<Variable> variables) {
    for (Variable variable : variables) {
      program.declare(names, variable.name(), variable.position());
      declared.add(variable);
    }
  }

  /** A local that holds a value for a moment. Different slots are different locals. */
  int spare(TextType type, int slot) {
    return spares.computeIfAbsent(
        List.of(type, slot),
        key -> {
          added.add(type);
          return declared.size() + added.size() - 1;
        });
  }

  List<TextType> typesAfter(int params) {
    List<TextType> types =
        new ArrayList<>(Variable.types(declared.subList(params, declared.size())));
    types.addAll(added);
    return types;
  }
}

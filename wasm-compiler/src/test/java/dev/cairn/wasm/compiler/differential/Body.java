package dev.cairn.wasm.compiler.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The text of one function as it is being generated, with its locals and open labels. */
final class Body {
  /** A label, and the values that a branch to it carries. */
  record Label(String name, List<Type> types) {}

  final Random random;
  final List<Label> labels = new ArrayList<>();

  /** How many more operations to generate. At zero, only locals and constants are. */
  int budget;

  private final List<Type> variables;
  private final StringBuilder locals = new StringBuilder();
  private final StringBuilder code = new StringBuilder();
  private int names;

  Body(RandomModule module, List<Type> parameters, int budget) {
    this.random = module.random;
    this.budget = budget;
    this.variables = new ArrayList<>(parameters);
    List<Type> types =
        Stream.of(Type.values()).filter(type -> type != Type.V128 || !module.simple).toList();
    List<Type> declared = new ArrayList<>(types);
    for (int i = random.nextInt(2 + Math.min(budget / 4, 40)); i > 0; i--) {
      declared.add(module.anyType());
    }
    variables.addAll(declared);
    locals.append(Type.clause("local", declared));
    for (Type type : types) {
      locals.append(" (local $scratch_" + type + " " + type + ")");
    }
  }

  void emit(String instructions) {
    code.append(instructions).append('\n');
  }

  boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  List<Type> variables() {
    return variables;
  }

  /** The index of a parameter or local that any code may set. */
  int variable(Type type) {
    int index;
    do {
      index = random.nextInt(variables.size());
    } while (variables.get(index) != type);
    return index;
  }

  String newName() {
    return "$n" + names++;
  }

  /** Declares a local that only its maker uses. */
  void declare(String name, String type) {
    locals.append(" (local " + name + " " + type + ")");
  }

  /** Runs a generator with one more label to branch to. */
  void within(String name, List<Type> types, Runnable generator) {
    labels.add(new Label(name, types));
    generator.run();
    labels.remove(labels.size() - 1);
  }

  String text() {
    return locals + "\n" + code;
  }
}

package dev.cairn.ngs.source;

import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.SourceText;
import dev.cairn.ngs.format.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names of one function. A variable is known from its declaration to the end of its block, and
 * then its slot is used again.
 */
final class Scopes {
  /** {@code this} and the count come before the parameters. */
  static final int FIRST_PARAMETER = 2;

  static final int MAX_PARAMETERS = Byte.MAX_VALUE - FIRST_PARAMETER;

  /** Where a name is kept, and the outer meaning that it hides. */
  record Slot(Op load, Op store, int index, @Nullable Slot hidden) {}

  private final SourceText source;
  private final Map<String, Slot> slots = new HashMap<>();

  /** The name of each local slot in use, and the first slot of each open block. */
  private final List<String> locals = new ArrayList<>();

  private final IntList blocks = new IntList();
  private int mostLocals;

  /** How many {@code with} statements are open. */
  int withDepth;

  Scopes(SourceText source, List<Token> parameters) {
    this.source = source;
    for (Token name : parameters) {
      if (slots.size() == MAX_PARAMETERS) {
        throw Faults.tooLarge(source, name.at(), "the number of parameters", "" + MAX_PARAMETERS);
      }
      Slot slot = new Slot(Op.LOAD_ARG, Op.STORE_ARG, FIRST_PARAMETER + slots.size(), null);
      if (slots.put(name.text(), slot) != null) {
        throw source.malformed(name.at(), "redeclaration of `" + name.text() + "'");
      }
    }
    open();
  }

  void open() {
    blocks.add(locals.size());
  }

  void close() {
    for (int first = blocks.removeLast(); locals.size() > first; ) {
      slots.computeIfPresent(locals.remove(locals.size() - 1), (name, slot) -> slot.hidden());
    }
  }

  /** Returns the index of the new local. */
  int declare(String name, int at) {
    Slot hidden = slots.get(name);
    if (hidden != null && hidden.load() == Op.LOAD_LOCAL && hidden.index() >= blocks.last()) {
      throw source.malformed(at, "redeclaration of `" + name + "': this block has it already");
    }
    if (locals.size() == Short.MAX_VALUE) {
      throw Faults.tooLarge(source, at, "the number of variables", "" + Short.MAX_VALUE);
    }
    slots.put(name, new Slot(Op.LOAD_LOCAL, Op.STORE_LOCAL, locals.size(), hidden));
    locals.add(name);
    mostLocals = Math.max(mostLocals, locals.size());
    return locals.size() - 1;
  }

  /** The parameter or local of that name, or null for a global. */
  @Nullable Slot find(String name) {
    return slots.get(name);
  }

  boolean isEmpty() {
    return locals.isEmpty();
  }

  int mostLocals() {
    return mostLocals;
  }
}

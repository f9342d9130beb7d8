package dev.cairn.wmlscript.source;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.format.Opcode.Kind;
import dev.cairn.wmlscript.text.CodeLayout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Collects the steps of one function, and leaves out those that have no effect. */
final class Emitter {
  private static final Step NOTHING = new Step(null, 0, 0, List.of(), 0);

  private final SourceText source;
  private final List<Step> steps = new ArrayList<>();
  private int labels;
  private int instructions;

  Emitter(SourceText source) {
    this.source = source;
  }

  void emit(Opcode opcode, int place) {
    emit(opcode, 0, place);
  }

  void emit(Opcode opcode, int operand, int place) {
    add(new Step(opcode, operand, 0, List.of(), place));
  }

  void add(Step step) {
    steps.add(step);
    CodeLayout.checkCodeSize(source, ++instructions, step.place());
  }

  /** Pushes an Integer, a Float or a String. */
  void constant(Object value, int place) {
    if (value instanceof Integer n && n >= -1 && n <= 1) {
      emit(n == 0 ? Opcode.CONST_0 : n == 1 ? Opcode.CONST_1 : Opcode.CONST_M1, place);
    } else if (value.equals("")) {
      emit(Opcode.CONST_ES, place);
    } else {
      add(new Step(Opcode.LOAD_CONST, 0, 0, List.of(value), place));
    }
  }

  /** Drops the value of an expression, or keeps it from being pushed. */
  void discard(int place) {
    Step last = fromEnd(1);
    if (last.is(Kind.LOAD_VAR) || last.is(Kind.LOAD_CONST) || last.is(Kind.LITERAL)) {
      remove(1);
    } else if (last.is(Kind.STEP_VAR) && fromEnd(2).is(Kind.LOAD_VAR)) {
      remove(2);
    } else {
      emit(Opcode.POP, place);
    }
  }

  void toBoolean(int place) {
    Opcode last = fromEnd(1).opcode();
    boolean already =
        last != null
            && switch (last) {
              case EQ, NE, LT, LE, GT, GE, NOT, ISVALID, CONST_TRUE, CONST_FALSE -> true;
              default -> false;
            };
    if (!already) {
      emit(Opcode.TOBOOL, place);
    }
  }

  void returnValue(int place) {
    boolean empty = fromEnd(1).opcode() == Opcode.CONST_ES;
    if (empty) {
      remove(1);
    }
    emit(empty ? Opcode.RETURN_ES : Opcode.RETURN, place);
  }

  int newLabel() {
    return labels++;
  }

  void bind(int label) {
    steps.add(new Step(null, label, 0, List.of(), 0));
  }

  void jump(int label, int place) {
    emit(Opcode.JUMP_FW, label, place);
  }

  void jumpUnlessTrue(int label, int place) {
    if (fromEnd(1).opcode() == Opcode.CONST_TRUE) {
      remove(1);
    } else {
      emit(Opcode.TJUMP_FW, label, place);
    }
  }

  int mark() {
    return steps.size();
  }

  /** Takes out the steps since a mark, so that {@link #paste} can put them later. */
  List<Step> cut(int mark) {
    List<Step> tail = steps.subList(mark, steps.size());
    List<Step> taken = new ArrayList<>(tail);
    tail.clear();
    return taken;
  }

  void paste(List<Step> taken) {
    steps.addAll(taken);
  }

  /** The steps that can be reached. Every loop is entered at its top, so one pass finds them. */
  List<Step> finish(int place) {
    emit(Opcode.RETURN_ES, place);
    List<Step> live = new ArrayList<>();
    BitSet targets = new BitSet();
    boolean reached = true;
    for (Step step : steps) {
      Opcode opcode = step.opcode();
      if (opcode == null) {
        reached |= targets.get(step.first());
      }
      if (reached) {
        live.add(step);
        if (opcode != null) {
          reached = opcode.kind().fallsThrough();
          if (opcode.kind().jumps()) {
            targets.set(step.first());
          }
        }
      }
    }
    dropFinalReturn(live, targets);
    return live;
  }

  /** The end of a function returns "" anyway (8.4.3), but a jump must land inside it (11.2). */
  private static void dropFinalReturn(List<Step> live, BitSet targets) {
    int last = live.size() - 1;
    if (live.get(last).opcode() != Opcode.RETURN_ES) {
      return;
    }
    for (int i = last - 1; i >= 0 && live.get(i).opcode() == null; i--) {
      if (targets.get(live.get(i).first())) {
        return;
      }
    }
    live.remove(last);
  }

  private Step fromEnd(int distance) {
    return distance <= steps.size() ? steps.get(steps.size() - distance) : NOTHING;
  }

  private void remove(int distance) {
    steps.remove(steps.size() - distance);
    instructions--;
  }
}

package dev.cairn.avm2.compile;

import dev.cairn.avm2.verify.Value;
import dev.cairn.core.internal.IntList;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Hands out the JVM variables of a method, and holds its operand stack at compile time. */
final class Variables {
  private static final int FORMS = Form.values().length;

  private final Code code;

  /** Registers and the stack entries that cross a jump have one variable for each form. */
  private final Map<Integer, Integer> registers = new HashMap<>();

  private final Map<Integer, Integer> stackHomes = new HashMap<>();
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final BitSet isStackHome = new BitSet();
  private final IntList scopes = new IntList();
  private final IntList[] freeTemporaries = new IntList[FORMS];
  private final Map<Integer, Form> temporaries = new HashMap<>();

  /** For each variable, how many operands are in it. */
  private final IntList uses = new IntList();

  /** What the current instruction holds, and gives up when it ends. */
  private final IntList held = new IntList();

  final List<Term> stack = new ArrayList<>();

  Variables(Code code) {
    this.code = code;
    for (int i = 0; i < FORMS; i++) {
      freeTemporaries[i] = new IntList();
    }
  }

  private static int key(int position, Form form) {
    return position * FORMS + (form.descriptor.equals("I") ? Form.INT : form).ordinal();
  }

  private int home(Map<Integer, Integer> homes, int position, Form form) {
    Integer variable = homes.get(key(position, form));
    if (variable == null) {
      variable = code.newVariable(form.descriptor);
      homes.put(key(position, form), variable);
    }
    return variable;
  }

  /** The second variable of a {@link Form#MIXED} one. */
  int numberOf(int variable) {
    Integer number = numbers.get(variable);
    if (number == null) {
      number = code.newVariable("D");
      numbers.put(variable, number);
    }
    return number;
  }

  /** Makes JVM parameters the home of a register, and answers the parameter after them. */
  int adopt(int register, Form form, int variable) {
    registers.put(key(register, form), variable);
    return parameter(form, variable);
  }

  /** Says that an operand arrives from a JVM parameter on, and answers the parameter after it. */
  int parameter(Form form, int variable) {
    if (form != Form.MIXED) {
      return variable + 1;
    }
    numbers.put(variable, variable + 1);
    return variable + 2;
  }

  Term register(int register, Value value) {
    Form form = Form.of(value);
    return Term.of(value, form, home(registers, register, form));
  }

  Term stackHome(int position, Value value) {
    Form form = Form.of(value);
    int variable = home(stackHomes, position, form);
    isStackHome.set(variable);
    return Term.of(value, form, variable);
  }

  boolean isInStackHome(Term term) {
    return !term.isConstant() && isStackHome.get(term.variable());
  }

  /** Whether an operand is in a variable that a later instruction may write. */
  boolean mayChange(Term term) {
    return !term.isConstant() && !temporaries.containsKey(term.variable());
  }

  int scope(int depth) {
    while (scopes.size() <= depth) {
      scopes.add(code.newVariable(Signature.OBJECT));
    }
    return scopes.get(depth);
  }

  /** A variable that is free again after this instruction, unless it is pushed. */
  int temporary(Form form) {
    IntList free = freeTemporaries[form.ordinal()];
    int variable = free.isEmpty() ? code.newVariable(form.descriptor) : free.removeLast();
    temporaries.put(variable, form);
    count(variable, 1);
    held.add(variable);
    return variable;
  }

  private int count(int variable, int change) {
    while (uses.size() <= variable) {
      uses.add(0);
    }
    uses.set(variable, uses.get(variable) + change);
    return uses.get(variable);
  }

  /** Whether an operand on the stack is in the variable of a register or a scope. */
  boolean isUsed(int variable) {
    return count(variable, 0) > 0;
  }

  void push(Term term) {
    stack.add(term);
    retain(term);
  }

  void replace(int position, Term term) {
    retain(term);
    hold(stack.set(position, term));
  }

  /** The top operands, deepest first. They stay valid until the instruction ends. */
  List<Term> pop(int count) {
    List<Term> top = stack.subList(stack.size() - count, stack.size());
    List<Term> popped = new ArrayList<>(top);
    top.clear();
    for (Term term : popped) {
      hold(term);
    }
    return popped;
  }

  private void retain(Term term) {
    if (!term.isConstant()) {
      count(term.variable(), 1);
    }
  }

  private void hold(Term term) {
    if (temporaries.containsKey(term.variable())) {
      held.add(term.variable());
    } else if (!term.isConstant()) {
      count(term.variable(), -1);
    }
  }

  void endInstruction() {
    while (!held.isEmpty()) {
      int variable = held.removeLast();
      Form form = temporaries.get(variable);
      if (count(variable, -1) == 0 && form != null) {
        freeTemporaries[form.ordinal()].add(variable);
      }
    }
  }
}

package dev.cairn.avm2.verify;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The registers, the operand stack and the scope stack at one place in a method. */
public final class Frame {
  public final Value[] registers;
  public final List<Value> stack;
  public final List<Value> scopes;

  Frame(Value[] registers, List<Value> stack, List<Value> scopes) {
    this.registers = registers.clone();
    this.stack = new ArrayList<>(stack);
    this.scopes = new ArrayList<>(scopes);
  }

  public Frame copy() {
    return new Frame(registers, stack, scopes);
  }

  /** An operand, where 0 is the top. */
  public Value peek(int depth) {
    return stack.get(stack.size() - 1 - depth);
  }

  int size() {
    return registers.length + stack.size() + scopes.size();
  }

  /** Widens this to cover another way into the same place. Answers whether it changed. */
  boolean join(Value[] otherRegisters, List<Value> otherStack, List<Value> otherScopes, Avm avm) {
    if (stack.size() != otherStack.size()) {
      throw Errors.verifyError(1030, otherStack.size(), stack.size());
    }
    if (scopes.size() != otherScopes.size()) {
      throw Errors.verifyError(1031, otherScopes.size(), scopes.size());
    }
    for (int i = 0; i < scopes.size(); i++) {
      if (scopes.get(i).isWith() != otherScopes.get(i).isWith()) {
        throw Errors.verifyError(1068, scopes.get(i), otherScopes.get(i));
      }
    }
    boolean changed = join(Arrays.asList(registers), Arrays.asList(otherRegisters), avm);
    changed |= join(stack, otherStack, avm);
    changed |= join(scopes, otherScopes, avm);
    return changed;
  }

  private static boolean join(List<Value> values, List<Value> others, Avm avm) {
    boolean changed = false;
    for (int i = 0; i < values.size(); i++) {
      Value joined = values.get(i).join(others.get(i), avm);
      changed |= values.set(i, joined) != joined;
    }
    return changed;
  }
}

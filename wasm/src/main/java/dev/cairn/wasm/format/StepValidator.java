package dev.cairn.wasm.format;

import dev.cairn.core.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Validates function bodies an instruction at a time, for an assembler that looks at the operand
 * stack on the way, and that goes on after a fault.
 */
public final class StepValidator {
  private final Map<Integer, int[]> assumedParams = new HashMap<>();
  private final BodyValidator rules;

  public StepValidator(DecodedModule module) {
    this.rules =
        new BodyValidator(module, new TypeCodes(module)) {
          @Override
          int[] paramsOf(int function) {
            return assumedParams.getOrDefault(function, super.paramsOf(function));
          }
        };
  }

  /** Starts a function, and returns the cursor that {@link #next} moves. */
  public CodeReader begin(int function) {
    rules.beginFunction(function);
    return rules.in;
  }

  public boolean hasNext() {
    return rules.depth > 0;
  }

  /** Reads an instruction. The stack is still the one that it finds. */
  public Opcode next() {
    rules.read();
    return rules.opcode;
  }

  /** Checks the instruction and applies it to the stack, or throws {@link InputException}. */
  public void apply() {
    rules.apply();
  }

  /**
   * After a fault, forgets the operands. Returns false if the function's blocks are now unclear.
   */
  public boolean recover() {
    rules.markUnreachable();
    try {
      rules.apply();
      return true;
    } catch (InputException again) {
      Opcode opcode = rules.opcode;
      if (opcode == Opcode.END) {
        rules.top().kind = Opcode.BLOCK;
        rules.apply();
        return true;
      }
      return again.kind() == InputException.Kind.INVALID
          && opcode != Opcode.TRY_TABLE
          && opcode != Opcode.DELEGATE;
    }
  }

  /** Forgets the operands, so that one fault in them is not reported twice. */
  public void forgetOperands() {
    rules.markUnreachable();
  }

  public boolean isReachable() {
    return !rules.top().unreachable;
  }

  /** The number of operands in the innermost block. */
  public int height() {
    return rules.height - rules.floor;
  }

  public String describeOperands() {
    return rules.codes.describe(rules.stack, rules.floor, rules.height);
  }

  /** Takes the operands here, in reachable code, for a function's parameters, and returns them. */
  public List<ValType> assumeParams(int function) {
    List<ValType> types = new ArrayList<>();
    for (int i = rules.floor; i < rules.height; i++) {
      types.add(rules.codes.type(rules.stack[i]));
    }
    assumedParams.put(function, rules.codes.of(types.toArray(ValType.NONE)));
    return types;
  }

  /** Lets {@code ref.func} name a function, and returns whether that is new. */
  public boolean declare(int function) {
    boolean isNew = !rules.declaredFunctions().get(function);
    rules.declaredFunctions().set(function);
    return isNew;
  }
}

package dev.cairn.wasm.compiler.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements that run in order, and the way out. It serves as a label before it is bound. */
public final class BasicBlock {
  public enum Exit {
    JUMP,
    /** To the first target if the value is not zero, else to the second. */
    BRANCH,
    /** To the target that the value indexes, or else to the last. */
    SWITCH,
    RETURN,
    THROW
  }

  /** A loop above more operands cannot be entered from outside, so that listing them is linear. */
  public static final int MOST_WAITING = 64;

  static final BasicBlock[] NOWHERE = {};

  public final List<Statement> statements = new ArrayList<>(4);
  public Exit exit = Exit.JUMP;

  /** What the exit tests, returns or throws. */
  public @Nullable Value value;

  public BasicBlock[] targets = NOWHERE;

  /** Where exceptions go. */
  public @Nullable BasicBlock handler;

  /** In a handler, the variable that receives the exception, and whose type says which. */
  public @Nullable Variable caught;

  /** Its place in {@link Body#blocks}. */
  public int index = -1;

  /** Where in the module its first instruction is, by which a profile knows it. */
  public int offset;

  /** For the start of a loop at which an interpreter could hand over: the loop around it. */
  public @Nullable BasicBlock outerLoop;

  /** Where that loop's instruction is in the module, or 0 for any other block. */
  public int loopOffset;

  /** The operands that wait below that loop, each a variable or a constant. */
  public Value[] waiting = Value.NONE;

  public void jumpTo(BasicBlock target) {
    exit = Exit.JUMP;
    value = null;
    targets = new BasicBlock[] {target};
  }

  public void branchOn(Value condition, BasicBlock taken, BasicBlock otherwise) {
    exit = Exit.BRANCH;
    value = condition;
    targets = new BasicBlock[] {taken, otherwise};
  }

  public void add(@Nullable Variable target, Value value) {
    statements.add(new Statement(target, value));
  }

  /** Estimated bytes of JVM code. */
  public int size() {
    int size = 3 + (value == null ? 0 : value.size);
    for (int i = 0; i < statements.size(); i++) {
      size += 2 + statements.get(i).value().size;
    }
    return size;
  }

  /** A block to follow this one, at the same place in the module and under the same handler. */
  public BasicBlock sibling() {
    BasicBlock block = new BasicBlock();
    block.offset = offset;
    block.handler = handler;
    return block;
  }

  /** Moves all that it does to a sibling, which it returns, and leaves it empty. */
  public BasicBlock split() {
    BasicBlock rest = sibling();
    rest.statements.addAll(statements);
    rest.exit = exit;
    rest.value = value;
    rest.targets = targets;
    statements.clear();
    jumpTo(rest);
    return rest;
  }
}

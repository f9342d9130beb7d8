package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import org.jspecify.annotations.Nullable;

/**
 * Threads jumps in a function that is one loop around a {@code br_table} on a parameter. Go
 * compiles every function so: a jump sets the parameter and goes round, and a goroutine resumes by
 * passing a value other than zero.
 *
 * <p>Such a function is compiled for a parameter of zero, with each of those jumps going straight
 * to its target. The table then drops out and the real loops appear. A call with another value goes
 * to a second, literal translation, which is generated only if that happens.
 */
final class DispatchLoop {
  static final int NONE = -1;

  private final FunctionScope scope;

  /** The parameter that selects, or {@link #NONE} if jumps are not threaded. */
  private final int selector;

  private @Nullable Block loop;
  private Block[] targets = {};

  /** The way into the loop, until the table says where zero goes. */
  private @Nullable BasicBlock entry;

  /** The selector's value if the instruction that ends at this offset set it to a constant. */
  private int constantUntil;

  private int constant;

  DispatchLoop(FunctionScope scope, int selector) {
    this.scope = scope;
    this.selector = selector;
  }

  /** The parameter on which a function dispatches as soon as it starts, or {@link #NONE}. */
  static int selectorOf(DecodedModule module, int function) {
    CodeReader in = module.code(function);
    Opcode opcode = in.next();
    long written = 0;
    for (; opcode != Opcode.LOOP; opcode = in.next()) {
      if (opcode == Opcode.LOCAL_SET) {
        written |= 1L << in.index();
      } else if (opcode != Opcode.GLOBAL_GET && !isPlain(opcode, Opcode.BLOCK, in)) {
        return NONE;
      }
    }
    if (!isPlain(opcode, Opcode.LOOP, in)) {
      return NONE;
    }
    int depth = 0;
    for (opcode = in.next(); isPlain(opcode, Opcode.BLOCK, in); opcode = in.next()) {
      depth++;
    }
    int local = in.index();
    ValType[] parameters = module.functionType(function).params();
    if (opcode != Opcode.LOCAL_GET || local >= parameters.length || (written & 1L << local) != 0) {
      return NONE;
    }
    if (in.next() != Opcode.BR_TABLE || in.count() == 0) {
      return NONE;
    }
    for (int i = 0; i <= in.count(); i++) {
      if ((i < in.count() ? in.target(i) : in.index()) >= depth) {
        return NONE;
      }
    }
    return local;
  }

  private static boolean isPlain(Opcode found, Opcode wanted, CodeReader in) {
    return found == wanted && in.blockParams().length + in.blockResults().length == 0;
  }

  void enterLoop(Block opened) {
    if (selector != NONE && loop == null) {
      loop = opened;
      entry = new BasicBlock();
      scope.body.jump(entry);
    }
  }

  /** Called after each {@code br_table}. The first one is the dispatch. */
  void noteTable(ControlFlow control) {
    if (entry == null) {
      return;
    }
    CodeReader in = scope.in;
    targets = new Block[in.count() + 1];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = control.at(i < in.count() ? in.target(i) : in.index());
    }
    scope.body.bind(entry);
    scope.body.jump(targets[0].label);
    entry = null;
  }

  void noteSet(int local, Value value) {
    if (local == selector && value instanceof Constant known) {
      constant = (int) known.bits;
      constantUntil = scope.in.position();
    }
  }

  /** If a branch goes round the loop to a known target, jumps there instead. */
  boolean jumpsPast(Block branchTarget, Metering metering) {
    if (branchTarget != loop || constantUntil != scope.in.offset()) {
      return false;
    }
    Block target = targets[(int) Math.min(Integer.toUnsignedLong(constant), targets.length - 1)];
    if (target.endOffset != 0) {
      metering.charge(scope.in.offset() - target.endOffset);
    }
    scope.body.jump(target.label);
    return true;
  }
}

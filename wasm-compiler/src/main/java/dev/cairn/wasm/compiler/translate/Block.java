package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open block, loop, if or try, or the function's body. */
final class Block {
  /** A clause of a {@code try_table}. The tag is -1 if it catches all. */
  record Catch(int tag, boolean withReference, Block target) {}

  static final Value[] NO_VALUES = {};

  final Opcode opcode;
  final ValType[] results;

  /** Where a branch to it goes: the start of a loop, the end of anything else. */
  final BasicBlock label;

  /** The variables that carry a branch's values. */
  Value[] places = NO_VALUES;

  /** Whether anything jumps to {@link #label}. */
  boolean targeted;

  /** Where its end is in the module, once that has been reached. */
  int endOffset;

  /** The height of the stack below it, and the temporaries that must outlive it. */
  int height;

  int temporaries;

  /** In an if, its parameters, which the else arm needs again. */
  Value[] parameters = NO_VALUES;

  /** Where to go if the condition is false or no catch so far has matched, until it is bound. */
  @Nullable BasicBlock otherwise;

  /** The handler in force inside it, and the one in force around it. */
  @Nullable BasicBlock handler;

  @Nullable BasicBlock outerHandler;

  /** The start of the innermost loop around it. */
  @Nullable BasicBlock outerLoop;

  /** In a try, the exception. */
  @Nullable Variable caught;

  List<Catch> catches = List.of();

  Block(Opcode opcode, ValType[] results, BasicBlock label) {
    this.opcode = opcode;
    this.results = results;
    this.label = label;
  }

  void addCatch(Catch clause) {
    catches = catches.isEmpty() ? new ArrayList<>() : catches;
    catches.add(clause);
  }
}

package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Throwing and catching, in both the current and the legacy form. Handlers catch {@code Thrown}
 * alone, so traps, limits and the host's exceptions pass through a guest's {@code catch_all}.
 */
final class Exceptions {
  private static final String THROWN = "L~Thrown;";
  private static final Helper CREATE =
      Helper.function("~Thrown", "create", "(" + Helper.CONTEXT + "III)" + THROWN);
  private static final Helper NUMBERS = Helper.getter("~Thrown", "numbers", "[J");
  private static final Helper REFS = Helper.getter("~Thrown", "refs", "[Ljava/lang/Object;");
  private static final Helper TAG = Helper.getter("~Thrown", "tag", "L~TagIdentity;");
  private static final Helper TAGS = Helper.getter("~Context", "tags", "[L~TagIdentity;");

  private final FunctionScope scope;
  private final Body body;
  private final CodeReader in;
  private final ControlFlow control;
  private final Metering metering;

  /** One variable for the exception at each depth of tries, and one more for throwing. */
  private final List<Variable> exceptions = new ArrayList<>();

  private int depth;

  Exceptions(FunctionScope scope, ControlFlow control, Metering metering) {
    this.scope = scope;
    this.body = scope.body;
    this.in = scope.in;
    this.control = control;
    this.metering = metering;
  }

  void compile(Opcode opcode) {
    switch (opcode) {
      case TRY, TRY_TABLE -> openTry(opcode);
      case CATCH -> beginCatch(in.index());
      case CATCH_ALL -> beginCatch(-1);
      case DELEGATE -> delegate();
      case THROW -> throwNew();
      case RETHROW -> raise(Objects.requireNonNull(control.at(in.index()).caught));
      default -> {
        Value reference = ReferenceInstructions.nonNull(scope.stack.pop(), scope);
        raise(Operation.cast("~Thrown", reference));
      }
    }
  }

  private Variable exceptionAt(int level) {
    if (level == exceptions.size()) {
      exceptions.add(body.newVariable(THROWN));
    }
    return exceptions.get(level);
  }

  private void openTry(Opcode opcode) {
    Block block = control.open(opcode);
    for (int i = 0; opcode == Opcode.TRY_TABLE && i < in.count(); i++) {
      int kind = in.catchKind(i);
      boolean withReference = kind == CodeReader.CATCH_REF || kind == CodeReader.CATCH_ALL_REF;
      block.addCatch(
          new Block.Catch(in.catchTag(i), withReference, control.at(in.catchLabel(i) + 1)));
    }
    block.caught = exceptionAt(depth++);
    block.handler = new BasicBlock();
    body.setHandler(block.handler);
  }

  /** Ends the body or a catch arm, and starts the code that tests the exception. */
  private Variable beginTest(Block block, @Nullable BasicBlock rethrowsTo) {
    Variable caught = Objects.requireNonNull(block.caught);
    control.leaveArm(block);
    if (block.handler != block.outerHandler) {
      body.setHandler(rethrowsTo);
      body.bindHandler(Objects.requireNonNull(block.handler), caught);
      block.handler = block.outerHandler;
      scope.stretch++;
      control.reachable = true;
      metering.afterCatch();
    }
    control.beginArm(block);
    return caught;
  }

  private void beginCatch(int tag) {
    Block block = control.at(0);
    Variable caught = beginTest(block, block.outerHandler);
    block.otherwise = new BasicBlock();
    scope.stack.push(match(caught, tag, block.otherwise));
  }

  /** Goes on if the exception has the tag, and returns its payload. */
  private Value[] match(Variable caught, int tag, BasicBlock otherwise) {
    if (tag < 0) {
      return Block.NO_VALUES;
    }
    Value differs = Comparison.of(Comparison.UNEQUAL, TAG.of(caught), scope.element(TAGS, tag));
    body.branch(differs, true, otherwise);
    return scope.read(scope.module.tagType(tag).params(), payload(caught));
  }

  private static Slots payload(Variable exception) {
    return Slots.inArrays(NUMBERS.of(exception), REFS.of(exception));
  }

  /** Writes what is left of a try at its end. What no clause catches is thrown on. */
  void endTry() {
    Block block = control.at(0);
    Variable caught = beginTest(block, block.outerHandler);
    for (Block.Catch clause : block.catches) {
      BasicBlock otherwise = new BasicBlock();
      scope.temporaries.release(block.temporaries);
      scope.stack.push(match(caught, clause.tag(), otherwise));
      if (clause.withReference()) {
        scope.stack.push(caught);
      }
      control.carry(clause.target(), scope.stack.pop(clause.target().places.length));
      control.jump(clause.target());
      control.join(otherwise);
    }
    raise(caught);
    depth--;
  }

  private void delegate() {
    Block block = control.at(0);
    raise(beginTest(block, control.at(in.index() + 1).handler));
    body.setHandler(block.outerHandler);
    depth--;
    control.end();
  }

  private void throwNew() {
    ValType[] types = scope.module.tagType(in.index()).params();
    Shape shape = scope.owner.layout.shape(scope.module.tagTypeIndex(in.index()));
    Value[] values = scope.stack.popSimple(types.length);
    scope.stack.prepareJump(0);
    Variable exception = exceptionAt(depth);
    int[] immediates = {in.index(), shape.numericParams, shape.refParams};
    body.assign(exception, scope.runtimeCall(CREATE, Value.TRAPS, Block.NO_VALUES, immediates));
    scope.write(values, payload(exception));
    raise(exception);
  }

  private void raise(Value exception) {
    scope.raise(exception);
    control.reachable = false;
  }
}

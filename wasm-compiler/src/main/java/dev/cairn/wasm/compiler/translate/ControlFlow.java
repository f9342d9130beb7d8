package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Temporaries;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Blocks, branches and returns. */
final class ControlFlow {
  private final FunctionScope scope;
  private final Body body;
  private final OperandStack stack;
  private final Temporaries temporaries;
  private final CodeReader in;
  private final Metering metering;
  private final DispatchLoop dispatch;
  private final List<Block> blocks = new ArrayList<>();

  /** Whether the current instruction can run. */
  boolean reachable = true;

  ControlFlow(FunctionScope scope, Metering metering, DispatchLoop dispatch) {
    this.scope = scope;
    this.body = scope.body;
    this.stack = scope.stack;
    this.temporaries = scope.temporaries;
    this.in = scope.in;
    this.metering = metering;
    this.dispatch = dispatch;
    open(Opcode.BLOCK, ValType.NONE, scope.signature.type.results());
  }

  boolean isFinished() {
    return blocks.isEmpty();
  }

  Block at(int depth) {
    return blocks.get(blocks.size() - 1 - depth);
  }

  /** Takes back the temporaries of the statements so far, if nothing on the stack can need them. */
  void betweenInstructions() {
    Block block = at(0);
    if (stack.height() == block.height) {
      temporaries.release(block.temporaries);
    }
  }

  Block open(Opcode opcode) {
    return open(opcode, in.blockParams(), in.blockResults());
  }

  private Block open(Opcode opcode, ValType[] parameters, ValType[] results) {
    stack.settleAll();
    Block block = new Block(opcode, results, new BasicBlock());
    block.places = places(opcode == Opcode.LOOP ? parameters : results);
    block.height = stack.height() - parameters.length;
    block.temporaries = temporaries.mark();
    block.outerHandler = blocks.isEmpty() ? null : at(0).handler;
    block.handler = block.outerHandler;
    if (!blocks.isEmpty()) {
      block.outerLoop = at(0).opcode == Opcode.LOOP ? at(0).label : at(0).outerLoop;
    }
    blocks.add(block);
    return block;
  }

  private Value[] places(ValType[] types) {
    Value[] places = types.length == 0 ? Block.NO_VALUES : new Value[types.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = temporaries.place(Kind.of(types[i]));
    }
    return places;
  }

  void openLoop() {
    Block loop = open(Opcode.LOOP);
    carry(loop, stack.pop(loop.places.length));
    if (stack.height() <= BasicBlock.MOST_WAITING) {
      loop.label.loopOffset = in.offset();
      loop.label.waiting = stack.all();
    }
    loop.label.outerLoop = loop.outerLoop;
    dispatch.enterLoop(loop);
    metering.beginLoop(loop.label);
    scope.stretch++;
    // A branch overwrites the places one by one, so the body must work on copies.
    for (Value place : loop.places) {
      stack.push(temporaries.duplicate(place));
    }
  }

  void openIf() {
    Value condition = stack.pop();
    Block block = open(Opcode.IF);
    block.parameters = stack.pop(stack.height() - block.height);
    stack.push(block.parameters);
    block.otherwise = new BasicBlock();
    body.branch(condition, false, block.otherwise);
  }

  void beginElse() {
    Block block = at(0);
    leaveArm(block);
    beginArm(block);
    stack.push(block.parameters);
  }

  /** Ends an arm of an if or a try, by jumping to the block's end. */
  void leaveArm(Block block) {
    if (reachable) {
      carry(block, stack.pop(block.results.length));
      jump(block);
    }
    stack.truncate(block.height);
  }

  /** Starts the code for when the block's last test failed. */
  void beginArm(Block block) {
    if (block.otherwise != null) {
      join(block.otherwise);
      block.otherwise = null;
    }
  }

  void end() {
    Block block = at(0);
    if (block.opcode == Opcode.IF && block.otherwise != null) {
      beginElse();
    }
    blocks.remove(blocks.size() - 1);
    block.endOffset = in.offset();
    if (block.opcode == Opcode.LOOP && scope.keepsVectorsWhole) {
      // A name from a loop that tests at its head might be null. A local never is.
      scope.stretch++;
    }
    if (block.targeted && block.opcode != Opcode.LOOP) {
      if (reachable) {
        carry(block, stack.pop(block.results.length));
      }
      join(block.label);
      stack.truncate(block.height);
      temporaries.release(block.temporaries);
      stack.push(block.places);
    }
    if (blocks.isEmpty() && reachable) {
      returnFromFunction();
    }
  }

  /** Binds a label that jumps reach. */
  void join(BasicBlock label) {
    body.bind(label);
    scope.stretch++;
    reachable = true;
  }

  /** Copies a branch's values, in order, to where the target expects them. */
  void carry(Block target, Value[] values) {
    for (int i = 0; i < values.length; i++) {
      Value value = values[i];
      stack.prepare(value.effects, 0);
      scope.assign(target.places[i], value);
    }
  }

  void jump(Block target) {
    target.targeted = true;
    body.jump(target.label);
    reachable = false;
  }

  void branch(Block target) {
    Value[] values = stack.pop(target.places.length);
    stack.prepareJump(0);
    carry(target, values);
    if (dispatch.jumpsPast(target, metering)) {
      reachable = false;
    } else {
      jump(target);
    }
  }

  /** Branches if the condition, which was above the carried values, is not zero. */
  void branchIf(Value condition, Block target) {
    stack.prepareJump(condition.effects);
    // The places are read only after a jump, so filling them beforehand does no harm.
    Value[] values = stack.popSimple(target.places.length);
    carry(target, values);
    stack.push(values);
    target.targeted = true;
    body.branch(condition, true, target.label);
  }

  void branchByTable() {
    Value index = stack.pop();
    stack.prepareJump(index.effects);
    Value[] values = stack.popSimple(at(in.index()).places.length);
    Map<Block, BasicBlock> stubs = new LinkedHashMap<>();
    BasicBlock[] table = new BasicBlock[in.count() + 1];
    for (int i = 0; i < table.length; i++) {
      table[i] = entrance(at(i < in.count() ? in.target(i) : in.index()), stubs);
    }
    body.switchOn(index, table);
    for (Map.Entry<Block, BasicBlock> stub : stubs.entrySet()) {
      body.bind(stub.getValue());
      carry(stub.getKey(), values);
      body.jump(stub.getKey().label);
    }
    dispatch.noteTable(this);
    reachable = false;
  }

  private BasicBlock entrance(Block target, Map<Block, BasicBlock> stubs) {
    target.targeted = true;
    if (target.places.length == 0) {
      return target.label;
    }
    BasicBlock stub = stubs.get(target);
    if (stub == null) {
      stub = new BasicBlock();
      stubs.put(target, stub);
    }
    return stub;
  }

  void returnFromFunction() {
    Signature signature = scope.signature;
    int count = signature.type.results().length;
    boolean inOneStep = signature.result != Kind.VOID && !metering.countsDepth();
    Value[] results = inOneStep ? stack.pop(count) : stack.popSimple(count);
    stack.prepareJump(inOneStep ? results[0].effects : 0);
    metering.leave();
    signature.returnValues(results, scope);
    reachable = false;
  }

  void select() {
    Value[] operands = popSelectOperands();
    Value result = temporaries.place(operands[0].kind);
    BasicBlock second = new BasicBlock();
    BasicBlock done = new BasicBlock();
    body.branch(operands[2], false, second);
    scope.assign(result, operands[0]);
    body.jump(done);
    body.bind(second);
    scope.assign(result, operands[1]);
    body.bind(done);
    stack.push(result);
  }

  /** The two choices, which have no effects any more, and then the condition. */
  private Value[] popSelectOperands() {
    Value condition = stack.pop();
    stack.prepare(condition.effects, 0);
    Value[] choices = stack.popSimple(2);
    return new Value[] {choices[0], choices[1], condition};
  }
}

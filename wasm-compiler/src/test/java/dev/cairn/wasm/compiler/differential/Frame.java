package dev.cairn.wasm.compiler.differential;

import java.util.List;
import java.util.function.Consumer;

/**
 * A function's frame on the shadow stack, as C compilers make it. A compiler may want to keep its
 * slots in registers, or check it once; but its address escapes, and it may be out of bounds.
 */
final class Frame {
  private final RandomModule module;
  private final Body body;
  private final Consumer<Type> operand;
  private final GuestMemory memory;
  private final int bytes;

  /** A function that is thought to be a leaf does not move the stack pointer. */
  private final boolean moves;

  Frame(RandomModule module, Body body, Consumer<Type> operand) {
    this.module = module;
    this.body = body;
    this.operand = operand;
    memory = module.memories.get(0);
    bytes = 16 * (1 + body.random.nextInt(4));
    moves = !body.oneIn(4);
  }

  void enter() {
    body.declare("$frame", memory.address().toString());
    body.emit(
        "global.get $sp %s.const %d %1$s.sub %s"
            .formatted(
                memory.address(),
                bytes,
                moves ? "local.tee $frame global.set $sp" : "local.set $frame"));
  }

  void leave() {
    if (moves) {
      body.emit(plus(bytes) + " global.set $sp");
    }
  }

  private String plus(int offset) {
    return "local.get $frame %s.const %d %1$s.add".formatted(memory.address(), offset);
  }

  /** Slots of different types overlap, and now and then one lies in the caller's frame. */
  private int slot() {
    return 4 * body.random.nextInt(bytes / 4) + (body.oneIn(10) ? body.random.nextInt(20) : 0);
  }

  void load(Type type) {
    body.emit("local.get $frame " + memory.access(type + ".load", slot()));
  }

  void statement() {
    switch (body.random.nextInt(8)) {
      case 0 -> {
        body.emit(plus(slot()) + memory.narrow());
        operand.accept(Type.I32);
        body.emit("call " + module.anyLeaf() + " call $observe_i32");
      }
      case 1 -> {
        // The same slot, by another road.
        body.emit(body.oneIn(2) ? "global.get $sp" : "local.get $frame");
        operand.accept(Type.I32);
        body.emit("i32.const 15 i32.and" + memory.widen() + memory.address() + ".add");
        operand.accept(Type.I32);
        body.emit(memory.access(body.pick(List.of("i32.store8", "i32.store")), slot()));
      }
      case 2 ->
          body.emit(
              "%s i32.const 7 %s.const 9 memory.fill".formatted(plus(slot()), memory.address()));
      default -> {
        Type type = module.anyType();
        body.emit("local.get $frame");
        operand.accept(type);
        body.emit(memory.access(type + ".store", slot()));
      }
    }
  }
}

package dev.cairn.wasm.compiler.differential;

import java.util.List;

/**
 * A small function from two i32 to one that calls nothing, as a compiler likes to inline. It may
 * assign its parameters, count on its locals being zero, return early, trap or grow the memory.
 */
final class LeafFunction {
  private final RandomModule module;
  private final Body body;
  private final Operations operations;

  LeafFunction(RandomModule module) {
    this.module = module;
    this.body = new Body(module, List.of(Type.I32, Type.I32), module.random.nextInt(4));
    this.operations = new Operations(module, body, this::value);
  }

  String text(String name) {
    GuestMemory memory = module.memories.get(0);
    String pointer = "local.get 0 i32.const 65535 i32.and" + memory.widen();
    for (int i = body.random.nextInt(3); i > 0; i--) {
      body.emit(
          switch (body.random.nextInt(9)) {
            case 0, 1 -> pointer + "local.get 1 " + memory.access("i32.store", 0);
            case 2 -> pointer + memory.access("i32.load", 4) + " local.set 1";
            case 3 -> "local.get 2 local.get 0 i32.add local.tee 2 local.set 1";
            case 4 -> "local.get 1 local.get 0 i32.const 3 i32.and br_if 0 local.set 0";
            case 5 -> "global.get $i32_0 local.get 1 global.set $i32_0 local.set 1";
            case 6 -> "local.get 0 i32.const 1 i32.and if local.get 1 local.set 2 end";
            case 7 -> "local.get 1 i32.const 31 i32.and i32.eqz " + memory.grow() + " drop";
            default -> "local.get 1 local.get 0 i32.lt_s if local.get 2 return end";
          });
    }
    value(Type.I32);
    body.emit("local.get 1 i32.add local.get 2 i32.xor");
    return "(func " + name + " (param i32 i32) (result i32) " + body.text() + ")\n";
  }

  private void value(Type type) {
    if (body.budget-- > 0) {
      operations.compute(type);
    } else {
      body.emit(body.oneIn(4) ? type.constant(body.random) : "local.get " + body.variable(type));
    }
  }
}

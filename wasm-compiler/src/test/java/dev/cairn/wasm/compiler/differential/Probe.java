package dev.cairn.wasm.compiler.differential;

import java.util.ArrayList;
import java.util.List;

/**
 * A function with one short pattern, which often lands within a byte of the end of memory. In a
 * long function, such traps would leave the rest unreached.
 */
final class Probe {
  private record Access(String instruction, Type type, int bytes) {}

  private static final List<Access> ACCESSES =
      List.of(
          new Access("i32.load8_u", Type.I32, 1),
          new Access("i64.load16_s", Type.I64, 2),
          new Access("i32.load", Type.I32, 4),
          new Access("f32.load", Type.F32, 4),
          new Access("i64.load", Type.I64, 8),
          new Access("v128.load", Type.V128, 16),
          new Access("v128.load64_zero", Type.V128, 8),
          new Access("i32.store8", Type.I32, 1),
          new Access("i32.store16", Type.I32, 2),
          new Access("i32.store", Type.I32, 4),
          new Access("i64.store", Type.I64, 8),
          new Access("f64.store", Type.F64, 8),
          new Access("v128.store", Type.V128, 16));

  private final RandomModule module;
  private final Body body;
  private final GuestMemory memory;

  Probe(RandomModule module) {
    this.module = module;
    this.body = new Body(module, List.of(), 0);
    this.memory = module.anyMemory();
  }

  String text(String name) {
    body.declare("$base", memory.address().toString());
    switch (body.random.nextInt(10)) {
      case 0, 1, 2, 3 -> loops(body.random.nextInt(3));
      case 4 -> bulk();
      case 5 -> new NanJourneys(module, body).generate();
      default -> accesses();
    }
    return "(func " + name + " " + body.text() + ")\n";
  }

  /** Nested, so that a tier changes with several loops under way. */
  private void loops(int outer) {
    if (outer == 0) {
      new MemoryLoops(module, body, this::value).generate();
      return;
    }
    String name = body.newName();
    body.declare(name, "i32");
    body.emit("i32.const %d local.set %s loop %2$s".formatted(2 + body.random.nextInt(5), name));
    loops(outer - 1);
    body.emit("local.get %s call $observe_i32".formatted(name));
    body.emit("local.get %s i32.const 1 i32.sub local.tee %1$s br_if %1$s end".formatted(name));
  }

  private void value(Type type) {
    body.emit("global.get $trace i64.const " + body.random.nextInt(64) + " i64.rotl");
    body.emit(RandomModule.fromI64(type));
  }

  /** Pushes an i32 from which so many bytes just fit, or just do not. */
  private void edge(int extent) {
    int minimum = memory.pages() << 16;
    String over = module.rarely(1);
    switch (body.random.nextInt(8)) {
      case 0 -> body.emit("i32.const " + (minimum - extent + body.random.nextInt(2)));
      case 1 -> {
        // A range that a compiler can know, at its very top.
        body.emit("i32.const 0 " + over + " i32.sub i32.const 255 i32.and");
        body.emit("i32.const " + (minimum - extent - 255 + body.random.nextInt(2)) + " i32.add");
      }
      case 2 -> body.emit("i32.const " + -extent / 2 + " i32.const 8 " + over + " select");
      default -> body.emit(memory.end() + " i32.const " + extent + " i32.sub " + over + " i32.add");
    }
  }

  private void accesses() {
    List<Access> accesses = new ArrayList<>();
    List<Integer> offsets = new ArrayList<>();
    int extent = 0;
    for (int i = 1 + body.random.nextInt(4); i > 0; i--) {
      Access access =
          body.pick(
              ACCESSES.stream().filter(one -> one.type() != Type.V128 || !module.simple).toList());
      int offset =
          body.oneIn(3) ? 0 : Math.max(0, extent - access.bytes() + body.random.nextInt(6));
      accesses.add(access);
      offsets.add(offset);
      extent = Math.max(extent, offset + access.bytes());
    }
    edge(extent);
    body.emit(memory.widen() + "local.set $base");
    boolean inLoop = body.oneIn(3);
    body.emit(inLoop ? "loop" : "block");
    List<Type> loaded = new ArrayList<>();
    for (int i = 0; i < accesses.size(); i++) {
      Access access = accesses.get(i);
      body.emit("local.get $base");
      if (access.instruction().contains("store")) {
        value(access.type());
      } else {
        loaded.add(0, access.type());
      }
      body.emit(memory.access(access.instruction(), offsets.get(i)));
      between(inLoop);
    }
    // Even a load whose result is not wanted must trap.
    loaded.forEach(type -> body.emit(body.oneIn(4) ? "drop" : "global.set $" + type + "_1"));
    body.emit("end");
  }

  private void between(boolean inLoop) {
    body.emit(
        switch (body.random.nextInt(10)) {
          case 0, 1 -> "global.get $i32_0 i32.const 1 i32.add global.set $i32_0";
          case 2 ->
              "local.get $base %s.const 1 %1$s.add local.set $base".formatted(memory.address());
          case 3 -> module.rarely(7) + " call $grow" + memory.index() + " drop";
          case 4 -> inLoop ? "" : module.rarely(1) + " br_if 0";
          case 5 -> "i32.const 1 " + module.rarely(1) + " i32.div_u drop";
          default -> "";
        });
  }

  private void bulk() {
    int length = body.pick(List.of(0, 1, 7, 8, 9, 16, 17, 31, 32, 33, 40, 64, 255, 256, 300));
    boolean fills = body.oneIn(3);
    if (body.oneIn(2)) {
      edge(length);
    } else {
      body.emit("i32.const " + (13_040 + body.random.nextInt(16)));
    }
    body.emit(memory.widen());
    if (fills) {
      value(Type.I32);
      body.emit("i32.const 0x101 i32.and");
    } else if (body.oneIn(4)) {
      edge(length);
    } else {
      body.emit("i32.const " + (13_000 + body.random.nextInt(80)));
    }
    body.emit((fills ? "" : memory.widen()) + "i32.const " + length);
    body.emit((body.oneIn(2) ? module.rarely(3) + " i32.add" : "") + memory.widen());
    body.emit(
        fills ? "memory.fill " + memory.name() : "memory.copy %s %1$s".formatted(memory.name()));
  }
}

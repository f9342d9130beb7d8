package dev.cairn.wasm.compiler.differential;

import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Generates the numeric, vector and memory instructions, from the rows of the opcode table. */
final class Operations {
  /** Those of node 20 whose results are the same on every engine. */
  private static final Set<Feature> FEATURES =
      Set.of(
          Feature.CORE,
          Feature.SIGN_EXTENSION,
          Feature.SATURATING_TRUNCATION,
          Feature.SIMD,
          Feature.THREADS);

  private static final Set<Immediate> IMMEDIATES =
      Set.of(
          Immediate.NONE,
          Immediate.LANE,
          Immediate.SHUFFLE,
          Immediate.MEMARG,
          Immediate.MEMARG_LANE);

  private static final List<Opcode> ROWS =
      Arrays.stream(Opcode.values())
          .filter(row -> FEATURES.contains(row.feature()) && IMMEDIATES.contains(row.immediate()))
          // A wait traps or not by the spelling of its memory.
          .filter(row -> !row.text().contains(".wait"))
          .filter(
              row -> accessesMemory(row) || (row.hasFixedSignature() && row.params().length > 0))
          .toList();

  private static final List<Opcode> STORES =
      ROWS.stream().filter(row -> row.results().length == 0).toList();

  private static final List<Opcode> ARITHMETIC =
      ROWS.stream()
          .filter(
              row ->
                  row.text()
                      .matches(
                          "i\\d+\\.(add|sub|mul|and|x?or|shl|shr_.|rot.|div_.|rem_.|extend.*|wrap.*)"))
          .toList();

  private static final List<List<Opcode>> BY_RESULT =
      Stream.of(Type.values())
          .map(
              type ->
                  ROWS.stream()
                      .filter(row -> row.results().length == 1 && Type.of(row.results()[0]) == type)
                      .toList())
          .toList();

  private static final List<String> BOUNDED_SHAPES =
      List.of(
          "i32.const 24 i32.shr_u",
          "i32.const 16 i32.shr_u",
          "i32.const 63 i32.and i32.const 2 i32.shl",
          "i32.const 65535 i32.and",
          "i32.const 255 i32.and i32.load8_u",
          "i32.const 200 i32.rem_u",
          "i32.extend8_s i32.const 120 i32.add",
          "i32.const 255 i32.and i32.const -4 i32.add");

  private final RandomModule module;
  private final Body body;
  private final Consumer<Type> operand;

  Operations(RandomModule module, Body body, Consumer<Type> operand) {
    this.module = module;
    this.body = body;
    this.operand = operand;
  }

  private static boolean accessesMemory(Opcode row) {
    return row.immediate() == Immediate.MEMARG || row.immediate() == Immediate.MEMARG_LANE;
  }

  void compute(Type type) {
    List<Opcode> rows = BY_RESULT.get(type.ordinal());
    // Integer arithmetic is what real code is made of, and what an optimiser reasons about.
    if (body.oneIn(2) && (type == Type.I32 || type == Type.I64)) {
      rows = ARITHMETIC.stream().filter(row -> Type.of(row.results()[0]) == type).toList();
    }
    Opcode row = body.pick(rows);
    // Too many traps would leave most of the code unreached.
    while (isBarred(row)
        || (row.text().matches("i\\d+\\.trunc_f.*") && !body.oneIn(12))
        || (row.feature() == Feature.THREADS && !body.oneIn(3))) {
      row = body.pick(rows);
    }
    emit(row);
  }

  void store() {
    if (body.oneIn(20)) {
      body.emit(module.simple ? "nop" : "atomic.fence");
    }
    emit(body.pick(STORES.stream().filter(row -> !isBarred(row)).toList()));
  }

  private boolean isBarred(Opcode row) {
    return module.simple && (row.feature() == Feature.SIMD || row.feature() == Feature.THREADS);
  }

  /** Accesses that share one base, which a compiler may check once. */
  void storesFromOneBase() {
    GuestMemory memory = module.anyMemory();
    String base = "local.get " + body.variable(Type.I32) + memory.widen();
    String set = base.split(" ", -1)[1];
    narrowAddress(memory);
    body.emit("local.set " + set);
    for (int i = 2 + body.random.nextInt(3); i > 0; i--) {
      body.emit(base + base + memory.access("i32.load", body.random.nextInt(40)));
      body.emit(
          "local.get %d i32.add %s"
              .formatted(
                  body.variable(Type.I32), memory.access("i32.store", body.random.nextInt(40))));
      if (body.oneIn(4)) {
        body.emit(
            "local.get %s i32.const %d i32.add local.set %1$s"
                .formatted(set, body.random.nextInt(24) - 4));
      }
    }
  }

  /** Stores that a compiler may merge, though the end of memory or a trap may come between them. */
  void neighbouringStores() {
    GuestMemory memory = module.anyMemory();
    String base = body.newName();
    body.declare(base, memory.address().toString());
    int log = body.random.nextInt(4);
    body.emit(memory.end() + " i32.const " + (1 + body.random.nextInt(4 << log)) + " i32.sub");
    masked(255);
    body.emit(module.rarely(7) + " select" + memory.widen() + "local.set " + base);
    int value = body.variable(Type.I64);
    boolean down = body.oneIn(3);
    for (int i = 0; i < 4; i++) {
      int part = down ? 3 - i : i;
      String store = "i64.store" + List.of("8", "16", "32", "").get(log);
      body.emit(
          "local.get %s local.get %d i64.const %d i64.shr_u %s"
              .formatted(base, value, (8 * part) << log, memory.access(store, (long) part << log)));
      if (body.oneIn(8)) {
        body.emit("i32.const 1 " + module.rarely(15) + " i32.eqz i32.div_u drop");
      }
    }
  }

  void bulk() {
    int kind = body.random.nextInt(3);
    GuestMemory target = module.anyMemory();
    GuestMemory source = kind == 1 ? module.anyMemory() : target;
    address(target);
    if (kind == 1) {
      address(source);
    } else {
      masked(RandomModule.DATA_BYTES / 2 - 1);
    }
    masked(kind == 2 || body.oneIn(2) ? RandomModule.DATA_BYTES / 2 - 1 : 255);
    String widen = target.address() == source.address() ? target.widen() : "";
    body.emit(
        switch (kind) {
          case 0 -> widen + "memory.fill " + target.name();
          case 1 -> widen + "memory.copy " + target.name() + " " + source.name();
          default -> "memory.init " + target.name() + " $passive";
        });
  }

  void masked(int mask) {
    operand.accept(Type.I32);
    body.emit("i32.const " + mask + " i32.and");
  }

  private void address(GuestMemory memory) {
    narrowAddress(memory);
    if (memory.address() == Type.I64) {
      body.emit(memory.widen());
      if (body.oneIn(30)) {
        // In bounds, were its upper half dropped.
        body.emit(module.rarely(3) + " i64.extend_i32_u");
        body.emit("i64.const " + body.pick(List.of(32, 33, 63)) + " i64.shl i64.add");
      }
    }
  }

  /** An i32: mostly in bounds; sometimes at the end of memory, or anywhere. */
  private void narrowAddress(GuestMemory memory) {
    if (body.oneIn(150)) {
      operand.accept(Type.I32);
    } else if (body.oneIn(30)) {
      body.emit(memory.end());
      masked(63);
      body.emit("i32.sub");
    } else if (body.oneIn(4)) {
      // Shapes from which a compiler may infer a range, and so drop a check.
      operand.accept(Type.I32);
      body.emit(
          body.pick(BOUNDED_SHAPES)
              .replace(" i32.load8_u", memory.widen() + memory.access("i32.load8_u", 0)));
    } else if (body.oneIn(5)) {
      body.emit("i32.const " + body.random.nextInt(256));
    } else {
      masked(255);
    }
  }

  private void emit(Opcode row) {
    ValType[] parameters = row.params();
    GuestMemory memory = module.anyMemory();
    boolean aligned = row.feature() == Feature.THREADS && !body.oneIn(40);
    int mask = aligned ? -1 << row.naturalAlignment() : -1;
    for (int i = 0; i < parameters.length; i++) {
      if (i == 0 && accessesMemory(row)) {
        address(memory);
        if (aligned) {
          body.emit("%s.const %d %1$s.and".formatted(memory.address(), mask));
        }
      } else {
        operand.accept(Type.of(parameters[i]));
      }
    }
    String name = row.text();
    if (name.matches("i\\d+\\.(div|rem)_.") && !body.oneIn(12)) {
      body.emit(parameters[1] + ".const 1 " + parameters[1] + ".or");
    }
    long far = memory.address() == Type.I64 && body.oneIn(2) ? -16 : 0xfffffff0L;
    long offset = body.oneIn(300) ? far : body.random.nextInt(32) & mask;
    StringBuilder text =
        new StringBuilder(accessesMemory(row) ? memory.access(name, offset) : name);
    if (row.immediate() == Immediate.LANE || row.immediate() == Immediate.MEMARG_LANE) {
      text.append(' ').append(body.random.nextInt(row.laneCount()));
    }
    for (int i = 0; row.immediate() == Immediate.SHUFFLE && i < 16; i++) {
      text.append(' ').append(body.random.nextInt(32));
    }
    body.emit(text.toString());
    canonicaliseNan(name);
  }

  /** Arithmetic may give any NaN. Everything else must keep a NaN's bits, and is left alone. */
  private void canonicaliseNan(String name) {
    if (!name.matches(
        "f[0-9x]+\\.(add|sub|mul|div|sqrt|min|max|ceil|floor|trunc|nearest|[a-z]+mote.*)")) {
      return;
    }
    String shape = name.substring(0, name.indexOf('.'));
    boolean vector = shape.contains("x");
    String scratch = "$scratch_" + (vector ? "v128" : shape);
    String nan =
        vector ? shape.substring(0, 3) + ".const nan " + shape + ".splat" : shape + ".const nan";
    body.emit(
        "local.tee %s %s local.get %1$s local.get %1$s %s.eq %s"
            .formatted(scratch, nan, shape, vector ? "v128.bitselect" : "select"));
  }
}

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
      Set.of(Feature.CORE, Feature.SIGN_EXTENSION, Feature.SATURATING_TRUNCATION, Feature.SIMD);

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

  private final Body body;
  private final Consumer<Type> operand;

  Operations(Body body, Consumer<Type> operand) {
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
    while (row.text().matches("i\\d+\\.trunc_f.*") && !body.oneIn(12)) {
      row = body.pick(rows);
    }
    emit(row);
  }

  void store() {
    emit(body.pick(STORES));
  }

  /** Accesses that share one base, which a compiler may check once. */
  void storesFromOneBase() {
    int base = body.variable(Type.I32);
    address();
    body.emit("local.set " + base);
    for (int i = 2 + body.random.nextInt(3); i > 0; i--) {
      body.emit(
          "local.get %d local.get %d i32.load offset=%d"
              .formatted(base, base, body.random.nextInt(40)));
      body.emit(
          "local.get "
              + body.variable(Type.I32)
              + " i32.add i32.store offset="
              + body.random.nextInt(40));
      if (body.oneIn(4)) {
        body.emit(
            "local.get %d i32.const %d i32.add local.set %d"
                .formatted(base, body.random.nextInt(24) - 4, base));
      }
    }
  }

  void bulk() {
    int kind = body.random.nextInt(3);
    address();
    if (kind == 1) {
      address();
    } else {
      masked(RandomModule.DATA_BYTES / 2 - 1);
    }
    masked(RandomModule.DATA_BYTES / 2 - 1);
    body.emit(List.of("memory.fill", "memory.copy", "memory.init $passive").get(kind));
  }

  void masked(int mask) {
    operand.accept(Type.I32);
    body.emit("i32.const " + mask + " i32.and");
  }

  /** Mostly in bounds; sometimes at the end of memory, or anywhere. */
  private void address() {
    if (body.oneIn(150)) {
      operand.accept(Type.I32);
    } else if (body.oneIn(30)) {
      body.emit("memory.size i32.const 16 i32.shl");
      masked(63);
      body.emit("i32.sub");
    } else if (body.oneIn(4)) {
      // Shapes from which a compiler may infer a range, and so drop a check.
      operand.accept(Type.I32);
      body.emit(body.pick(BOUNDED_SHAPES));
    } else if (body.oneIn(5)) {
      body.emit("i32.const " + body.random.nextInt(256));
    } else {
      masked(255);
    }
  }

  private void emit(Opcode row) {
    ValType[] parameters = row.params();
    for (int i = 0; i < parameters.length; i++) {
      if (i == 0 && accessesMemory(row)) {
        address();
      } else {
        operand.accept(Type.of(parameters[i]));
      }
    }
    String name = row.text();
    if (name.matches("i\\d+\\.(div|rem)_.") && !body.oneIn(12)) {
      body.emit(parameters[1] + ".const 1 " + parameters[1] + ".or");
    }
    StringBuilder text = new StringBuilder(name);
    if (accessesMemory(row)) {
      text.append(" offset=").append(body.oneIn(300) ? 0xfffffff0L : body.random.nextInt(32));
    }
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

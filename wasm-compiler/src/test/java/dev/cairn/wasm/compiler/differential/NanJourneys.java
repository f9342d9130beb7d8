package dev.cairn.wasm.compiler.differential;

import java.util.List;

/** Sends a signalling NaN through instructions that must keep its bits, or must make it quiet. */
final class NanJourneys {
  private final RandomModule module;
  private final Body body;
  private final Type type;
  private final Type bits;

  NanJourneys(RandomModule module, Body body) {
    this.module = module;
    this.body = body;
    type = body.pick(List.of(Type.F32, Type.F64));
    bits = type == Type.F32 ? Type.I32 : Type.I64;
  }

  /** The functions that a journey calls. */
  static String support(Type type) {
    return """
        (func $same_F (param F) (result F) local.get 0)
        (func $swap_F (param F F) (result F F) local.get 1 local.get 0)
        (func $tail_F (param F) (result F) local.get 0 return_call $same_F)
        (table $table_F funcref (elem $same_F))
        """
        .replace("F", type.toString());
  }

  /** In the text, {@code F} is the float type and {@code I} the integer of its width. */
  private void emit(String text) {
    String lanes = type == Type.F32 ? "f32x4" : "f64x2";
    body.emit(text.replace("F", type.toString()).replace("I", bits.toString()).replace("V", lanes));
  }

  void generate() {
    long exponent = type == Type.F32 ? 0x7f800000L : 0x7ff0000000000000L;
    if (body.oneIn(2)) {
      emit("F.const " + body.pick(List.of("nan:0x1", "-nan:0x1", "nan:0x200000", "-nan:0x3fffff")));
    } else {
      emit("global.get $trace i64.const 0xffff i64.and i64.const " + (exponent + 1) + " i64.or");
      emit((type == Type.F32 ? "i32.wrap_i64 " : "") + "F.reinterpret_I");
    }
    for (int i = 1 + body.random.nextInt(5); i > 0; i--) {
      emit(carrier());
    }
    if (body.oneIn(4)) {
      // Each of these looks like doing nothing. Of its result, only these bits are certain.
      emit(
          body.pick(
              List.of(
                  "F.const 1 F.mul",
                  "F.const -1 F.mul",
                  "F.const 1 F.div",
                  "F.const -1 F.div",
                  "F.const -0 F.add",
                  "F.const 0 F.sub",
                  "local.set $scratch_F F.const -0 local.get $scratch_F F.sub",
                  "local.tee $scratch_F local.get $scratch_F F.min",
                  "F.const -inf F.max",
                  "F.ceil",
                  "F.trunc",
                  "F.nearest",
                  type == Type.F32 ? "f64.promote_f32 f32.demote_f64" : "F.sqrt")));
      emit("I.reinterpret_F I.const " + (exponent | exponent >> 1) + " I.and call $observe_I");
    } else {
      emit("call $observe_F");
    }
  }

  private String carrier() {
    GuestMemory memory = module.anyMemory();
    String at = memory.address() + ".const " + body.random.nextInt(200) + " ";
    int local = body.variable(type);
    String coin = module.rarely(1);
    return switch (body.random.nextInt(17)) {
      case 0 -> "F.neg";
      case 1 -> "F.abs";
      case 2 -> "F.neg F.neg";
      case 3 -> "local.get " + local + " F.copysign";
      case 4 -> "F.const " + body.pick(List.of("1", "-1", "-nan")) + " F.copysign";
      case 5 -> "local.set " + local + " local.get " + local;
      case 6 -> "global.set $F_1 global.get $F_1";
      case 7 -> "F.const nan:0x77 " + coin + " select";
      case 8 -> "call " + body.pick(List.of("$same_F", "$tail_F"));
      case 9 -> "i32.const 0 call_indirect $table_F (param F) (result F)";
      case 10 ->
          module.simple
              ? ""
              : "F.const 1 call $swap_F local.set $scratch_F drop local.get $scratch_F";
      case 11 ->
          module.simple
              ? ""
              : "V.splat " + body.pick(List.of("", "V.neg ", "V.abs ")) + "V.extract_lane 1";
      case 12 -> coin + " if (param F) (result F) F.neg end";
      case 13 -> "I.reinterpret_F F.reinterpret_I";
      // The idiom for a minimum, which gives its first operand here.
      case 14 ->
          "local.tee $scratch_F F.const 1 local.get $scratch_F F.const 1 F.gt i32.eqz select";
      default ->
          ("local.set $scratch_F " + at + "local.get $scratch_F " + memory.access("F.store", 0))
              + (" " + at + memory.access("F.load", 0));
    };
  }
}

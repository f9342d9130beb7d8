package dev.cairn.wasm.compiler.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;

/** Generates the instructions on structs, arrays and references. Objects alias one another. */
final class HeapObjects {
  private static final List<String> STORAGE =
      List.of("i8", "i16", "i32", "i64", "f32", "f64", "v128");

  private static final List<String> TARGETS =
      List.of("$base", "$derived", "$frozen", "$array_i32", "i31", "struct", "array", "eq", "none");

  private static final List<String> DROPS = List.of("elem.drop $objects", "data.drop $passive");

  private static final int SHORTEST_ARRAY = 16;

  private final RandomModule module;
  private final Body body;
  private final Consumer<Type> operand;

  HeapObjects(RandomModule module, Body body, Consumer<Type> operand) {
    this.module = module;
    this.body = body;
    this.operand = operand;
  }

  static String declarations(Random random) {
    List<String> fields = new ArrayList<>(List.of("(field $next (mut (ref null $base)))"));
    StringBuilder arrays = new StringBuilder();
    for (String storage : STORAGE) {
      fields.add("(field $%s (mut %1$s))".formatted(storage));
      arrays.append(
          """
          (type $array_S (array (mut S)))
          (global $array_S (mut (ref $array_S)) (array.new_default $array_S (i32.const 20)))
          """
              .replace("S", storage));
    }
    Collections.shuffle(fields, random);
    return """
        (type $base (sub (struct %s)))
        (type $derived (sub $base (struct %1$s (field $more (mut i64)))))
        (global $object (mut (ref $base)) (struct.new_default $derived))
        (global $any (mut anyref) (ref.null any))
        (type $frozen (struct (field i16) (field anyref) (field i64) (field v128)))
        (type $references (array (mut anyref)))
        (global $references (mut (ref $references)) (array.new_default $references (i32.const 16)))
        (table $objects 16 20 anyref)
        (table $leaves 8 funcref (ref.func $leaf0))
        (elem $objects anyref (ref.i31 (i32.const -7)) (struct.new_default $derived) (ref.null any)
          (array.new_default $array_i32 (i32.const 3)) (struct.new_default $base) (ref.null i31))
        (func $tail (param i32 i32 (ref $leaf)) (result i32)
          (return_call_ref $leaf (local.get 0) (local.get 1) (local.get 2)))
        """
            .formatted(String.join(" ", fields))
        + arrays;
  }

  void enter() {
    body.declare("$object", "(ref null $base)");
    body.emit(body.oneIn(2) ? "global.get $object" : "struct.new_default $base");
    body.emit("local.set $object");
  }

  private static Type unpacked(String storage) {
    return storage.matches("i8|i16") ? Type.I32 : Type.valueOf(storage.toUpperCase(Locale.ROOT));
  }

  private String extension(String storage) {
    return storage.matches("i8|i16") ? body.pick(List.of("_s", "_u")) : "";
  }

  private void struct() {
    body.emit(
        switch (body.random.nextInt(8)) {
          case 0 -> "struct.new_default " + body.pick(List.of("$base", "$derived"));
          case 1, 2 -> "global.get $object";
          case 3 ->
              "block (result (ref $base)) local.get $object struct.get $base $next"
                  + " br_on_non_null 0 global.get $object end";
          default ->
              body.oneIn(60) ? "global.get $object struct.get $base $next" : "local.get $object";
        });
  }

  private void masked(int mask) {
    operand.accept(Type.I32);
    body.emit("i32.const " + mask + " i32.and");
  }

  private void index() {
    masked(body.oneIn(40) ? body.pick(List.of(31, -1)) : SHORTEST_ARRAY / 2 - 1);
  }

  private void any() {
    switch (body.random.nextInt(9)) {
      case 0 -> struct();
      case 1 -> body.emit("global.get $array_" + body.pick(STORAGE));
      case 2 -> {
        operand.accept(Type.I32);
        body.emit("ref.i31");
      }
      case 3 -> body.emit("global.get $any extern.convert_any any.convert_extern");
      case 4 -> {
        index();
        body.emit("table.get $objects");
      }
      case 5 -> {
        body.emit("global.get $references");
        index();
        body.emit("array.get $references");
      }
      case 6 -> frozen();
      default -> body.emit("global.get $any");
    }
  }

  private void frozen() {
    operand.accept(Type.I32);
    body.emit("global.get $any");
    operand.accept(Type.I64);
    operand.accept(Type.V128);
    body.emit("struct.new $frozen");
  }

  /** A value from an object that was made for it, which a compiler may do without. */
  private void fresh(Type type, String storage) {
    String array = " $array_" + storage;
    int kind = body.random.nextInt(3);
    if (kind == 0 && type != Type.F32 && type != Type.F64) {
      frozen();
      body.emit(
          type == Type.I32
              ? "struct.get" + extension("i16") + " $frozen 0"
              : "struct.get $frozen " + (type == Type.I64 ? 2 : 3));
      return;
    }
    if (kind == 1) {
      operand.accept(type);
      operand.accept(type);
      body.emit("array.new_fixed" + array + " 2");
    } else {
      index();
      body.emit("i32.const 2 array.new_data" + array + " $passive");
    }
    masked(1);
    body.emit("array.get" + extension(storage) + array);
  }

  private String target() {
    return "(ref " + body.pick(List.of("", "null ")) + body.pick(TARGETS) + ")";
  }

  void value(Type type) {
    String storage = body.pick(STORAGE.stream().filter(name -> unpacked(name) == type).toList());
    if (body.oneIn(6)) {
      fresh(type, storage);
      return;
    }
    switch (body.random.nextInt(type == Type.I32 ? 12 : 3)) {
      case 0, 1 -> {
        struct();
        body.emit("struct.get" + extension(storage) + " $base $" + storage);
      }
      case 2, 3 -> {
        body.emit("global.get $array_" + storage);
        index();
        body.emit("array.get" + extension(storage) + " $array_" + storage);
      }
      case 4 -> {
        any();
        body.emit("ref.test " + target());
      }
      case 5 -> {
        struct();
        struct();
        body.emit("ref.eq");
      }
      case 6 -> {
        body.emit("block (result i32) block (result anyref)");
        any();
        body.emit("br_on_cast_fail 0 anyref (ref i31) i31.get" + extension("i8") + " br 1 end");
        body.emit("ref.is_null end");
      }
      case 7 -> {
        operand.accept(Type.I32);
        operand.accept(Type.I32);
        body.emit(
            "ref.func " + module.anyLeaf() + (body.oneIn(2) ? " call_ref $leaf" : " call $tail"));
      }
      case 8 -> {
        operand.accept(Type.I32);
        operand.accept(Type.I32);
        index();
        body.emit("call_indirect $leaves (type $leaf)");
      }
      case 9 -> {
        body.emit("block (result i32) table.size $objects");
        any();
        body.emit("br_on_null 0 ref.test " + target() + " i32.add end");
      }
      case 10 -> {
        any();
        masked(1);
        body.emit("table.grow $objects");
      }
      default -> body.emit("global.get $array_" + storage + " array.len");
    }
  }

  void statement() {
    String storage = body.pick(STORAGE);
    switch (body.random.nextInt(12)) {
      case 0, 1 -> {
        struct();
        operand.accept(unpacked(storage));
        body.emit("struct.set $base $" + storage);
      }
      case 2 -> {
        struct();
        struct();
        body.emit("struct.set $base $next");
      }
      case 3 -> {
        struct();
        body.emit(body.oneIn(2) ? "local.set $object" : "ref.as_non_null global.set $object");
      }
      case 4 -> {
        any();
        body.emit((body.oneIn(20) ? "ref.cast " + target() : "") + " global.set $any");
      }
      case 5 -> {
        body.emit("block block (result (ref $derived))");
        any();
        body.emit("br_on_cast 0 anyref (ref $derived) drop br 1 end");
        operand.accept(Type.I64);
        body.emit("struct.set $derived $i64 end");
      }
      case 6, 7 -> referenceStatement();
      default -> arrayStatement(storage, "$array_" + storage);
    }
  }

  /** Changes a table, or an array of references. */
  private void referenceStatement() {
    int kind = body.random.nextInt(8);
    if (kind >= 6) {
      body.emit("global.get $references");
    }
    index();
    switch (kind) {
      case 0 -> body.emit("ref.func " + module.anyLeaf() + " table.set $leaves");
      case 1 -> {
        any();
        body.emit("table.set $objects");
      }
      case 2 -> {
        any();
        index();
        body.emit("table.fill $objects");
      }
      case 3 -> {
        index();
        index();
        body.emit("table.copy $objects $objects");
      }
      case 4 -> {
        masked(3);
        masked(3);
        body.emit("table.init $objects $objects");
      }
      case 5 -> {
        body.emit("i32.const 1 i32.shr_u i32.const 2 array.new_elem $references $objects");
        body.emit("i32.const 1 array.get $references global.set $any");
        body.emit(module.rarely(255) + " if " + body.pick(DROPS) + " end");
      }
      case 6 -> {
        masked(3);
        masked(3);
        body.emit("array.init_elem $references $objects");
      }
      default -> {
        any();
        body.emit("array.set $references");
      }
    }
  }

  private void arrayStatement(String storage, String array) {
    int kind = body.random.nextInt(6);
    if (kind == 0) {
      operand.accept(unpacked(storage));
      masked(15);
      body.emit(
          "i32.const %d i32.add array.new %s global.set %2$s".formatted(SHORTEST_ARRAY, array));
      return;
    }
    body.emit("global.get " + array);
    index();
    if (kind == 1) {
      body.emit("global.get " + array);
      index();
      index();
      body.emit("array.copy " + array + " " + array);
    } else if (kind == 2) {
      index();
      masked(3);
      body.emit("array.init_data " + array + " $passive");
    } else {
      operand.accept(unpacked(storage));
      if (kind == 3) {
        index();
      }
      body.emit((kind == 3 ? "array.fill " : "array.set ") + array);
    }
  }
}

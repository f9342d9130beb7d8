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
      List.of("$base", "$derived", "$array_i32", "i31", "struct", "array", "eq", "none");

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
    switch (body.random.nextInt(6)) {
      case 0 -> struct();
      case 1 -> body.emit("global.get $array_" + body.pick(STORAGE));
      case 2 -> {
        operand.accept(Type.I32);
        body.emit("ref.i31");
      }
      case 3 -> body.emit("global.get $any extern.convert_any any.convert_extern");
      default -> body.emit("global.get $any");
    }
  }

  private String target() {
    return "(ref " + body.pick(List.of("", "null ")) + body.pick(TARGETS) + ")";
  }

  void value(Type type) {
    String storage = body.pick(STORAGE.stream().filter(name -> unpacked(name) == type).toList());
    switch (body.random.nextInt(type == Type.I32 ? 9 : 3)) {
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
        body.emit("ref.func " + module.anyLeaf() + " call_ref $leaf");
      }
      default -> body.emit("global.get $array_" + storage + " array.len");
    }
  }

  void statement() {
    String storage = body.pick(STORAGE);
    switch (body.random.nextInt(10)) {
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
      default -> arrayStatement(storage, "$array_" + storage);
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

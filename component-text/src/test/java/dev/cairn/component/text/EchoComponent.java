package dev.cairn.component.text;

import dev.cairn.component.format.ComponentReader;
import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.FuncType;
import dev.cairn.wasm.format.DefinedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A component with random types, whose export {@code outN} passes its argument to the import {@code
 * inN}.
 */
final class EchoComponent {
  /** Each is awkward in Java: a keyword, a method of Object, or a class that bindings use. */
  private static final List<String> LABELS =
      List.of(
          "a",
          "string",
          "list",
          "class",
          "to-string",
          "value",
          "result",
          "optional",
          "a1",
          "a-1",
          "URL",
          "object",
          "first",
          "t1");

  private static final List<String> PRIMITIVES =
      List.of(
          "bool", "s8", "u8", "s16", "u16", "s32", "u32", "s64", "u64", "f32", "f64", "char",
          "string", "string");

  private final Random random;
  private final StringBuilder text = new StringBuilder("(component\n");
  private int names;

  private EchoComponent(Random random) {
    this.random = random;
  }

  static String generate(Random random, int functions, String encoding) {
    EchoComponent echo = declare(random, functions);
    echo.define(functions, encoding);
    return echo.text + ")";
  }

  /** As {@link #generate}, with each call passing from one nested component through another. */
  static String chained(long seed, int functions, String caller, String callee) {
    EchoComponent outer = declare(new Random(seed), functions);
    for (boolean isCaller : List.of(false, true)) {
      String nested = generate(new Random(seed), functions, isCaller ? caller : callee);
      String id = isCaller ? "$caller" : "$callee";
      outer.text.append(nested.replace("(component", "(component " + id));
      outer.text.append("(instance %s (instantiate %1$s".formatted(id));
      for (int i = 0; i < outer.names; i++) {
        outer.text.append("(with \"%s\" (type $n%d))".formatted(name(i), i));
      }
      for (int i = 0; i < functions; i++) {
        outer.text.append(
            "(with \"in%d\" (func %s))"
                .formatted(i, isCaller ? "$callee \"out" + i + '"' : "$in" + i));
      }
      outer.text.append("))\n");
    }
    for (int i = 0; i < functions; i++) {
      outer.text.append("(export \"out%d\" (func $caller \"out%1$d\"))\n".formatted(i));
    }
    return outer.text + ")";
  }

  private static String name(int index) {
    return index < LABELS.size() ? LABELS.get(index) : "n" + index;
  }

  private static EchoComponent declare(Random random, int functions) {
    EchoComponent echo = new EchoComponent(random);
    for (int i = 0; i < functions; i++) {
      String type = echo.type(3);
      echo.text.append("(type $f%d (func (param \"x\" %s) (result %2$s)))\n".formatted(i, type));
      echo.text.append("(import \"in%d\" (func $in%1$d (type $f%1$d)))\n".formatted(i));
    }
    return echo;
  }

  private void define(int functions, String encoding) {
    ComponentType declared = ComponentReader.read(ComponentText.assemble(text + ")")).type();
    text.append(
        """
        (core module $heap
          (memory (export "memory") 16)
          (global $next (mut i32) (i32.const 8))
          (func (export "realloc") (param i32 i32 i32 i32) (result i32)
            (memory.copy (global.get $next) (local.get 0) (local.get 1))
            (global.get $next)
            (global.set $next (i32.and (i32.add (global.get $next) (i32.add (local.get 3) (i32.const 7))) (i32.const -8)))))
        (core instance $heap (instantiate $heap))
        """);
    for (int i = 0; i < functions; i++) {
      pass(i, (FuncType) declared.imports().get("in" + i).type(), encoding);
    }
  }

  private void pass(int index, FuncType type, String encoding) {
    String options =
        "(memory $heap \"memory\") (realloc (core func $heap \"realloc\")) string-encoding="
            + encoding;
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < type.coreType(false).params().length; i++) {
      body.append(" local.get ").append(i);
    }
    body.append(
        type.spillsResult() ? " i32.const 1000000 call $in i32.const 1000000" : " call $in");
    text.append(
        """
        (core func $low%1$d (canon lower (func $in%1$d) %2$s))
        (core module $m%1$d (import "" "in" (func $in %3$s)) (func (export "out") %4$s %5$s))
        (core instance $i%1$d (instantiate $m%1$d (with "" (instance (export "in" (func $low%1$d))))))
        (func (export "out%1$d") (type $f%1$d) (canon lift (core func $i%1$d "out") %2$s))
        """
            .formatted(index, options, signature(type, true), signature(type, false), body));
  }

  private static String signature(FuncType type, boolean lowered) {
    DefinedType core = type.coreType(lowered);
    return "(param %s) (result %s)"
        .formatted(Arrays.toString(core.params()), Arrays.toString(core.results()))
        .replaceAll("[\\[\\],]", "");
  }

  private String type(int depth) {
    int inner = depth - 1;
    return switch (depth == 0 ? 0 : random.nextInt(10)) {
      case 1, 2 -> "(list " + type(inner) + ")";
      case 3 -> "(option " + type(inner) + ")";
      case 4 ->
          "(result "
              + maybe(inner)
              + (random.nextBoolean() ? " (error " + type(inner) + ")" : "")
              + ")";
      case 5 -> "(tuple " + members(label -> type(inner)) + ")";
      case 6 ->
          named("(record " + members(label -> "(field " + label + " " + type(inner) + ")") + ")");
      case 7 ->
          named("(variant " + members(label -> "(case " + label + " " + maybe(inner) + ")") + ")");
      case 8 ->
          named((random.nextBoolean() ? "(enum " : "(flags ") + members(label -> label) + ")");
      default -> PRIMITIVES.get(random.nextInt(PRIMITIVES.size()));
    };
  }

  private String maybe(int depth) {
    return random.nextInt(4) == 0 ? "" : type(depth);
  }

  private String members(UnaryOperator<String> member) {
    List<String> labels = new ArrayList<>(LABELS);
    Collections.shuffle(labels, random);
    int count = 1 + random.nextInt(random.nextInt(5) == 0 ? labels.size() : 4);
    return labels.stream()
        .limit(count)
        .map(label -> member.apply('"' + label + '"'))
        .collect(Collectors.joining(" "));
  }

  private String named(String definition) {
    int index = names++;

    text.append(
        "(type $d%d %s) (import \"%s\" (type $n%1$d (eq $d%1$d)))\n"
            .formatted(index, definition, name(index)));
    return "$n" + index;
  }
}

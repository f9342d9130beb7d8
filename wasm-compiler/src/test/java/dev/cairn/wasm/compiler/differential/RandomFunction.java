package dev.cairn.wasm.compiler.differential;

import dev.cairn.wasm.compiler.differential.Body.Label;
import dev.cairn.wasm.compiler.differential.RandomModule.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Generates one function's control flow. Blocks stand inside expressions too, so branches and
 * exceptions leave operands behind. Each call and each free loop takes a step from a global, and
 * returns when none is left.
 */
final class RandomFunction {
  private static final int DEEPEST = 7;

  /** A handler that is running: its label, and the local that holds its exception. */
  private record Caught(String label, String local) {}

  private final RandomModule module;
  private final int index;
  private final List<Type> results;
  private final Body body;
  private final Operations operations;
  private final HeapObjects objects;

  /** Null in a function that has none. */
  private final Frame frame;

  private final List<Caught> caught = new ArrayList<>();
  private int depth;
  private int openTries;

  RandomFunction(RandomModule module, int index, int size) {
    this.module = module;
    this.index = index;
    this.results = module.signature(index).results();
    this.body = new Body(module, module.signature(index).parameters(), size);
    this.operations = new Operations(module, body, this::value);
    this.objects = new HeapObjects(module, body, this::value);
    this.frame = body.oneIn(2) ? new Frame(module, body, this::value) : null;
  }

  String text() {
    takeStep();
    if (frame != null) {
      frame.enter();
    }
    if (module.modern) {
      objects.enter();
    }
    // Locals that stayed zero would hide most faults. Some do stay so, since that is tested too.
    for (int i = module.signature(index).parameters().size(); i < body.variables().size(); i++) {
      if (!body.oneIn(6)) {
        body.emit("global.get $trace i64.const " + body.random.nextLong() + " i64.xor");
        body.emit(RandomModule.fromI64(body.variables().get(i)) + " local.set " + i);
      }
    }
    body.emit("block $exit " + Type.clause("result", results));
    body.within(
        "$exit",
        results,
        () -> {
          while (body.budget > 0) {
            statement();
          }
          values(results);
        });
    body.emit("end");
    if (frame != null) {
      frame.leave();
    }
    for (int i = 0; i < body.variables().size(); i++) {
      if (body.oneIn(2)) {
        body.emit("local.get " + i + " call $observe_" + body.variables().get(i));
      }
    }
    return "(func $f"
        + index
        + " (type $t"
        + module.functions.get(index)
        + ") "
        + body.text()
        + ")\n";
  }

  private void takeStep() {
    body.emit("global.get $steps i32.eqz if");
    results.forEach(this::leaf);
    body.emit("return end global.get $steps i32.const 1 i32.sub global.set $steps");
  }

  private void values(List<Type> types) {
    if (!module.simple && types.size() > 1 && types.size() < 5 && mayNest() && body.oneIn(4)) {
      structure(types);
    } else {
      types.forEach(this::value);
    }
  }

  private boolean mayNest() {
    return body.budget > 0 && depth < DEEPEST;
  }

  private void leaf(Type type) {
    body.emit(
        switch (body.random.nextInt(8)) {
          case 0, 1 -> type.constant(body.random);
          case 2 -> "global.get " + global(type);
          default -> "local.get " + body.variable(type);
        });
  }

  private String global(Type type) {
    return "$" + type + "_" + body.random.nextInt(RandomModule.GLOBALS_OF_EACH_TYPE);
  }

  private void value(Type type) {
    if (!mayNest() || body.oneIn(3)) {
      leaf(type);
      return;
    }
    body.budget--;
    depth++;
    switch (body.random.nextInt(16)) {
      case 0 -> structure(List.of(type));
      case 1 -> {
        value(type);
        body.emit("local.tee " + body.variable(type));
      }
      case 2 -> {
        values(List.of(type, type));
        condition();
        body.emit(body.oneIn(2) ? "select" : "select (result " + type + ")");
      }
      case 3 -> {
        // The operand must keep its value, whatever the statement assigns.
        value(type);
        statement();
      }
      default -> {
        compute(type);
        if (body.oneIn(4)) {
          body.emit(
              "local.tee $scratch_%s local.get $scratch_%1$s call $observe_%1$s".formatted(type));
        }
      }
    }
    depth--;
  }

  private void compute(Type type) {
    if (frame != null && body.oneIn(6)) {
      frame.load(type);
    } else if (module.modern && body.oneIn(5)) {
      objects.value(type);
    } else if (type == Type.I32 && body.oneIn(8)) {
      values(List.of(type, type));
      body.emit("call " + module.anyLeaf());
    } else {
      operations.compute(type);
    }
  }

  private void condition() {
    if (body.oneIn(2)) {
      operations.masked(1 << body.random.nextInt(4));
    } else {
      Type type = body.pick(List.of(Type.I32, Type.I32, Type.I64, Type.F32, Type.F64));
      boolean integer = type == Type.I32 || type == Type.I64;
      values(List.of(type, type));
      body.emit(
          type
              + "."
              + body.pick(List.of("lt", "le", "gt", "ge"))
              + (integer ? body.pick(List.of("_s", "_u")) : ""));
    }
    if (body.oneIn(4)) {
      body.emit("i32.eqz");
    }
  }

  /** Takes values off the stack, into locals or the trace. */
  private void consume(List<Type> types) {
    for (int i = types.size() - 1; i >= 0; i--) {
      Type type = types.get(i);
      body.emit(
          switch (body.random.nextInt(10)) {
            case 0 -> "drop";
            case 1 -> "global.set " + global(type);
            case 2, 3, 4 -> "call $observe_" + type;
            default -> "local.set " + body.variable(type);
          });
    }
  }

  private void statement() {
    body.budget--;
    depth++;
    switch (mayNest() ? body.random.nextInt(33) : 32) {
      case 0, 1, 2, 3, 4 -> {
        List<Type> types = module.types(module.simple ? 1 : 2);
        structure(types);
        consume(types);
      }
      case 5, 6 -> consume(call(body.random.nextInt(module.functions.size()), "call").results());
      case 7, 8 -> branchIf(target());
      case 9, 10 -> {
        // A long function would seldom reach its end if every exit were taken half the time.
        operations.masked(depth < 3 ? 31 : 3);
        body.emit("i32.const 1 i32.eq if");
        leave();
        body.emit("end");
      }
      case 11, 12 -> operations.store();
      case 13 -> operations.storesFromOneBase();
      case 14 -> {
        if (body.oneIn(4)) {
          operations.masked(1);
          GuestMemory memory = module.anyMemory();
          body.emit(body.oneIn(2) ? memory.grow() : "call $grow" + memory.index());
          body.emit("call $observe_i32");
        } else {
          operations.bulk();
        }
      }
      case 15 -> stateMachine();
      case 16, 17 -> new MemoryLoops(module, body, this::value).generate();
      case 18 -> new NanJourneys(module, body).generate();
      case 19, 20, 21 -> {
        if (frame == null) {
          operations.neighbouringStores();
        } else {
          frame.statement();
        }
      }
      case 22, 23, 24 -> {
        if (module.modern) {
          objects.statement();
        } else {
          operations.store();
        }
      }
      default -> {
        Type type = module.anyType();
        value(type);
        consume(List.of(type));
      }
    }
    depth--;
  }

  /** Statements that end with these values on the stack, or with a jump and dead code. */
  private void sequence(List<Type> types) {
    for (int i = body.random.nextInt(4); i > 0; i--) {
      statement();
    }
    if (depth > 2 && body.oneIn(10)) {
      leave();
    }
    values(types);
  }

  private void structure(List<Type> types) {
    body.budget--;
    depth++;
    String name = body.newName();
    int kind = body.random.nextInt(module.simple ? 5 : 8);
    List<Type> parameters =
        !module.simple && kind < 5 && body.oneIn(3) ? module.types(3) : List.of();
    values(parameters);
    String header = name + " " + Type.clause("param", parameters) + Type.clause("result", types);
    Runnable arm =
        () -> {
          if (!parameters.isEmpty() && body.oneIn(2)) {
            // The parameters stay on the stack while a branch passes new ones.
            branchIf(body.labels.get(body.labels.size() - 1));
          }
          consume(parameters);
          sequence(types);
        };
    switch (kind) {
      case 0 -> {
        body.emit("block " + header);
        body.within(name, types, arm);
      }
      case 1, 2 -> {
        condition();
        body.emit("if " + header);
        body.within(name, types, arm);
        if (!parameters.equals(types) || body.oneIn(2)) {
          body.emit("else");
          body.within(name, types, arm);
        }
      }
      case 3 -> {
        body.emit("loop " + header);
        takeStep();
        body.within(name, parameters, arm);
      }
      case 4 -> countedLoop(name, header, parameters, types);
      default -> tryBlock(name, types);
    }
    body.emit("end");
    depth--;
  }

  /** A loop without a step or a call of its own, as compilers like them best. */
  private void countedLoop(String name, String header, List<Type> parameters, List<Type> types) {
    body.declare(name, "i32");
    body.emit("i32.const 0 local.set " + name + " loop " + header);
    consume(parameters);
    sequence(parameters);
    body.emit(
        "local.get %s i32.const 1 i32.add local.tee %1$s i32.const %d i32.lt_u br_if %1$s"
            .formatted(name, 1 + body.random.nextInt(5)));
    consume(parameters);
    values(types);
  }

  /** Go's shape of a jump: set a local, and branch to a table at the head of a loop. */
  private void stateMachine() {
    String loop = body.newName();
    boolean sharedState = body.oneIn(2);
    String state = sharedState ? String.valueOf(body.variable(Type.I32)) : loop;
    body.declare(loop, "i32");
    List<String> cases =
        IntStream.range(0, 2 + body.random.nextInt(8)).mapToObj(i -> body.newName()).toList();
    operations.masked(3);
    body.emit("local.set " + state + " loop " + loop);
    for (int i = cases.size() - 1; i >= 0; i--) {
      body.emit("block " + cases.get(i));
    }
    body.emit("local.get " + state + " br_table " + String.join(" ", cases));
    for (int i = 0; i < cases.size(); i++) {
      body.emit("end");
      sequence(List.of());
      int target = body.random.nextInt(cases.size() + 1);
      if (Math.min(target, cases.size() - 1) <= i) {
        takeStep();
        condition();
        body.emit("if i32.const " + target + " local.set " + state + " br " + loop + " end");
      } else if (body.oneIn(2)) {
        body.emit("i32.const " + target + " local.set " + state + " br " + loop);
      }
    }
    body.emit("end");
  }

  private void branchIf(Label label) {
    values(label.types());
    if (body.labels.indexOf(label) == 0) {
      operations.masked(31);
      body.emit("i32.const 1 i32.eq");
    } else {
      condition();
    }
    body.emit("br_if " + label.name());
    consume(label.types());
  }

  /** More often a near label than a far one. */
  private Label target() {
    int count = body.labels.size();
    return body.labels.get(Math.max(body.random.nextInt(count), body.random.nextInt(count)));
  }

  /** An instruction that does not fall through. */
  private void leave() {
    Label label = target();
    int choice = body.random.nextInt(20);
    if (choice < 4) {
      branchTable(label);
    } else if (choice < (openTries > 0 ? 11 : 5) && !module.simple) {
      raise();
    } else if (choice == 11) {
      values(results);
      body.emit(body.oneIn(5) ? "unreachable" : "return");
    } else if (choice < 15 && !module.simple) {
      int callee = body.random.nextInt(module.functions.size());
      call(module.signature(callee).results().equals(results) ? callee : index, "return_call");
    } else {
      values(label.types());
      body.emit("br " + label.name());
    }
  }

  private void branchTable(Label fallback) {
    List<Label> alike =
        body.labels.stream().filter(label -> label.types().equals(fallback.types())).toList();
    values(fallback.types());
    int size = body.random.nextInt(body.oneIn(10) ? 300 : 8);
    operations.masked(body.oneIn(6) ? -1 : size > 8 ? 255 : 7);
    StringBuilder table = new StringBuilder("br_table");
    for (int i = 0; i < size; i++) {
      table.append(' ').append(body.pick(alike).name());
    }
    body.emit(table + " " + fallback.name());
  }

  private Signature call(int callee, String instruction) {
    values(module.signature(callee).parameters());
    if (body.oneIn(2)) {
      body.emit(instruction + " $f" + callee);
    } else {
      if (body.oneIn(15)) {
        operations.masked(7);
      } else {
        body.emit("i32.const " + callee);
      }
      body.emit(instruction + "_indirect (type $t" + module.functions.get(callee) + ")");
    }
    return module.signature(callee);
  }

  private void raise() {
    if (!caught.isEmpty() && body.oneIn(2)) {
      Caught again = body.pick(caught);
      body.emit(
          module.spelling.tryTables()
              ? "local.get " + again.local() + " throw_ref"
              : "rethrow " + again.label());
    } else {
      int tag = body.random.nextInt(module.tags.size());
      values(module.tags.get(tag));
      body.emit("throw $tag" + tag);
    }
  }

  /** Leaves the outermost block open, for the caller to end. */
  private void tryBlock(String name, List<Type> types) {
    String result = Type.clause("result", types);
    // A tag's index, or -1 for every tag.
    List<Integer> clauses =
        body.pick(List.of(List.of(0), List.of(1), List.of(-1), List.of(1, -1), List.of(0, 1)));
    if (module.spelling.tryTables()) {
      body.emit("block " + name + " " + result);
      StringBuilder catches = new StringBuilder();
      for (int i = clauses.size() - 1; i >= 0; i--) {
        int tag = clauses.get(i);
        body.emit(
            "block "
                + name
                + "_"
                + i
                + " "
                + Type.clause("result", payload(tag))
                + "(result exnref)");
        catches.insert(
            0,
            (tag < 0 ? "(catch_all_ref " : "(catch_ref $tag" + tag + " ") + name + "_" + i + ")");
      }
      body.emit("try_table " + result + catches);
    } else {
      body.emit("try " + name + " " + result);
    }
    openTries++;
    body.within(name, types, () -> tried(types));
    openTries--;
    if (module.spelling.tryTables()) {
      body.emit("end");
      body.declare(name, "exnref");
    }
    caught.add(new Caught(name, name));
    for (int tag : clauses) {
      body.emit(
          module.spelling.tryTables()
              ? "br " + name + " end local.set " + name
              : tag < 0 ? "catch_all" : "catch $tag" + tag);
      consume(payload(tag));
      body.within(name, types, () -> sequence(types));
    }
    caught.remove(caught.size() - 1);
  }

  private List<Type> payload(int tag) {
    return tag < 0 ? List.of() : module.tags.get(tag);
  }

  /** What a try block protects: code that often throws, at times past the handlers around it. */
  private void tried(List<Type> types) {
    boolean delegates = body.oneIn(6);
    if (delegates) {
      body.emit("try");
    }
    sequence(List.of());
    condition();
    body.emit("if");
    raise();
    body.emit("end");
    if (delegates) {
      // Only the function's own block means the same in both forms of the module.
      body.emit("delegate " + (body.oneIn(3) ? "$exit" : "0"));
    }
    sequence(types);
  }
}

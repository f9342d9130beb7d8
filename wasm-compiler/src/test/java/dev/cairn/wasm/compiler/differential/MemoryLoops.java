package dev.cairn.wasm.compiler.differential;

import java.util.List;
import java.util.function.Consumer;

/**
 * Counted loops over memory, which tempt a compiler to check once for all turns. Their counters
 * pass 2^31 and 2^32, their addresses run off the end or wrap, and the memory grows under them.
 * Every turn makes an access at a new address, so even a loop that misses its bound ends.
 */
final class MemoryLoops {
  private record Element(Type type, int bytes, String load, String store) {}

  private static final List<Element> ELEMENTS =
      List.of(
          new Element(Type.I32, 1, "i32.load8_u", "i32.store8"),
          new Element(Type.I32, 1, "i32.load8_s", "i32.store8"),
          new Element(Type.I32, 2, "i32.load16_s", "i32.store16"),
          new Element(Type.I32, 4, "i32.load", "i32.store"),
          new Element(Type.I32, 4, "i32.load", "i32.store"),
          new Element(Type.I64, 4, "i64.load32_u", "i64.store32"),
          new Element(Type.I64, 8, "i64.load", "i64.store"),
          new Element(Type.F32, 4, "f32.load", "f32.store"),
          new Element(Type.F64, 8, "f64.load", "f64.store"),
          new Element(Type.V128, 16, "v128.load", "v128.store"));

  private final RandomModule module;
  private final Body body;
  private final Consumer<Type> operand;
  private final GuestMemory memory;
  private final Type word;
  private final Element element;
  private final String name;

  /** The counter goes up by this, and the addresses by this shifted left by {@link #shift}. */
  private final int step;

  private final int shift;

  /** Whether the counter is an index, or else the first pointer itself. */
  private final boolean indexed;

  MemoryLoops(RandomModule module, Body body, Consumer<Type> operand) {
    this.module = module;
    this.body = body;
    this.operand = operand;
    memory = module.anyMemory();
    word = memory.address();
    element = body.pick(ELEMENTS.subList(0, ELEMENTS.size() - (module.simple ? 1 : 0)));
    name = body.newName();
    indexed = body.oneIn(2);
    shift = indexed && body.oneIn(2) ? Integer.numberOfTrailingZeros(element.bytes()) : 0;
    step = (element.bytes() >> shift) * body.pick(List.of(1, 1, 1, 1, 2, 3, -1, -1, -2));
  }

  /** In the text, {@code W} is the type of an address and {@code @} starts a local of this loop. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void emit(String text, Object... values) {
    body.emit(text.formatted(values).replace("W.", word + ".").replace("@", name + "_"));
  }

  void generate() {
    for (String local : List.of("i", "end", "to", "from", "turns")) {
      body.declare(name + "_" + local, word.toString());
    }
    body.declare(name + "_sum", "i32");
    body.declare(name + "_value", element.type().toString());
    operand.accept(element.type());
    emit("local.set @value");
    turns();
    pointer("to");
    if (body.oneIn(2)) {
      emit("local.get @to W.const %d W.add local.set @from", body.random.nextInt(41) - 20);
    } else {
      pointer("from");
    }
    counter();
    boolean testsFirst = body.oneIn(4);
    emit("block @out loop @again");
    if (testsFirst) {
      emit("local.get @i %s i32.eqz br_if @out", test());
    }
    access();
    for (int i = body.random.nextInt(3); i > 0; i--) {
      extra();
    }
    if (!indexed) {
      emit("local.get @from W.const %d W.add local.set @from", step);
    }
    emit("local.get @i W.const %d W.add local.tee @i", step);
    if (!testsFirst && body.oneIn(8)) {
      emit("drop local.get @turns W.const -1 W.add local.tee @turns W.eqz i32.eqz br_if @again");
    } else {
      emit(testsFirst ? "drop br @again" : test() + " br_if @again");
    }
    emit("end end");
    emit("local.get @sum call $observe_i32 local.get @i call $observe_%s", word);
    emit("local.get @value call $observe_%s", element.type());
  }

  private void turns() {
    if (body.oneIn(3)) {
      emit("W.const %d local.set @turns", body.pick(List.of(1, 2, 3, 4, 8, 16, 33, 100)));
    } else {
      operand.accept(Type.I32);
      int mask = body.pick(List.of(3, 15, 63, 255));
      emit("i32.const %d i32.and i32.const 1 i32.add%slocal.set @turns", mask, memory.widen());
    }
  }

  /** Whether the loop fits is often decided at run time, so that hot code meets both cases. */
  private void pointer(String local) {
    operand.accept(Type.I32);
    emit("i32.const 255 i32.and i32.const 13000 i32.add%slocal.set @%s", memory.widen(), local);
    if (body.oneIn(2)) {
      return;
    }
    emit("%s if", module.rarely(body.pick(List.of(1, 3, 7))));
    boolean up = step > 0;
    if (body.oneIn(8)) {
      emit("W.const %d", body.pick(List.of(-1L, -16L, -64L, 0x7ffffff0L, 0xfffffff0L)));
    } else {
      // The last turn comes within a few bytes of the edge, on either side.
      emit(up ? memory.end() + memory.widen() : "W.const 0");
      emit("local.get @turns W.const %d W.mul W.sub", step << shift);
      emit("W.const %d W.add", (up ? -1 : 1) * (body.random.nextInt(48) - 16));
    }
    emit("local.set @%s end", local);
  }

  private void counter() {
    if (indexed) {
      long half = word == Type.I32 ? Integer.MAX_VALUE : Long.MAX_VALUE;
      long first = body.pick(List.of(0L, 0L, 0L, 1L, 40L, -9L, -64L, half - 8, -half + 8));
      emit("W.const %d local.set @i", first);
      for (String pointer : first == 0 ? List.<String>of() : List.of("to", "from")) {
        emit("local.get @%s local.get @i W.const %d W.shl W.sub local.set @%1$s", pointer, shift);
      }
    } else {
      emit("local.get @to local.set @i");
    }
    emit("local.get @i local.get @turns W.const %d W.mul W.add local.set @end", step);
  }

  /** Takes the counter, and gives whether to go on. */
  private String test() {
    String sign = body.pick(List.of("_u", "_s"));
    return switch (body.random.nextInt(5)) {
      case 0, 1 -> "local.get @end W.ne";
      case 2 -> "local.get @end W." + (step > 0 ? "le" : "ge") + sign;
      default -> "local.get @end W." + (step > 0 ? "lt" : "gt") + sign;
    };
  }

  /** Pushes an address, and returns the offset for its access. An addition wraps, an offset not. */
  private int address(String pointer) {
    if (!indexed) {
      emit("local.get @%s", pointer.equals("to") ? "i" : pointer);
    } else if (shift == 0) {
      emit("local.get @%s local.get @i W.add", pointer);
    } else {
      emit("local.get @i W.const %d W.shl local.get @%s W.add", shift, pointer);
    }
    if (body.oneIn(4)) {
      emit("W.const %d W.add", body.pick(List.of(-16, -4, -1, 1, 8, 16)));
    }
    return body.pick(List.of(0, 0, 0, 1, 4, 16));
  }

  private void load() {
    emit(memory.access(element.load(), address("from")));
  }

  private void access() {
    int kind = body.random.nextInt(4);
    if (kind == 0) {
      load();
      emit("local.tee @value %s", RandomModule.toI32(element.type()));
      emit("local.get @sum i32.const 31 i32.mul i32.add local.set @sum");
      return;
    }
    int offset = address("to");
    if (kind == 1) {
      emit("local.get @value");
    } else {
      load();
    }
    if (kind == 3 && element.type() != Type.F32 && element.type() != Type.F64) {
      emit("local.get @value %s.add", element.type() == Type.V128 ? "i8x16" : element.type());
    }
    emit(memory.access(element.store(), offset));
  }

  private void extra() {
    String counter = "local.get @i" + memory.narrow();
    String sometimes = counter + "local.get @sum i32.xor i32.const 23 i32.rem_u i32.eqz";
    switch (body.random.nextInt(12)) {
      case 0 -> emit("%s if i32.const 1 %s drop end", sometimes, memory.grow());
      case 1 -> emit("%s call $grow%d drop", sometimes, memory.index());
      case 2 -> emit("%s if call $host_grow end", sometimes);
      case 3 -> emit("%s br_if @out", sometimes);
      case 4 -> {
        // An access that is not made must not trap.
        emit("%s if", sometimes);
        access();
        emit("end");
      }
      case 5 -> {
        emit("local.get @sum i32.const -1 i32.eq if");
        emit("local.get @i %s local.set @sum end", memory.access("i32.load", 0x7fff0000L));
      }
      case 6 -> emit("i32.const 1000 %s i32.const 1023 i32.and i32.div_u local.set @sum", counter);
      case 7 -> emit("%s local.get @sum call %s local.set @sum", counter, module.anyLeaf());
      case 8 -> emit("global.get $i32_0 %s i32.add global.set $i32_0", counter);
      case 9 -> {
        // The loop's own stores may change what looks invariant.
        emit("W.const %d %s", 13_100 + body.random.nextInt(200), memory.access("i32.load", 0));
        emit("local.get @sum i32.add local.set @sum");
      }
      default -> access();
    }
  }
}

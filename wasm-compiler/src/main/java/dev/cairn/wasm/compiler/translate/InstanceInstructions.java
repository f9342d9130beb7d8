package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Layout;
import org.jspecify.annotations.Nullable;

/** The instructions on globals and tables. */
final class InstanceInstructions {
  private static final String OBJECT = Kind.REF.descriptor;
  private static final Helper GLOBALS = Helper.getter("~Context", "globals", "[L~GlobalCell;");
  private static final int FIELDS = 8;

  /** The context's int fields and then its long fields. */
  private static final Helper[] GETTERS = new Helper[2 * FIELDS];

  private static final Helper[] SETTERS = new Helper[2 * FIELDS];

  static {
    for (int i = 0; i < GETTERS.length; i++) {
      String name = (i < FIELDS ? "int" : "long") + i % FIELDS;
      GETTERS[i] = Helper.getter("~Context", name, i < FIELDS ? "I" : "J");
      SETTERS[i] = Helper.setter("~Context", name, i < FIELDS ? "I" : "J");
    }
  }

  private final FunctionScope scope;
  private final DecodedModule module;
  private final OperandStack stack;
  private final CodeReader in;

  InstanceInstructions(FunctionScope scope) {
    this.scope = scope;
    this.module = scope.module;
    this.stack = scope.stack;
    this.in = scope.in;
  }

  void getGlobal() {
    int global = in.index();
    Value known =
        module.global(global).mutable() ? scope.globals.valueOf(global) : constant(global);
    if (known != null) {
      stack.push(known);
    } else {
      Value value = read(global);
      stack.push(isWorthKeeping(global) ? scope.globals.keep(global, value) : value);
    }
  }

  /** Two imports may be one global. The first field is a stack pointer, which is read once. */
  private boolean isWorthKeeping(int global) {
    return module.global(global).type() == ValType.I32
        && module.global(global).mutable()
        && global >= module.importCount(ExternalKind.GLOBAL)
        && scope.owner.layout.globalField(global) != 0;
  }

  private Value read(int global) {
    ValType type = module.global(global).type();
    Kind kind = Kind.of(type);
    int field = scope.owner.layout.globalField(global);
    if (field != Layout.IN_CELL) {
      Helper getter = GETTERS[kind.isWide() ? FIELDS + field : field];
      return Bits.reinterpret(getter.of(scope.context).reading(), kind);
    }
    // A vector's lanes may be read early, so a call that could set it must not be pending.
    stack.prepare(kind == Kind.VECTOR ? Value.READS : 0, 0);
    return cell(global).next(type);
  }

  private @Nullable Value constant(int global) {
    int initializer = module.globalInitializer(global);
    if (initializer == DecodedModule.ABSENT) {
      return null;
    }
    CodeReader expression = module.expression(initializer);
    Opcode first = expression.next();
    if (first.code() < Opcode.I32_CONST.code() || first.code() > Opcode.F64_CONST.code()) {
      return null;
    }
    Value value = Constant.read(first, expression);
    return expression.next() == Opcode.END ? value : null;
  }

  void setGlobal() {
    Value value = stack.pop();
    int field = scope.owner.layout.globalField(in.index());
    stack.prepare(Value.ACTS, 0);
    if (isWorthKeeping(in.index())) {
      value = scope.globals.keep(in.index(), value);
    }
    if (field == Layout.IN_CELL) {
      scope.write(new Value[] {value}, cell(in.index()));
    } else {
      boolean wide = value.kind.isWide();
      Value bits = Bits.reinterpret(value, wide ? Kind.LONG : Kind.INT);
      scope.body.run(SETTERS[wide ? FIELDS + field : field].of(scope.context, bits));
    }
  }

  private Slots cell(int global) {
    Value cell = scope.element(GLOBALS, global);
    return new Slots() {
      @Override
      Value get(boolean isReference, int index) {
        return Helper.getter("~GlobalCell", name(isReference, index), isReference ? OBJECT : "J")
            .of(cell)
            .reading();
      }

      @Override
      Value set(int index, Value slot) {
        String name = name(slot.kind == Kind.REF, index);
        return Helper.setter("~GlobalCell", name, slot.kind.descriptor).of(cell, slot);
      }

      private String name(boolean isReference, int index) {
        return isReference ? "ref" : index == 0 ? "value" : "high";
      }
    };
  }

  void table(Opcode opcode) {
    int first = in.index();
    int second = in.secondIndex();
    Value result =
        switch (opcode) {
          case TABLE_GET -> call("get", "J", "I)" + OBJECT, first);
          case TABLE_SET -> call("set", "JA", "I)V", first);
          case TABLE_SIZE -> call("size", "", "I)J", first);
          case TABLE_GROW -> call("grow", "AJ", "I)J", first);
          case TABLE_FILL -> call("fill", "JAJ", "I)V", first);
          case TABLE_COPY -> call("copy", "JJJ", "II)V", first, second);
          case TABLE_INIT -> call("init", "JJJ", "II)V", second, first);
          default -> call("dropElements", "", "I)V", first);
        };
    stack.pushOrRun(
        result.kind == Kind.LONG && !module.table(first).is64() ? Bits.wrap(result) : result);
  }

  private Value call(String name, String operands, String rest, int... immediates) {
    return scope.popCall("~TableOps", name, operands, rest, Value.ACTS, immediates);
  }
}

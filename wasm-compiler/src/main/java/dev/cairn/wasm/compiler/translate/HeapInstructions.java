package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Struct;
import dev.cairn.wasm.runtime.StructLayout;
import org.objectweb.asm.Type;

/** The instructions on structs and arrays. */
final class HeapInstructions {
  private static final String OBJECT = Kind.REF.descriptor;
  private static final int VECTOR_WIDTH = 16;
  private static final Helper CREATE_STRUCT =
      Helper.function("~Struct", "create", "(" + Helper.CONTEXT + "III)L~Struct;");

  private final FunctionScope scope;
  private final OperandStack stack;
  private final CodeReader in;

  HeapInstructions(FunctionScope scope) {
    this.scope = scope;
    this.stack = scope.stack;
    this.in = scope.in;
  }

  void struct(Opcode opcode) {
    int type = in.index();
    StructLayout layout = scope.owner.layout.struct(type);
    ValType[] fields = scope.module.type(type).fields();
    if (opcode == Opcode.STRUCT_NEW || opcode == Opcode.STRUCT_NEW_DEFAULT) {
      Value[] values = stack.popSimple(opcode == Opcode.STRUCT_NEW ? fields.length : 0);
      int[] immediates = {type, layout.numbers, layout.refs};
      Value struct =
          stack.evaluate(
              scope.runtimeCall(CREATE_STRUCT, Value.TRAPS, Block.NO_VALUES, immediates));
      scope.write(values, new Fields(struct, 0, scope.line()));
      stack.push(struct);
      return;
    }
    ValType field = fields[in.secondIndex()];
    int slot = layout.slot(in.secondIndex());
    if (opcode == Opcode.STRUCT_SET) {
      Value[] operands = stack.popSimple(2);
      stack.prepare(Value.ACTS, 0);
      scope.write(new Value[] {operands[1]}, new Fields(nonNull(operands[0]), slot, scope.line()));
    } else {
      Value struct = field == ValType.V128 ? stack.popSimple(1)[0] : stack.pop();
      push(
          new Fields(nonNull(struct), slot, scope.line()).next(field),
          field,
          opcode == Opcode.STRUCT_GET_S);
    }
  }

  /** The JVM's own check would do, but in hot code it throws an exception without a trace. */
  private Value nonNull(Value struct) {
    return ReferenceInstructions.nonNull(struct, scope);
  }

  /** The fields of a struct from one slot on. */
  private static final class Fields extends Slots {
    private final Value struct;
    private final int first;
    private final int line;

    Fields(Value struct, int first, int line) {
      this.struct = struct;
      this.first = first;
      this.line = line;
    }

    @Override
    Value get(boolean isReference, int index) {
      int slot = first + index;
      String type = isReference ? OBJECT : "J";
      String owner = owner(isReference, slot);
      Operation read =
          owner.endsWith("Huge")
              ? Helper.method(owner, isReference ? "ref" : "number", "(I)" + type)
                  .of(Operation.cast(owner, struct), Constant.of(slot))
              : Helper.getter(owner, (isReference ? "r" : "n") + slot, type)
                  .of(Operation.cast(owner, struct));
      return read.with(Value.TRAPS | Value.READS, line);
    }

    @Override
    Value set(int index, Value value) {
      int slot = first + index;
      boolean isReference = value.kind == Kind.REF;
      String type = value.kind.descriptor;
      String owner = owner(isReference, slot);
      Operation write =
          owner.endsWith("Huge")
              ? Helper.method(owner, isReference ? "setRef" : "setNumber", "(I" + type + ")V")
                  .of(Operation.cast(owner, struct), Constant.of(slot), value)
              : Helper.setter(owner, (isReference ? "r" : "n") + slot, type)
                  .of(Operation.cast(owner, struct), value);
      return write.with(Value.ACTS, line);
    }

    private static String owner(boolean isReference, int slot) {
      return Type.getInternalName(isReference ? Struct.refOwner(slot) : Struct.numberOwner(slot));
    }
  }

  /** Pushes what was read from a field or an element, narrowed if that is packed. */
  private void push(Value value, ValType type, boolean signed) {
    if (type.isPacked()) {
      LaneShape width = type == ValType.I8 ? LaneShape.I8 : LaneShape.I16;
      stack.push(new Vector(width, value).lane(0, signed));
    } else {
      // The lanes of a vector must not trap.
      stack.push(type == ValType.V128 ? stack.evaluate(value) : value);
    }
  }

  void array(Opcode opcode) {
    if (opcode == Opcode.ARRAY_LEN) {
      stack.push(access("length", ")I", Value.TRAPS, stack.pop()));
      return;
    }
    int type = in.index();
    int second = in.secondIndex();
    int width = scope.owner.layout.width(type);
    String element = width == 0 ? "A" : width == VECTOR_WIDTH ? "V" : "S";
    String plural = width == 0 ? "Refs" : width == VECTOR_WIDTH ? "Vectors" : "Numbers";
    switch (opcode) {
      case ARRAY_NEW -> {
        if (element.equals("S")) {
          call("createNumbers", "SI", "II)" + OBJECT, type, width);
        } else {
          call("create" + plural, element + "I", "I)" + OBJECT, type);
        }
      }
      case ARRAY_NEW_DEFAULT -> call("create", "I", "II)" + OBJECT, type, width);
      case ARRAY_NEW_DATA -> call("createFromData", "II", "III)" + OBJECT, type, width, second);
      case ARRAY_NEW_ELEM -> call("createFromElements", "II", "II)" + OBJECT, type, second);
      case ARRAY_NEW_FIXED -> createFixed(type, width, second);
      case ARRAY_FILL -> call("fill" + plural, "AI" + element + "I", ")V");
      case ARRAY_COPY -> call("copy", "AIAII", ")V");
      case ARRAY_INIT_DATA -> call("initData", "AIII", "I)V", second);
      case ARRAY_INIT_ELEM -> call("initElements", "AIII", "I)V", second);
      case ARRAY_SET -> {
        Value[] operands = width == VECTOR_WIDTH ? stack.popSimple(3) : stack.pop(3);
        set(width, operands[0], operands[1], operands[2]);
      }
      default -> get(scope.module.type(type).element(), width, opcode == Opcode.ARRAY_GET_S);
    }
  }

  private void createFixed(int type, int width, int length) {
    Value[] values = stack.popSimple(length);
    stack.push(Constant.of(length));
    call("create", "I", "II)" + OBJECT, type, width);
    Value array = stack.popSimple(1)[0];
    for (int i = 0; i < length; i++) {
      set(width, array, Constant.of(i), values[i]);
    }
    stack.push(array);
  }

  private void get(ValType element, int width, boolean signed) {
    int effects = Value.TRAPS | Value.READS;
    if (width == VECTOR_WIDTH) {
      Value[] at = stack.popSimple(2);
      Value low = access("get128", "II)J", effects, at[0], at[1], Constant.of(0));
      Value high = access("get128", "II)J", effects, at[0], at[1], Constant.of(1));
      push(Vector.ofHalves(low, high), element, signed);
    } else {
      Value value = access("get" + suffix(width), "I)" + descriptor(width), effects, stack.pop(2));
      push(Bits.reinterpret(value, Kind.of(element)), element, signed);
    }
  }

  private void set(int width, Value array, Value index, Value value) {
    if (value instanceof Vector vector) {
      Value[] halves = scope.halves(vector);
      stack.run(access("set128", "IJJ)V", Value.ACTS, array, index, halves[0], halves[1]));
    } else {
      Value bits = Bits.reinterpret(value, Kind.ofResult(descriptor(width)));
      String rest = "I" + descriptor(width) + ")V";
      stack.run(access("set" + suffix(width), rest, Value.ACTS, array, index, bits));
    }
  }

  private static String suffix(int width) {
    return width == 0 ? "Ref" : String.valueOf(8 * width);
  }

  private static String descriptor(int width) {
    return width == 0 ? OBJECT : width == 8 ? "J" : "I";
  }

  private Value access(String name, String rest, int effects, Value... operands) {
    return Helper.function("~GcArray", name, "(" + OBJECT + rest)
        .of(operands)
        .with(effects, scope.line());
  }

  private void call(String name, String operands, String rest, int... immediates) {
    stack.pushOrRun(scope.popCall("~GcArray", name, operands, rest, Value.ACTS, immediates));
  }
}

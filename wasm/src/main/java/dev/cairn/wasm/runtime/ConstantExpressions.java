package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates valid constant expressions (Core 3.0, "Constant Expressions") for one instance. */
final class ConstantExpressions {
  private final Context context;

  // One operand is the same index of all three.
  private long[] numbers = new long[4];
  private long[] highs = new long[4];
  private @Nullable Object[] refs = new Object[4];
  private int depth;

  ConstantExpressions(Context context) {
    this.context = context;
  }

  /** The value of an expression of type i32 or i64, as an unsigned address. */
  long address(int expression, boolean is64) {
    evaluate(expression);
    return is64 ? numbers[0] : Integer.toUnsignedLong((int) numbers[0]);
  }

  @Nullable Object reference(int expression) {
    evaluate(expression);
    return refs[0];
  }

  void initialise(int global, int expression) {
    evaluate(expression);
    Globals.setValue(context, global, numbers[0]);
    context.globals[global].high = highs[0];
    context.globals[global].ref = refs[0];
  }

  private void evaluate(int expression) {
    depth = 0;
    CodeReader in = context.layout.module.expression(expression);
    for (Opcode opcode = in.next(); opcode != Opcode.END; opcode = in.next()) {
      switch (opcode) {
        case I32_CONST, F32_CONST -> push(in.i32(), 0, null);
        case I64_CONST, F64_CONST -> push(in.i64(), 0, null);
        case V128_CONST -> push(in.i64(), in.high(), null);
        case I32_ADD, I64_ADD -> numbers[--depth - 1] += numbers[depth];
        case I32_SUB, I64_SUB -> numbers[--depth - 1] -= numbers[depth];
        case I32_MUL, I64_MUL -> numbers[--depth - 1] *= numbers[depth];
        case GLOBAL_GET -> {
          GlobalCell cell = context.globals[in.index()];
          push(cell.value, cell.high, cell.ref);
        }
        case REF_NULL -> push(0, 0, null);
        case REF_FUNC -> push(0, 0, context.funcRef(in.index()));
        case REF_I31 -> push(0, 0, RefOps.i31((int) numbers[--depth], context));
        case ANY_CONVERT_EXTERN, EXTERN_CONVERT_ANY -> {}
        case STRUCT_NEW -> push(0, 0, struct(in.index(), true));
        case STRUCT_NEW_DEFAULT -> push(0, 0, struct(in.index(), false));
        case ARRAY_NEW_DEFAULT -> push(0, 0, array(in.index(), (int) numbers[--depth]));
        case ARRAY_NEW -> {
          GcArray array = array(in.index(), (int) numbers[--depth]);
          fill(array, 0, array.length, --depth);
          push(0, 0, array);
        }
        case ARRAY_NEW_FIXED -> {
          GcArray array = array(in.index(), in.secondIndex());
          for (int i = array.length - 1; i >= 0; i--) {
            fill(array, i, 1, --depth);
          }
          push(0, 0, array);
        }
        default -> throw new IllegalStateException(opcode + " is not constant");
      }
    }
  }

  private Struct struct(int type, boolean hasOperands) {
    StructLayout layout = context.layout.struct(type);
    Struct struct = Struct.create(context, type, layout.numbers, layout.refs);
    ValType[] fields = context.types[type].fields();
    for (int field = fields.length - 1; hasOperands && field >= 0; field--) {
      int slot = layout.slot(field);
      depth--;
      if (fields[field].isReference()) {
        struct.setRef(slot, refs[depth]);
      } else {
        struct.setNumber(slot, numbers[depth]);
        if (fields[field] == ValType.V128) {
          struct.setNumber(slot + 1, highs[depth]);
        }
      }
    }
    return struct;
  }

  private GcArray array(int type, int length) {
    return (GcArray) GcArray.create(length, context, type, context.layout.width(type));
  }

  private void fill(GcArray array, int index, int count, int operand) {
    switch (array.width) {
      case 0 -> GcArray.fillRefs(array, index, refs[operand], count, context);
      case 16 ->
          GcArray.fillVectors(array, index, numbers[operand], highs[operand], count, context);
      default -> GcArray.fillNumbers(array, index, numbers[operand], count, context);
    }
  }

  private void push(long number, long high, @Nullable Object ref) {
    if (depth == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * depth);
      highs = Arrays.copyOf(highs, 2 * depth);
      refs = Arrays.copyOf(refs, 2 * depth);
    }
    numbers[depth] = number;
    highs[depth] = high;
    refs[depth++] = ref;
  }
}

package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.ValType;
import org.objectweb.asm.Opcodes;

/** Places for values outside a function, taken in order. Numbers and references count apart. */
public abstract class Slots {
  private int numbers;
  private int references;

  /** The long or the reference at an index. */
  abstract Value get(boolean isReference, int index);

  /** A statement that stores a long or a reference at an index. */
  Value set(int index, Value slot) {
    throw new IllegalStateException("these slots are read-only");
  }

  static Slots inArrays(Value numberArray, Value referenceArray) {
    return new Slots() {
      @Override
      Value get(boolean isReference, int index) {
        Kind kind = isReference ? Kind.REF : Kind.LONG;
        Value array = isReference ? referenceArray : numberArray;
        return Operation.of(kind, kind.opcode(Opcodes.IALOAD), array, Constant.of(index)).reading();
      }

      @Override
      Value set(int index, Value slot) {
        Value array = slot.kind == Kind.REF ? referenceArray : numberArray;
        int store = slot.kind.opcode(Opcodes.IASTORE);
        return Operation.of(Kind.VOID, store, array, Constant.of(index), slot);
      }
    };
  }

  final Value next(ValType type) {
    Kind kind = Kind.of(type);
    return switch (kind) {
      case REF -> get(true, references++);
      case VECTOR -> Vector.ofHalves(get(false, numbers++), get(false, numbers++));
      default -> Bits.fromSlot(get(false, numbers++), kind);
    };
  }

  final Value[] values(ValType[] types) {
    Value[] values = new Value[types.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = next(types[i]);
    }
    return values;
  }

  /** A statement that stores a scalar in the next place. */
  final Value put(Value part) {
    return set(part.kind == Kind.REF ? references++ : numbers++, Bits.toSlot(part));
  }
}

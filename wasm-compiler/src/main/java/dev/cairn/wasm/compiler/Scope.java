package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Code;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** One generated method: its code, its temporaries and the instance's context. */
class Scope {
  static final String CONTEXT = "L~Context;";

  private static final Helper NUMBERS = Helper.getter("~Context", "numbers", "[J");
  private static final Helper REFS = Helper.getter("~Context", "refs", "[Ljava/lang/Object;");

  final Code code;
  final Temporaries temporaries;
  final Value context;

  Scope(Code code, Value context) {
    this.code = code;
    this.temporaries = new Temporaries(code);
    this.context = context;
  }

  /** An element of one of the context's arrays, which never change. */
  Value element(Helper array, int index) {
    return Operation.of(Kind.REF, Opcodes.AALOAD, array.of(context), Constant.of(index));
  }

  /** The scalars that values consist of, a vector being two longs. */
  List<Value> parts(Value... values) {
    List<Value> parts = new ArrayList<>(values.length + 2);
    for (Value value : values) {
      if (value instanceof Vector vector) {
        parts.addAll(List.of(vector.halves(temporaries)));
      } else {
        parts.add(value);
      }
    }
    return parts;
  }

  /** Copies a value to the variables of a {@linkplain Temporaries#place place}. */
  void assign(Value place, Value value) {
    if (place instanceof Vector halves) {
      Value[] from = ((Vector) value).halves(temporaries);
      ((Variable) halves.lanes[0]).assign(from[0], code);
      ((Variable) halves.lanes[1]).assign(from[1], code);
    } else {
      ((Variable) place).assign(value, code);
    }
  }

  /** Reads values of the types into temporaries. */
  Value[] read(ValType[] types, Slots from) {
    Value[] values = from.values(types);
    for (int i = 0; i < values.length; i++) {
      values[i] = temporaries.copy(values[i]);
    }
    return values;
  }

  /** Writes values that can be evaluated in any order. */
  void write(Value[] values, Slots to) {
    for (Value value : values) {
      for (Value part : parts(value)) {
        to.put(part).emit(code);
      }
    }
  }

  /** The scratch arrays of a context, which carry what a JVM call cannot. */
  static Slots scratch(Value context) {
    return Slots.inArrays(NUMBERS.of(context), REFS.of(context));
  }
}

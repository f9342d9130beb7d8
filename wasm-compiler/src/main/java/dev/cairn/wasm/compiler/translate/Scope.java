package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Temporaries;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** One generated method: its code, its temporaries and the instance's context. */
public class Scope {

  private static final Helper NUMBERS = Helper.getter("~Context", "numbers", "[J");
  private static final Helper REFS = Helper.getter("~Context", "refs", "[Ljava/lang/Object;");

  public final Body body;
  public final Temporaries temporaries;
  public final Value context;

  public Scope(Body body, Value context) {
    this.body = body;
    this.temporaries = new Temporaries(body);
    this.context = context;
  }

  /** An element of one of the context's arrays, which never change. */
  Value element(Helper array, int index) {
    return Operation.of(Kind.REF, Opcodes.AALOAD, array.of(context), Constant.of(index));
  }

  /** The two longs of a vector, each of them simple. Only a function's body has other shapes. */
  Value[] halves(Vector vector) {
    return new Value[] {temporaries.simple(vector.lanes[0]), temporaries.simple(vector.lanes[1])};
  }

  /** The scalars that values consist of, a vector being two longs. */
  List<Value> parts(Value... values) {
    List<Value> parts = new ArrayList<>(values.length + 2);
    for (Value value : values) {
      if (value instanceof Vector vector) {
        parts.addAll(List.of(halves(vector)));
      } else {
        parts.add(value);
      }
    }
    return parts;
  }

  /** Copies a value to the variables of a {@linkplain Temporaries#place place}. */
  void assign(Value place, Value value) {
    if (place instanceof Vector halves) {
      Value[] from = halves((Vector) value);
      body.assign((Variable) halves.lanes[0], from[0]);
      body.assign((Variable) halves.lanes[1], from[1]);
    } else {
      body.assign((Variable) place, value);
    }
  }

  /** Reads values of the types into temporaries. */
  public Value[] read(ValType[] types, Slots from) {
    Value[] values = from.values(types);
    for (int i = 0; i < values.length; i++) {
      values[i] = temporaries.copy(values[i]);
    }
    return values;
  }

  /** Writes values that can be evaluated in any order. */
  public void write(Value[] values, Slots to) {
    for (Value value : values) {
      for (Value part : parts(value)) {
        body.run(to.put(part));
      }
    }
  }

  /** The scratch arrays of a context, which carry what a JVM call cannot. */
  public static Slots scratch(Value context) {
    return Slots.inArrays(NUMBERS.of(context), REFS.of(context));
  }
}

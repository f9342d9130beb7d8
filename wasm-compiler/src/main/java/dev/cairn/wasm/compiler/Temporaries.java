package dev.cairn.wasm.compiler;

import dev.cairn.core.internal.IntList;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.List;

/** Hands out variables for values in passing, and takes them back in the opposite order. */
final class Temporaries {
  private final Code code;
  private final List<List<Variable>> pools = new ArrayList<>();
  private final int[] inUse = new int[Kind.REF.ordinal() + 1];
  private final IntList takenKinds = new IntList();

  Temporaries(Code code) {
    this.code = code;
    for (int i = 0; i < inUse.length; i++) {
      pools.add(new ArrayList<>());
    }
  }

  Variable take(Kind kind) {
    List<Variable> pool = pools.get(kind.ordinal());
    int index = inUse[kind.ordinal()]++;
    if (index == pool.size()) {
      pool.add(Variable.create(kind, code));
    }
    takenKinds.add(kind.ordinal());
    return pool.get(index);
  }

  /** Variables for a value of a kind, a vector being two longs. */
  Value place(Kind kind) {
    return kind == Kind.VECTOR ? Vector.ofHalves(take(Kind.LONG), take(Kind.LONG)) : take(kind);
  }

  int mark() {
    return takenKinds.size();
  }

  void release(int mark) {
    while (takenKinds.size() > mark) {
      inUse[takenKinds.removeLast()]--;
    }
  }

  /** Evaluates a value now. The caller sees to it that nothing pending must precede it. */
  Value copy(Value value) {
    if (value instanceof Vector vector) {
      Value[] lanes = new Value[vector.lanes.length];
      for (int i = 0; i < lanes.length; i++) {
        lanes[i] = fixed(vector.lanes[i]);
      }
      return vector.withLanes(lanes);
    }
    Variable copy = take(value.kind);
    copy.assign(value, code);
    long bound = Ranges.unsignedBound(value);
    return bound < Ranges.ANY ? copy.atMost(bound) : copy;
  }

  /** A copy of a {@link #place} that shares no variable with it, not even a vector's. */
  Value duplicate(Value place) {
    return place instanceof Vector halves
        ? Vector.ofHalves(copy(halves.lanes[0]), copy(halves.lanes[1]))
        : copy(place);
  }

  /** The value in a form that is cheap to repeat. */
  Value simple(Value value) {
    return value.isSimple() ? value : copy(value);
  }

  /** The value in a form that is cheap to repeat and that nothing can change. */
  Value fixed(Value value) {
    return value.isSimple() && value.isStable() ? value : copy(value);
  }
}

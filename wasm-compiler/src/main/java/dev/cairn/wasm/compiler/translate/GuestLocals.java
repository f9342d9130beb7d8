package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Ranges;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.ValType;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A function's parameters and locals, and what is known about them in the current stretch of code.
 */
final class GuestLocals {
  private final FunctionScope scope;
  private final Body body;
  private final ValType[] types;
  private final @Nullable Value[] places;

  /** The shape in which each vector is kept, and the shape that its uses turn out to want. */
  private final @Nullable LaneShape[] shapes;

  final @Nullable LaneShape[] wantedShapes;

  /** The vector locals whose wanted shape is that of a read, which counts more than a write's. */
  private final BitSet shapedByRead = new BitSet();

  /** The ids of the variables that hold lanes. */
  final BitSet vectorHomes = new BitSet();

  /** Per local, the stretch in which the fact below was noted. */
  private final int[] knownIn;

  /** A reading of the local that says more than its variables: a bound, or named lanes. */
  private final @Nullable Value[] bounded;

  GuestLocals(FunctionScope scope, ValType[] types, @Nullable LaneShape @Nullable [] shapes) {
    this.scope = scope;
    this.body = scope.body;
    this.types = types;
    this.places = new Value[types.length];
    this.shapes = shapes == null ? new LaneShape[types.length] : shapes;
    this.wantedShapes = new LaneShape[types.length];
    this.knownIn = new int[types.length];
    this.bounded = new Value[types.length];
  }

  /** Makes a JVM parameter the home of a local, or copies the argument if it cannot be. */
  void receive(int local, Value argument) {
    if (argument instanceof Variable parameter) {
      places[local] = adopt(parameter, local);
    } else {
      set(local, argument);
    }
  }

  Value get(int local) {
    Value place = place(local);
    if (!(place instanceof Vector stored)) {
      return knownIn[local] == scope.stretch && bounded[local] instanceof Variable known
          ? known
          : place;
    }
    if (bounded[local] instanceof Vector known && knownIn[local] == scope.stretch) {
      return known;
    }
    Vector read = scope.shaping.named(stored);
    read.onUse =
        shape -> {
          if (shape != LaneShape.I64 && !shapedByRead.get(local)) {
            shapedByRead.set(local);
            wantedShapes[local] = shape;
          }
        };
    bounded[local] = read;
    knownIn[local] = scope.stretch;
    return read;
  }

  void set(int local, Value value) {
    Value place = place(local);
    scope.stack.prepare(value.effects, place.locals);
    if (value instanceof Vector vector) {
      setVector(local, (Vector) place, vector);
    } else {
      Variable variable = (Variable) place;
      body.assign(variable, value);
      long bound = Ranges.unsignedBound(value);
      bounded[local] = bound < Ranges.ANY ? variable.atMost(bound) : null;
    }
    knownIn[local] = scope.stretch;
  }

  private void setVector(int local, Vector place, Vector value) {
    if ((value.isWhole() || !value.shapeless) && !shapedByRead.get(local)) {
      wantedShapes[local] = value.shape;
    }
    Vector named = scope.shaping.named(value);
    Vector shaped =
        place.isWhole()
            ? scope.shaping.whole(place.shape, named)
            : scope.shaping.as(place.shape, named);
    named.onUse = value.onUse;
    bounded[local] = named;
    for (int i = 0; i < place.lanes.length; i++) {
      body.assign((Variable) place.lanes[i], shaped.lanes[i]);
    }
  }

  /** Zeroes the locals from an index on, as a new call would find them. */
  void clearFrom(int first) {
    for (int local = first; local < places.length; local++) {
      Value place = places[local];
      if (place != null) {
        Value zero = new Constant(place.kind == Kind.VECTOR ? Kind.LONG : place.kind, 0);
        set(local, place.kind == Kind.VECTOR ? Vector.ofHalves(zero, zero) : zero);
      }
    }
  }

  /** The variable of each scalar local that has one. */
  @Nullable Variable[] variables() {
    @Nullable Variable[] variables = new Variable[places.length];
    for (int i = 0; i < places.length; i++) {
      variables[i] = places[i] instanceof Variable variable ? variable : null;
    }
    return variables;
  }

  /** Locals get their variables on first use, since a function may declare many that it ignores. */
  private Value place(int local) {
    Value place = places[local];
    if (place == null) {
      Kind kind = Kind.of(types[local]);
      place = kind == Kind.VECTOR ? newVector(local) : adopt(body.newVariable(kind), local);
      places[local] = place;
    }
    return place;
  }

  private Vector newVector(int local) {
    LaneShape chosen = shapes[local];
    LaneShape shape = chosen == null ? LaneShape.I64 : chosen;
    if (scope.keepsVectorsWhole) {
      Variable home = adopt(body.newVariable(Kind.REF), local);
      vectorHomes.set(home.id);
      body.wholeLocals.set(home.id);
      body.startWith(home, WholeValues.zero(shape));
      return Vector.whole(shape, home);
    }
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      Variable home = adopt(body.newVariable(shape.kind), local);
      vectorHomes.set(home.id);
      lanes[i] = home;
    }
    Vector vector = new Vector(shape, lanes);
    vector.shapeless = chosen == null;
    return vector;
  }

  private static Variable adopt(Variable variable, int local) {
    variable.locals = 1L << local;
    return variable;
  }
}

package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Code;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A function's parameters and locals, and what is known about them in the current stretch of code.
 */
final class GuestLocals {
  private final FunctionScope scope;
  private final Code code;
  private final ValType[] types;
  private final @Nullable Value[] places;

  /** The shape in which each vector is kept, and the shape that its uses turn out to want. */
  private final @Nullable LaneShape[] shapes;

  final @Nullable LaneShape[] wantedShapes;

  /** Per local, the stretch in which the two facts below were noted. */
  private final int[] knownIn;

  /** How many bytes of memory are known to exist from the address in a local. */
  private final int[] checkedBytes;

  /** A reading of the local that says more than its variables: a bound, or a constant vector. */
  private final @Nullable Value[] bounded;

  /** The guest's local of each JVM variable. */
  private int[] owners = new int[16];

  GuestLocals(FunctionScope scope, ValType[] types, @Nullable LaneShape @Nullable [] shapes) {
    this.scope = scope;
    this.code = scope.code;
    this.types = types;
    this.places = new Value[types.length];
    this.shapes = shapes == null ? new LaneShape[types.length] : shapes;
    this.wantedShapes = new LaneShape[types.length];
    this.knownIn = new int[types.length];
    this.checkedBytes = new int[types.length];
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
    if (bounded[local] instanceof Vector constant && knownIn[local] == scope.stretch) {
      return constant;
    }
    Vector read = stored.withLanes(stored.lanes);
    read.source =
        shape -> {
          wantedShapes[local] = wantedShapes[local] == null ? shape : wantedShapes[local];
          return null;
        };
    return read;
  }

  void set(int local, Value value) {
    Value place = place(local);
    scope.stack.prepare(value.effects, place.locals);
    if (value instanceof Vector vector) {
      setVector(local, (Vector) place, vector);
    } else {
      Variable variable = (Variable) place;
      variable.assign(value, code);
      long bound = Ranges.unsignedBound(value);
      bounded[local] = bound < Ranges.ANY ? variable.atMost(bound) : null;
    }
    knownIn[local] = scope.stretch;
    checkedBytes[local] = 0;
  }

  private void setVector(int local, Vector place, Vector value) {
    if (!value.shapeless) {
      wantedShapes[local] = value.shape;
    }
    bounded[local] = value.isConstant() ? value : null;
    Vector shaped = value.shape == place.shape ? value : value.as(place.shape, scope.temporaries);
    if ((shaped.locals & place.locals) != 0) {
      shaped = (Vector) scope.temporaries.copy(shaped);
    }
    for (int i = 0; i < place.lanes.length; i++) {
      ((Variable) place.lanes[i]).assign(shaped.lanes[i], code);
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

  /** Whether so many bytes from an address are known to be in bounds. Memory never shrinks. */
  boolean isChecked(Value address, int bytes) {
    int local = localOf(address);
    return local >= 0 && knownIn[local] == scope.stretch && checkedBytes[local] >= bytes;
  }

  void noteChecked(Value address, int bytes) {
    int local = localOf(address);
    if (local >= 0 && types[local] == ValType.I32) {
      bounded[local] = knownIn[local] == scope.stretch ? bounded[local] : null;
      knownIn[local] = scope.stretch;
      checkedBytes[local] = bytes;
    }
  }

  /** The local that a value reads and does no more, or -1. */
  int localOf(Value value) {
    return value instanceof Variable variable && variable.locals != 0 ? owners[variable.id] : -1;
  }

  /** Locals get their variables on first use, since a function may declare many that it ignores. */
  private Value place(int local) {
    Value place = places[local];
    if (place == null) {
      Kind kind = Kind.of(types[local]);
      place = kind == Kind.VECTOR ? newVector(local) : adopt(Variable.create(kind, code), local);
      places[local] = place;
    }
    return place;
  }

  private Vector newVector(int local) {
    LaneShape chosen = shapes[local];
    LaneShape shape = chosen == null ? LaneShape.I64 : chosen;
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = adopt(Variable.create(shape.kind, code), local);
    }
    Vector vector = new Vector(shape, lanes);
    vector.shapeless = chosen == null;
    return vector;
  }

  private Variable adopt(Variable variable, int local) {
    if (variable.id >= owners.length) {
      owners = Arrays.copyOf(owners, 2 * variable.id);
    }
    owners[variable.id] = local;
    variable.locals = 1L << local;
    return variable;
  }
}

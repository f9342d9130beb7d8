package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.ir.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Changes the shape of vectors. It remembers where each lane's bits came from, so cutting what was
 * joined, or joining what was cut, costs nothing, and bits from memory are loaded in the width in
 * which they are used. What then goes unused is dropped by {@link DeadLanes}.
 */
final class LaneShaping {
  private sealed interface Origin {}

  /** The low {@code bits} of a value are those of {@code whole} from {@code shift} on. */
  private record Cut(Value whole, int shift, int bits) implements Origin {}

  /** A value's low bits are those of these lanes, side by side. */
  private record Joined(Vector narrow, int first, int count) implements Origin {}

  /** A value was loaded. Its narrower loads are kept by their place and width. */
  private record Loaded(
      MemoryInstructions.Region region, int at, int bits, Map<Integer, Value> cuts)
      implements Origin {}

  final WholeValues wholes;
  private final LaneValues values;
  private final Map<Integer, Origin> origins = new HashMap<>();

  /** By probe: the loads to put right after it, where the bytes are still the same. */
  private final IdentityHashMap<Value, List<Statement>> loads = new IdentityHashMap<>();

  LaneShaping(LaneValues values, WholeValues wholes) {
    this.values = values;
    this.wholes = wholes;
  }

  /** The vector with a name or a constant for each lane. */
  Vector named(Vector vector) {
    Value[] lanes = new Value[vector.lanes.length];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = values.name(vector.lanes[i]);
    }
    return vector.withOperands(lanes);
  }

  /** The same bits in a shape, with named lanes. */
  Vector as(LaneShape wanted, Vector vector) {
    if (vector.onUse != null) {
      vector.onUse.accept(wanted);
    }
    if (vector.isWhole()) {
      return as(wanted, wholes.split(vector));
    }
    if (wanted == vector.shape) {
      return named(vector);
    }
    Vector from = reinterpret(named(vector), vector.shape.asIntegers());
    int bits = from.shape.bits;
    Value[] lanes = new Value[wanted.count];
    for (int i = 0; i < lanes.length; i++) {
      int start = i * wanted.bits;
      lanes[i] =
          wanted.bits <= bits
              ? cut(from.lanes[start / bits], start % bits, wanted.bits)
              : join(from, start / bits, wanted.bits / bits);
    }
    return reinterpret(new Vector(wanted.asIntegers(), lanes), wanted);
  }

  /** The same bits as one object, in any shape. */
  Vector whole(Vector vector) {
    if (vector.isWhole()) {
      return vector;
    }
    Vector lanes = reinterpret(named(vector), vector.shape.asIntegers());
    if (Collections.frequency(Arrays.asList(lanes.lanes), lanes.lanes[0]) == lanes.lanes.length) {
      return wholes.splat(lanes.shape, lanes.lanes[0]);
    }
    Value[] halves = as(LaneShape.I64, lanes).lanes;
    return wholes.ofHalves(halves[0], halves[1]);
  }

  /** The same bits as one object of a shape. */
  Vector whole(LaneShape wanted, Vector vector) {
    if (vector.onUse != null) {
      vector.onUse.accept(wanted);
    }
    return wholes.view(wanted, whole(vector));
  }

  /** A name for bits of a region, from a byte on. */
  Value load(MemoryInstructions.Region region, int bits, int at) {
    Value name = loadAfterProbe(region, bits, at);
    // Another thread could change the bytes between two loads, and one vector have two values.
    if (!region.isShared()) {
      origins.put(LaneValues.numberOf(name), new Loaded(region, at, bits, new HashMap<>()));
    }
    return name;
  }

  /** Writes the loads, now that all are known. */
  void placeLoads(Body body) {
    for (BasicBlock block : body.blocks) {
      List<Statement> others = new ArrayList<>(block.statements);
      block.statements.clear();
      for (Statement statement : others) {
        block.statements.add(statement);
        block.statements.addAll(loads.getOrDefault(statement.value(), List.of()));
      }
    }
  }

  private Value loadAfterProbe(MemoryInstructions.Region region, int bits, int at) {
    Value load = region.load(bits, at);
    Variable name = values.reserve(load);
    loads.putIfAbsent(region.probe(), new ArrayList<>());
    Objects.requireNonNull(loads.get(region.probe())).add(new Statement(name, load));
    return name;
  }

  private Vector reinterpret(Vector vector, LaneShape shape) {
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = values.name(Bits.reinterpret(vector.lanes[i], shape.kind));
    }
    return new Vector(shape, lanes);
  }

  private Value cut(Value whole, int shift, int bits) {
    if (bits == (whole.kind == Kind.LONG ? 64 : 32)) {
      return whole;
    }
    if (whole instanceof Constant constant) {
      return Constant.of((int) (constant.bits >> shift) << (32 - bits) >> (32 - bits));
    }
    Origin origin = origins.get(LaneValues.numberOf(whole));
    if (origin instanceof Cut earlier && shift + bits <= earlier.bits) {
      return cut(earlier.whole, earlier.shift + shift, bits);
    }
    if (origin instanceof Joined joined && shift % bits == 0) {
      int each = joined.narrow.shape.bits;
      int first = joined.first + shift / each;
      if (shift + bits <= each * joined.count) {
        return bits <= each
            ? cut(joined.narrow.lanes[first], shift % each, bits)
            : join(joined.narrow, first, bits / each);
      }
    }
    int firstNew = values.count();
    if (origin instanceof Loaded loaded && shift + bits <= loaded.bits) {
      // The JIT has far less to inline for an int and a shift than for two loads of 16 bits.
      int width = bits == 16 && shift % 16 == 0 ? 32 : bits;
      if (width < loaded.bits) {
        int start = width == bits ? shift : shift - shift % width;
        Value part = narrowerLoad(whole, loaded, start, width);
        int afterLoad = values.count();
        Value lane = values.name(Bits.shiftRight(part, shift - start));
        return note(lane, afterLoad, new Cut(whole, shift, bits));
      }
    }
    Value shifted = Bits.shiftRight(whole, shift);
    Value lane = values.name(whole.kind == Kind.LONG ? Bits.wrap(shifted) : shifted);
    return note(lane, firstNew, new Cut(whole, shift, bits));
  }

  private Value narrowerLoad(Value whole, Loaded loaded, int shift, int bits) {
    Value part = loaded.cuts.get(shift * 64 + bits);
    if (part == null) {
      part = loadAfterProbe(loaded.region, bits, loaded.at + shift / 8);
      loaded.cuts.put(shift * 64 + bits, part);
      origins.put(LaneValues.numberOf(part), new Cut(whole, shift, bits));
    }
    return part;
  }

  private Value join(Vector narrow, int first, int count) {
    int each = narrow.shape.bits;
    Cut start = placeOf(narrow.lanes[first], each);
    boolean wereNeighbours = true;
    for (int i = 1; i < count; i++) {
      Cut next = placeOf(narrow.lanes[first + i], each);
      wereNeighbours &= next.whole == start.whole && next.shift == start.shift + i * each;
    }
    if (wereNeighbours) {
      return cut(start.whole, start.shift, each * count);
    }
    Kind kind = each * count == 64 ? Kind.LONG : Kind.INT;
    Value whole = new Constant(kind, 0);
    for (int i = 0; i < count; i++) {
      // The shift drops what lies above the topmost lane.
      boolean isTop = i == count - 1 && each * count >= 32;
      Value lane = values.name(isTop ? narrow.lanes[first + i] : narrow.unsigned(first + i));
      if (kind == Kind.LONG) {
        lane = isTop || each < 32 ? Bits.signed(lane) : Bits.unsigned(lane);
      }
      whole = Bits.or(whole, Bits.shiftLeft(lane, i * each));
    }
    int firstNew = values.count();
    return note(values.name(whole), firstNew, new Joined(narrow, first, count));
  }

  private Cut placeOf(Value lane, int bits) {
    return origins.get(LaneValues.numberOf(lane)) instanceof Cut cut && cut.bits >= bits
        ? cut
        : new Cut(lane, 0, bits);
  }

  /** Only a new name gets an origin, so that origins form no cycle. */
  private Value note(Value name, int firstNew, Origin origin) {
    if (LaneValues.numberOf(name) >= firstNew) {
      origins.put(LaneValues.numberOf(name), origin);
    }
    return name;
  }
}

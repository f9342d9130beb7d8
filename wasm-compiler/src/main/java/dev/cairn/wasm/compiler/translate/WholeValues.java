package dev.cairn.wasm.compiler.translate;

import static dev.cairn.wasm.compiler.ir.LaneShape.I32;
import static dev.cairn.wasm.compiler.ir.LaneShape.I64;
import static dev.cairn.wasm.compiler.ir.LaneShape.I8;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Vector;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Calls to the JDK's Vector API, on {@linkplain Vector#isWhole whole} vectors. They are written in
 * place, since C2 may not inline a helper, and a vector that crosses a call is an object. Only what
 * JDK 17 and 25 both have and both make into instructions is used. Single lanes are reached by
 * masks, because on JDK 17 the methods for that may not be inlined.
 */
final class WholeValues {
  /** An operator, by the name and the type of its field in {@code VectorOperators}. */
  enum Operator {
    ADD("Associative"),
    SUB("Binary"),
    MUL("Associative"),
    DIV("Binary"),
    MIN("Associative"),
    MAX("Associative"),
    AND("Associative"),
    OR("Associative"),
    XOR("Associative"),
    LSHL("Binary"),
    ASHR("Binary"),
    LSHR("Binary"),
    ABS("Unary"),
    SQRT("Unary"),
    EQ("Comparison"),
    NE("Comparison"),
    LT("Comparison"),
    LE("Comparison"),
    GT("Comparison"),
    GE("Comparison"),
    I2F("Conversion");

    private final String type;

    Operator(String type) {
      this.type = type;
    }

    private Value field() {
      return constantField("VectorOperators", name(), "L@VectorOperators$" + type + ";");
    }
  }

  private static final String PACKAGE = "jdk/incubator/vector/";
  private static final String ANY = "L@Vector;";
  private static final String MASK = "L@VectorMask;";
  private static final String SHUFFLE = "L@VectorShuffle;";
  private static final String SPECIES = "L@VectorSpecies;";
  private static final String BINARY = "L@VectorOperators$Binary;";

  // By the ordinal of a shape.
  private static final String[] LANE_NAMES = {"Byte", "Short", "Int", "Long", "Float", "Double"};
  private static final String LANE_TYPES = "BSIJFD";

  private static final Helper BYTES = Helper.getter("~Context", "bytes", "[B");

  private static final Helper CLASS_OF =
      new Helper(
          Opcodes.INVOKEINTERFACE, PACKAGE + "VectorSpecies", "vectorType", "()Ljava/lang/Class;");
  private static final Helper CAST =
      Helper.method("java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;");

  private final LaneValues values;
  private final Map<String, Body.Static> statics;
  private final String className;

  /** By name: the two halves of a constant. */
  private final Map<Integer, long[]> constants = new HashMap<>();

  /** By name: the vector of which it is only another view. */
  private final Map<Integer, Vector> viewed = new HashMap<>();

  WholeValues(LaneValues values, Body body, String className) {
    this.values = values;
    this.statics = body.statics;
    this.className = className;
  }

  /** What a variable starts as. C2 could not keep one in a register if it might be null. */
  static Value zero(LaneShape shape) {
    return function(shape, "zero", SPECIES).of(species(shape));
  }

  /** The same bits as lanes of another shape. */
  Vector view(LaneShape shape, Vector whole) {
    Vector source = viewed.getOrDefault(LaneValues.numberOf(whole.lanes[0]), whole);
    if (whole.shape == shape || source.shape == shape) {
      return whole.shape == shape ? whole : source;
    }
    long[] bits = constants.get(LaneValues.numberOf(source.lanes[0]));
    if (bits != null && source.shape != shape.asIntegers()) {
      return view(shape, constant(shape.asIntegers(), bits[0], bits[1]));
    }
    Value call = reinterpret(source.shape, typed(source), shape);
    Value named =
        values.nameCall("view", LaneValues.numberOf(source.lanes[0]), shape.ordinal(), call);
    viewed.put(LaneValues.numberOf(named), source);
    return Vector.whole(shape, named);
  }

  /** The two longs of a vector. */
  Vector split(Vector whole) {
    Vector longs = view(I64, whole);
    Helper reduce = method(I64, "reduceLanes", "L@VectorOperators$Associative;", "J");
    Value[] halves = new Value[2];
    for (int i = 0; i < halves.length; i++) {
      Value call =
          reduce.of(typed(apply(Operator.AND, longs, onlyLane(I64, i))), Operator.OR.field());
      halves[i] = values.nameCall("half", LaneValues.numberOf(longs.lanes[0]), i, call);
    }
    return Vector.ofHalves(halves[0], halves[1]);
  }

  Vector ofHalves(Value low, Value high) {
    if (low instanceof Constant a && high instanceof Constant b) {
      return constant(a.bits, b.bits);
    }
    return Bits.is(high, 0)
        ? apply(Operator.AND, splat(I64, low), onlyLane(I64, 0))
        : replace(splat(I64, low), 1, high);
  }

  Vector constant(long low, long high) {
    return constant(I64, low, high);
  }

  private Vector constant(LaneShape shape, long low, long high) {
    Value call;
    if (low == high && low == Long.rotateLeft(low, shape.bits)) {
      call = broadcast(shape, shape == I64 ? Constant.of(low) : Constant.of((int) low));
    } else {
      String type = "[" + laneType(shape);
      Value array =
          method(shape, "toArray", "", type).of(reinterpret(I64, spell(low, high), shape));
      Helper fromArray = function(shape, "fromArray", SPECIES + type + "I");
      call =
          fromArray.of(species(shape), keep(shape.name(), low, high, type, array), Constant.of(0));
    }
    Value name = values.nameCall(shape, low, high, call);
    constants.put(LaneValues.numberOf(name), new long[] {low, high});
    return Vector.whole(shape, name);
  }

  private Vector onlyLane(LaneShape shape, int index) {
    long ones = (shape == I64 ? -1 : shape.mask()) << (index * shape.bits);
    return index < shape.count / 2 ? constant(ones, 0) : constant(0, ones);
  }

  /** A constant vector, for the class's initialiser. */
  private static Value spell(long low, long high) {
    Value lows = broadcast(I64, Constant.of(low));
    return method(I64, "withLane", "IJ", typeOf(I64)).of(lows, Constant.of(1), Constant.of(high));
  }

  /** Reads a value that is computed once, when the class is initialised. */
  private Value keep(String kind, long low, long high, String type, Value value) {
    String name = kind + Long.toHexString(low) + "_" + Long.toHexString(high);
    String descriptor = type.replace("@", PACKAGE);
    statics.putIfAbsent(name, new Body.Static(descriptor, value));
    return new Helper(Opcodes.GETSTATIC, className, name, descriptor).of();
  }

  /** An integer in every lane. The API may change the bits of a NaN that is given as a float. */
  Vector splat(LaneShape shape, Value lane) {
    if (lane instanceof Constant constant) {
      return splat(shape, constant.bits);
    }
    return Vector.whole(
        shape,
        values.nameCall(
            "splat", LaneValues.numberOf(lane), shape.ordinal(), broadcast(shape, lane)));
  }

  Vector splat(LaneShape shape, long lane) {
    long half = shape == I64 ? lane : (lane & shape.mask()) * Long.divideUnsigned(-1, shape.mask());
    return constant(shape, half, half);
  }

  /** Replaces a lane of integers. */
  Vector replace(Vector whole, int index, Value lane) {
    Vector change = apply(Operator.XOR, splat(whole.shape, lane), whole);
    return apply(Operator.XOR, whole, apply(Operator.AND, change, onlyLane(whole.shape, index)));
  }

  /** Reads at an address of memory 0 that is in bounds. */
  Vector load(Value context, Value address) {
    Helper fromArray = function(I8, "fromArray", SPECIES + "[BI");
    return result(I8, fromArray.of(species(I8), BYTES.of(context), address).reading());
  }

  Value store(Value context, Value address, Vector whole) {
    return method(I8, "intoArray", "[BI", "V")
        .of(typed(view(I8, whole)), BYTES.of(context), address)
        .with(Value.ACTS, 0);
  }

  Vector apply(Operator operator, Vector a) {
    Helper lanewise = method(a.shape, "lanewise", "L@VectorOperators$Unary;", typeOf(a.shape));
    return result(a.shape, lanewise.of(typed(a), operator.field()));
  }

  /** In the shape of the first operand, as in all that follow. */
  Vector apply(Operator operator, Vector a, Vector b) {
    Helper lanewise = method(a.shape, "lanewise", BINARY + ANY, typeOf(a.shape));
    return result(a.shape, lanewise.of(typed(a), operator.field(), typed(view(a.shape, b))));
  }

  Vector apply(Operator operator, Vector a, long everyLane) {
    return apply(operator, a, splat(a.shape.asIntegers(), everyLane));
  }

  /** The count is an int below the bits of a lane. */
  Vector shift(Operator operator, Vector a, Value count) {
    Helper lanewise = method(a.shape, "lanewise", BINARY + laneType(a.shape), typeOf(a.shape));
    Value typedCount = a.shape == I64 ? Bits.signed(count) : count;
    return result(a.shape, lanewise.of(typed(a), operator.field(), typedCount));
  }

  Vector shift(Operator operator, Vector a, int count) {
    return shift(operator, a, Constant.of(count));
  }

  /** For each lane, that of {@code yes} if the comparison holds, and else that of {@code no}. */
  Vector choose(Operator test, Vector a, Vector b, Vector yes, Vector no) {
    LaneShape shape = a.shape;
    Value mask =
        method(shape, "compare", "L@VectorOperators$Comparison;" + ANY, MASK)
            .of(typed(a), test.field(), typed(view(shape, b)));
    Helper blend = method(shape, "blend", ANY + MASK, typeOf(shape));
    return result(shape, blend.of(typed(view(shape, no)), typed(view(shape, yes)), mask));
  }

  /** The bytes that the indices name, which are all below 16. */
  Vector permute(Vector indices, Vector bytes) {
    return rearrange(bytes, method(I8, "toShuffle", "", SHUFFLE).of(typed(view(I8, indices))));
  }

  /** The same for constant indices. */
  Vector permute(long low, long high, Vector bytes) {
    Value indices = reinterpret(I64, spell(low, high), I8);
    Value shuffle = method(I8, "toShuffle", "", SHUFFLE).of(indices);
    return rearrange(bytes, keep("shuffle", low, high, SHUFFLE, shuffle));
  }

  private Vector rearrange(Vector bytes, Value shuffle) {
    Helper rearrange = method(I8, "rearrange", SHUFFLE, typeOf(I8));
    return result(I8, rearrange.of(typed(view(I8, bytes)), shuffle));
  }

  Vector toFloats(Vector ints) {
    Helper convert = method(I32, "convert", "L@VectorOperators$Conversion;I", ANY);
    return result(LaneShape.F32, convert.of(typed(ints), Operator.I2F.field(), Constant.of(0)));
  }

  private Vector result(LaneShape shape, Value call) {
    return Vector.whole(shape, values.nameCall(call));
  }

  private static Value broadcast(LaneShape shape, Value lane) {
    return function(shape, "broadcast", SPECIES + laneType(shape))
        .of(species(shape), narrowed(shape, lane));
  }

  private static Value reinterpret(LaneShape from, Value vector, LaneShape to) {
    return method(from, "reinterpretAs" + LANE_NAMES[to.ordinal()] + "s", "", typeOf(to))
        .of(vector);
  }

  private static Value narrowed(LaneShape shape, Value lane) {
    return shape.bits >= 32
        ? lane
        : Operation.of(Kind.INT, shape == I8 ? Opcodes.I2B : Opcodes.I2S, lane);
  }

  /** C2 must know the exact class, which code cannot name, also once it puts off inlining. */
  private static Value typed(Vector whole) {
    Value exact = CAST.of(CLASS_OF.of(species(whole.shape)), whole.lanes[0]);
    return Operation.cast(PACKAGE + classOf(whole.shape), exact);
  }

  private static Value species(LaneShape shape) {
    return constantField(classOf(shape), "SPECIES_128", SPECIES);
  }

  private static Value constantField(String owner, String name, String type) {
    return new Helper(Opcodes.GETSTATIC, PACKAGE + owner, name, type.replace("@", PACKAGE)).of();
  }

  private static Helper function(LaneShape shape, String name, String parameters) {
    String descriptor = "(" + parameters + ")" + typeOf(shape);
    return Helper.function(PACKAGE + classOf(shape), name, descriptor.replace("@", PACKAGE));
  }

  private static Helper method(LaneShape shape, String name, String parameters, String result) {
    String descriptor = "(" + parameters + ")" + result;
    return Helper.method(PACKAGE + classOf(shape), name, descriptor.replace("@", PACKAGE));
  }

  private static String classOf(LaneShape shape) {
    return LANE_NAMES[shape.ordinal()] + "Vector";
  }

  private static String typeOf(LaneShape shape) {
    return "L@" + classOf(shape) + ";";
  }

  private static String laneType(LaneShape shape) {
    return String.valueOf(LANE_TYPES.charAt(shape.ordinal()));
  }
}

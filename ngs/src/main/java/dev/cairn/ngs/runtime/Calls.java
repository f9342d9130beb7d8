package dev.cairn.ngs.runtime;

import java.util.Arrays;

/** Finds what a call instruction calls, and lets built-ins and the host call the guest. */
public final class Calls {
  private Calls() {}

  public static Callable callable(Object callee) {
    if (callee instanceof JsFunction function) {
      return function.body();
    } else if (callee instanceof Builtin builtin) {
      return builtin;
    }
    throw notAFunction();
  }

  /** {@code load_global} and the search of {@code jsr} in one. */
  public static Callable callable(Realm realm, Cell global) {
    if (global.value != global.called || global.code == null) {
      Object callee = realm.load(global);
      global.code = callable(callee);
      global.called = callee;
    }
    return global.code;
  }

  static Thrown notAFunction() {
    return Thrown.error("illegal function object in jsr");
  }

  /** Only a byte-code function can be a method of an object. */
  static Callable method(Object property) {
    if (property instanceof JsFunction function) {
      return function.body();
    }
    throw unknownMethod();
  }

  private static Thrown unknownMethod() {
    return Thrown.error("call_method: unknown method");
  }

  /** Calls a built-in method, or else a function in the receiver's prototype object. */
  static Object builtinMethod(Object receiver, Arguments call) {
    Object result;
    if (receiver instanceof Builtin builtin) {
      Properties.requireMembers(builtin, "call_method");
      result = builtin.tryInvoke(call);
    } else {
      Builtin type = call.realm.classOf(receiver);
      if (type == null) {
        throw Thrown.error("illegal object for call_method");
      }
      call.owner = type.name;
      result = type.invokeOn(receiver, call);
    }
    return result != null ? result : storedMethod(receiver, call);
  }

  private static Object storedMethod(Object receiver, Arguments call) {
    JsObject prototype = receiver instanceof Extensible extensible ? extensible.prototype : null;
    Object method = prototype == null ? null : prototype.find(call.realm, call.name);
    if (method == null) {
      throw unknownMethod();
    }
    return call.passTo(method(method), receiver);
  }

  /** The new object for a constructor in byte-code. A built-in class makes its own. */
  public static Object receiver(Realm realm, Object callee) {
    return callee instanceof JsFunction function
        ? JsObject.inheriting(realm, function.ensurePrototype(realm))
        : Special.NULL;
  }

  public static Callable constructor(Realm realm, Object callee, boolean literal) {
    if (callee instanceof JsFunction function) {
      return function.body();
    }
    Builtin type = callee instanceof Builtin builtin ? builtin : realm.classOf(callee);
    if (type == null) {
      throw notAClass();
    }
    return new BuiltinConstructor(type, literal);
  }

  /** The value of {@code new}, given the results of {@link #receiver} and of the call. */
  public static Object constructed(Object receiver, Object result) {
    return receiver == Special.NULL ? result : receiver;
  }

  private static Thrown notAClass() {
    return Thrown.error("illegal object for new");
  }

  private static final class BuiltinConstructor extends Callable {
    private final Builtin type;
    private final boolean literal;

    BuiltinConstructor(Builtin type, boolean literal) {
      this.type = type;
      this.literal = literal;
    }

    @Override
    public Object call(
        Object self, int count, Object a, Object b, Object c, Object d, Object e, Object[] rest) {
      Arguments call = new Arguments(type.realm, "", count, a, b, c, d, e, rest);
      call.forConstructorOf(type);
      Object instance = literal ? type.constructLiteral(call) : type.construct(call);
      if (instance == null) {
        throw notAClass();
      }
      return instance;
    }
  }

  /** The values, with undefined ones after them up to a length. */
  public static Object[] padded(Object[] values, int length) {
    if (values.length >= length) {
      return values;
    }
    Object[] longer = Arrays.copyOf(values, length);
    Arrays.fill(longer, values.length, length, Special.UNDEFINED);
    return longer;
  }

  /** {@code load_nth_arg} of a function whose arguments are variables. */
  public static Object argument(
      int index,
      Object self,
      Object count,
      Object a,
      Object b,
      Object c,
      Object d,
      Object e,
      Object[] rest) {
    return switch (index) {
      case 0 -> self;
      case 1 -> count;
      case 2 -> a;
      case 3 -> b;
      case 4 -> c;
      case 5 -> d;
      case 6 -> e;
      default -> index < 0 ? Special.UNDEFINED : Callable.at(rest, index - 2 - Callable.DIRECT);
    };
  }

  /** Calls from outside byte-code. Such a call is where {@code done} stops. */
  public static Object enter(Callable callee, Object self, Object... arguments) {
    try {
      return callee.callWith(self, arguments);
    } catch (Done done) {
      return done.result;
    }
  }

  /** {@link #enter} for a method. */
  public static Object enterMethod(Realm realm, Object receiver, String name, Object... arguments) {
    return enter(new Site(realm, name).method(receiver), receiver, arguments);
  }

  /** {@link #enter} for a comparison function, which is called too often for an array. */
  public static Object enterWithPair(Callable callee, Object first, Object second) {
    Object none = Special.UNDEFINED;
    try {
      return callee.call(Special.NULL, 2, first, second, none, none, none, Callable.NO_REST);
    } catch (Done done) {
      return done.result;
    }
  }
}

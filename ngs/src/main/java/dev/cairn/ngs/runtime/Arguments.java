package dev.cairn.ngs.runtime;

/** One call of a built-in, with the checks and the error messages that built-ins share. */
public final class Arguments {
  public final Realm realm;

  /** The method's name, or the empty string if the built-in itself is called. */
  public final String name;

  public final int count;
  private final Object a;
  private final Object b;
  private final Object c;
  private final Object d;
  private final Object e;
  private final Object[] rest;

  /** The built-in's name in messages. */
  String owner = "";

  Arguments(
      Realm realm,
      String name,
      int count,
      Object a,
      Object b,
      Object c,
      Object d,
      Object e,
      Object[] rest) {
    this.realm = realm;
    this.name = name;
    this.count = count;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.rest = rest;
  }

  /** Passes what a {@link Callable} received to another. */
  Object passTo(Callable callee, Object self) {
    return callee.call(self, count, a, b, c, d, e, rest);
  }

  /** Makes errors name {@code new} and the class. */
  public Arguments forConstructorOf(Builtin type) {
    owner = type.constructorName();
    return this;
  }

  public Object get(int index) {
    return switch (index) {
      case 0 -> a;
      case 1 -> b;
      case 2 -> c;
      case 3 -> d;
      case 4 -> e;
      default -> rest[index - Callable.DIRECT];
    };
  }

  public Object[] from(int first) {
    Object[] values = new Object[count - first];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(first + i);
    }
    return values;
  }

  public Arguments expect(int exactly) {
    return expect(exactly, exactly);
  }

  public Arguments expect(int least, int most) {
    if (count < least || count > most) {
      throw wrongCount();
    }
    return this;
  }

  public Arguments expectAtLeast(int least) {
    return expect(least, Integer.MAX_VALUE);
  }

  public int integer(int index) {
    if (get(index) instanceof Integer value) {
      return value;
    }
    throw wrongType();
  }

  public int integerOr(int index, int absent) {
    return index < count ? integer(index) : absent;
  }

  public JsString string(int index) {
    if (get(index) instanceof JsString value) {
      return value;
    }
    throw wrongType();
  }

  public String text(int index) {
    return string(index).text(realm);
  }

  /** {@link #text} for a copy that lives on while the guest runs, and so counts as allocated. */
  public String keptText(int index) {
    JsString string = string(index);
    realm.allocate(string.length());
    return string.text(realm);
  }

  /** Any argument, converted to a string. */
  public JsString toJsString(int index) {
    return Conversions.toJsString(realm, get(index));
  }

  /** Any argument, converted to a float. */
  public double toDouble(int index) {
    return Numbers.toDouble(Conversions.toNumber(realm, get(index)));
  }

  // Programs can catch and compare these texts, so they keep the original's slips.

  public Thrown wrongCount() {
    boolean misspelt = owner.equals("System") || owner.equals("VM");
    return error(misspelt ? "illegal amout of arguments" : "illegal amount of arguments");
  }

  public Thrown wrongType() {
    return owner.equals("String")
        ? Thrown.error("String " + name + "(): illegal argument")
        : error("illegal argument");
  }

  public Thrown error(String problem) {
    return Thrown.error(owner + (name.isEmpty() ? "" : "." + name) + "(): " + problem);
  }
}

package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** The objects of the enclosing {@code with} statements of one call, innermost first. */
public final class WithChain {
  public static final WithChain EMPTY = new WithChain(Special.NULL, null);

  private static final int MAX_LENGTH = 1 << 16;

  private final Object scope;
  private final @Nullable WithChain outer;
  private final int length;

  private WithChain(Object scope, @Nullable WithChain outer) {
    this.scope = scope;
    this.outer = outer;
    this.length = outer == null ? 0 : outer.length + 1;
  }

  public WithChain push(Realm realm, Object value) {
    if (!(value instanceof JsObject || value instanceof Builtin)) {
      throw Thrown.error("illegal object for with_push");
    } else if (length == MAX_LENGTH) {
      throw realm.overflow();
    }
    realm.allocate(0);
    return new WithChain(value, this);
  }

  public WithChain pop(int count) {
    WithChain chain = this;
    for (int i = 0; i < count; i++) {
      chain = chain.outer;
      if (chain == null) {
        throw Thrown.error("with stack underflow in with_pop");
      }
    }
    return chain;
  }

  public Object load(Realm realm, Site site, Cell global) {
    realm.work(length);
    for (WithChain chain = this; chain.outer != null; chain = chain.outer) {
      Object value =
          chain.scope instanceof JsObject object
              ? site.find(object)
              : ((Builtin) chain.scope).get(site.name);
      if (value != null) {
        return value;
      }
    }
    return realm.load(global);
  }

  /** What {@code jsr_w} calls. */
  public Callable callable(Realm realm, Site site, Object fallback) {
    return new Call(realm, this, site.name, fallback);
  }

  /** Searches as it is called, since only a call shows whether a built-in has a method. */
  static final class Call extends Callable {
    private final Realm realm;
    private final WithChain innermost;
    private final String name;
    private final Object fallback;

    /** What the call leaves in the slot of {@code this}. */
    Object receiver = Special.NULL;

    Call(Realm realm, WithChain innermost, String name, Object fallback) {
      this.realm = realm;
      this.innermost = innermost;
      this.name = name;
      this.fallback = fallback;
    }

    @Override
    public Object call(
        Object self, int count, Object a, Object b, Object c, Object d, Object e, Object[] rest) {
      realm.work(innermost.length);
      for (WithChain chain = innermost; chain.outer != null; chain = chain.outer) {
        if (chain.scope instanceof Builtin builtin) {
          Object result = builtin.tryInvoke(new Arguments(realm, name, count, a, b, c, d, e, rest));
          if (result != null) {
            receiver = fallback;
            return result;
          }
        } else if (((JsObject) chain.scope).find(realm, name) instanceof JsFunction method) {
          receiver = chain.scope;
          return method.body().call(receiver, count, a, b, c, d, e, rest);
        }
      }
      Object result = null;
      if (fallback instanceof JsFunction function) {
        result = function.body().call(receiver, count, a, b, c, d, e, rest);
      } else if (fallback instanceof Builtin builtin) {
        result = builtin.tryApply(new Arguments(realm, "", count, a, b, c, d, e, rest));
      }
      if (result == null) {
        throw Thrown.error("symbol `" + name + "' is undefined as function");
      }
      return result;
    }
  }
}

package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Callable;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import org.jspecify.annotations.Nullable;

/**
 * The built-in methods that loops call for each byte or item. Each is a class of its own, so that
 * HotSpot inlines it at its call. It takes the usual case, and leaves the rest to the full method.
 */
final class Shortcuts {
  private Shortcuts() {}

  static Callable of(Realm realm, String method, Callable full) {
    return switch (method) {
      case "append" -> new Append(realm, full);
      case "push" -> new Push(realm, full);
      case "charAt" -> new CharAt(realm, full);
      case "charCodeAt" -> new CharCodeAt(realm, full);
      case "sqrt" -> new SquareRoot(realm, full);
      case "floor" -> new Floor(realm, full);
      default -> full;
    };
  }

  private abstract static class Shortcut extends Callable {
    final Realm realm;
    private final Callable full;

    Shortcut(Realm realm, Callable full) {
      this.realm = realm;
      this.full = full;
    }

    /** The result for one argument, or null, with nothing done, if this is not the usual case. */
    abstract @Nullable Object attempt(Object self, Object argument);

    @Override
    public final Object call(
        Object self, int count, Object a, Object b, Object c, Object d, Object e, Object[] rest) {
      Object result = count == 1 ? attempt(self, a) : null;
      return result != null ? result : full.call(self, count, a, b, c, d, e, rest);
    }
  }

  private static final class Append extends Shortcut {
    Append(Realm realm, Callable full) {
      super(realm, full);
    }

    @Override
    @Nullable Object attempt(Object self, Object argument) {
      if (self instanceof JsString string && !string.isReadOnly()) {
        if (argument instanceof JsString other) {
          string.append(realm, other);
          return Special.UNDEFINED;
        } else if (argument instanceof Integer b) {
          string.append(realm, b);
          return Special.UNDEFINED;
        }
      }
      return null;
    }
  }

  private static final class Push extends Shortcut {
    Push(Realm realm, Callable full) {
      super(realm, full);
    }

    @Override
    @Nullable Object attempt(Object self, Object argument) {
      if (self instanceof JsArray array) {
        array.add(realm, argument);
        return argument;
      }
      return null;
    }
  }

  private static final class CharAt extends Shortcut {
    CharAt(Realm realm, Callable full) {
      super(realm, full);
    }

    @Override
    @Nullable Object attempt(Object self, Object argument) {
      return self instanceof JsString string && argument instanceof Integer at && string.has(at)
          ? string.slice(realm, at, at + 1)
          : null;
    }
  }

  private static final class CharCodeAt extends Shortcut {
    CharCodeAt(Realm realm, Callable full) {
      super(realm, full);
    }

    @Override
    @Nullable Object attempt(Object self, Object argument) {
      return self instanceof JsString string && argument instanceof Integer at && string.has(at)
          ? Integer.valueOf(string.at(at))
          : null;
    }
  }

  private static final class SquareRoot extends Shortcut {
    SquareRoot(Realm realm, Callable full) {
      super(realm, full);
    }

    @Override
    @Nullable Object attempt(Object self, Object argument) {
      return self instanceof MathObject ? Math.sqrt(Conversions.toDouble(realm, argument)) : null;
    }
  }

  private static final class Floor extends Shortcut {
    Floor(Realm realm, Callable full) {
      super(realm, full);
    }

    @Override
    @Nullable Object attempt(Object self, Object argument) {
      return self instanceof MathObject ? Math.floor(Conversions.toDouble(realm, argument)) : null;
    }
  }
}

package dev.cairn.wmlscript;

import dev.cairn.wmlscript.runtime.Conversions;
import dev.cairn.wmlscript.runtime.LinkedUnit;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.runtime.UrlCall;
import dev.cairn.wmlscript.url.Url;

/**
 * A unit with its host, its limits and the units that it has called. Use it on one thread at a
 * time. It stays usable after a fatal error.
 *
 * <p>A value is an Integer, a Float, a String, a Boolean or {@link Invalid#VALUE}. A call that
 * fails throws a {@link WmlException} or a {@link dev.cairn.core.LimitException}, with the guest's
 * stack.
 */
public final class WmlInstance {
  private static final Enum<?> INVALID = dev.cairn.wmlscript.runtime.Invalid.VALUE;

  private final Machine machine;
  private final LinkedUnit unit;

  WmlInstance(Machine machine, LinkedUnit unit) {
    this.machine = machine;
    this.unit = unit;
  }

  /**
   * Calls an extern function, and returns its result or the value given to {@code Lang.exit}. An
   * argument may also be a Double, which is rounded to a float.
   *
   * @throws IllegalArgumentException if an argument has another type
   */
  public Object call(String function, Object... arguments) {
    return callAt("", function, arguments);
  }

  /**
   * Like {@link #call}, for a function of the unit that the loader supplies at a URL.
   *
   * @throws IllegalArgumentException if that is not an escaped URL
   */
  public Object callAt(String url, String function, Object... arguments) {
    if (Url.parse(url) == null) {
      throw new IllegalArgumentException("expected an escaped URL, found '" + url + "'");
    }
    Object[] values = new Object[arguments.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          arguments[i] == Invalid.VALUE ? INVALID : Conversions.fromHost(arguments[i], machine);
    }
    Object result = machine.callFromHost(unit, url, function, values);
    return result == INVALID ? Invalid.VALUE : result;
  }

  /**
   * Makes a URL call (WAP-193, 8.3.4), as a WML card does: {@code #f(1,'a')} for this unit, or
   * {@code other.wmls#f()} for one that the loader supplies.
   *
   * @throws IllegalArgumentException if that is not the syntax of a call
   */
  public Object callUrl(String url) {
    UrlCall call = UrlCall.parse(url, machine.host().floats());
    return callAt(call.unit(), call.function(), call.arguments());
  }

  /** The fuel that is left for all further calls, or {@code Long.MAX_VALUE} without a limit. */
  public long fuel() {
    return machine.meter().fuel();
  }

  /** A value as {@code String.toString} gives it. */
  public static String text(Object value) {
    return Conversions.display(value);
  }
}

package dev.cairn.emscripten.bind;

import dev.cairn.core.internal.Suggestions;
import dev.cairn.emscripten.bind.Registry.Entry;
import dev.cairn.emscripten.bind.Wire.Cleanup;
import dev.cairn.emscripten.host.Guest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The host's calls of what a module has registered. Overloads differ in their arity. */
public final class Calls {
  private static final int MOST_BASES = 64;
  private static final int ANY_ARITY = -1;

  private final Wire wire;
  private final Guest guest;
  private final Registry registry;

  public Calls(Wire wire) {
    this.wire = wire;
    guest = wire.guest;
    registry = wire.registry;
  }

  /** Does one of the things below as one call from the host. */
  public <T extends @Nullable Object> T enter(Supplier<T> work) {
    long held = wire.handles.held;
    try {
      return guest.enter(work);
    } finally {
      wire.handles.held = held;
    }
  }

  /** A function, a class's constructor, or {@code Class.staticFunction}. */
  public @Nullable Object call(String name, @Nullable Object[] arguments) {
    int arity = arguments.length + 1;
    int dot = name.indexOf('.');
    if (dot >= 0) {
      Entry type = member(null, "class", name.substring(0, dot), ANY_ARITY);
      long[] a = member(type, "class_class_function", name.substring(dot + 1), arity).a();
      return invoke(a[3], a[5], a[6], arguments);
    }
    for (Entry entry : registry.members(Registry.MODULE)) {
      if (entry.kind().equals("class") && entry.name().equals(name)) {
        long[] a = member(entry, "class_constructor", "", arity).a();
        return invoke(a[2], a[4], a[5], arguments);
      }
    }
    long[] a = member(null, "function", name, arity).a();
    return invoke(a[2], a[4], a[5], arguments);
  }

  public @Nullable Object invoke(Object object, String method, @Nullable Object[] arguments) {
    long[] a = member(wire.live(object).type, "class_function", method, arguments.length + 2).a();
    @Nullable Object[] all = new Object[arguments.length + 1];
    all[0] = object;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return invoke(a[3], a[5], a[6], all);
  }

  /** A constant, or {@code Class.staticProperty}. */
  public @Nullable Object constant(String name) {
    int dot = name.indexOf('.');
    if (dot >= 0) {
      Entry type = member(null, "class", name.substring(0, dot), ANY_ARITY);
      long[] a = member(type, "class_class_property", name.substring(dot + 1), ANY_ARITY).a();
      return wire.plain(wire.toHost(a[2], guest.callPointer(a[5], a[3]), false));
    }
    long[] a = member(null, "constant", name, ANY_ARITY).a();
    return wire.plain(
        wire.toHost(a[1], wire.fromDouble(a[1], Double.longBitsToDouble(a[2])), true));
  }

  public @Nullable Object get(Object object, String property) {
    long[] a = member(wire.live(object).type, "class_property", property, ANY_ARITY).a();
    long address = wire.addressAs(registry.type(a[0]), object);
    return wire.plain(wire.toHost(a[2], guest.callPointer(a[4], a[5], address), false));
  }

  public void set(Object object, String property, @Nullable Object value) {
    long[] a = member(wire.live(object).type, "class_property", property, ANY_ARITY).a();
    if (a[8] == 0) {
      throw new IllegalArgumentException("the property " + property + " is read-only");
    }
    List<Cleanup> cleanups = new ArrayList<>();
    long address = wire.addressAs(registry.type(a[0]), object);
    guest.callPointer(a[8], a[9], address, argument(a[6], value, cleanups));
    wire.clean(cleanups);
  }

  public void delete(Object object) {
    Bound bound = wire.live(object);
    bound.deleted = true;
    if (bound.smartType != null) {
      guest.callPointer(bound.smartType.a()[11], bound.smartAddress);
    } else {
      guest.callPointer(bound.type.a()[12], bound.address);
    }
  }

  /** The invoker takes its target first. The list of types starts with the result's. */
  private @Nullable Object invoke(
      long types, long invoker, long target, @Nullable Object[] values) {
    List<Cleanup> cleanups = new ArrayList<>();
    long[] arguments = new long[values.length + 1];
    arguments[0] = target;
    for (int i = 1; i < arguments.length; i++) {
      arguments[i] = argument(guest.readPointer(types + 4L * i), values[i - 1], cleanups);
    }
    long result = guest.callPointer(invoker, arguments);
    Object value = wire.plain(wire.toHost(guest.readPointer(types), result, false));
    wire.clean(cleanups);
    return value;
  }

  /** If the value does not fit, this frees it and the arguments before it. */
  private long argument(long type, @Nullable Object value, List<Cleanup> cleanups) {
    try {
      wire.handles.countGiven(value);
      return wire.toGuest(type, value, cleanups);
    } catch (IllegalArgumentException | IllegalStateException mismatch) {
      wire.clean(cleanups);
      throw mismatch;
    }
  }

  /** Looks in a class and its bases, or in the module if the class is null. */
  private Entry member(@Nullable Entry type, String kind, String name, int arity) {
    List<String> names = new ArrayList<>();
    long owner = type == null ? Registry.MODULE : type.a()[0];
    for (int bases = 0; bases < MOST_BASES; bases++) {
      for (Entry entry : registry.members(owner)) {
        if (entry.kind().equals(kind)) {
          boolean inClass = kind.endsWith("class_function");
          if (entry.name().equals(name)
              && (arity == ANY_ARITY || entry.a()[inClass ? 2 : 1] == arity)) {
            return entry;
          }
          names.add(entry.name());
        }
      }
      boolean inherits = owner != Registry.MODULE && !kind.equals("class_constructor");
      owner = inherits ? registry.type(owner).a()[3] : 0;
      if (owner == 0) {
        break;
      }
    }
    String shown = type == null ? name : type.name() + (name.isEmpty() ? "" : "." + name);
    throw new IllegalArgumentException(
        names.contains(name)
            ? shown + " takes another number of arguments"
            : "Embind has no "
                + kind.replace("class_", "")
                + " "
                + shown
                + Suggestions.didYouMean(name, names));
  }
}

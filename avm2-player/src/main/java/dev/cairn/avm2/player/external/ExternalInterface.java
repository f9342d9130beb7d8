package dev.cairn.avm2.player.external;

import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import dev.cairn.core.internal.StackRoom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls between a movie and its host. Values cross as copies, as they do to a browser. */
public final class ExternalInterface {
  private static final int DEEPEST = 100;

  /** Objects that share their parts are copied as a tree, which can be vastly larger. */
  private static final int MOST_VALUES = 1 << 22;

  private static final int BYTES_PER_VALUE = 16;

  private final Session session;
  private final Map<String, Object> callbacks = new LinkedHashMap<>();

  private ExternalInterface(Session session) {
    this.session = session;
  }

  public static ExternalInterface of(Avm avm) {
    ExternalInterface bridge = avm.state(ExternalInterface.class);
    if (bridge == null) {
      bridge = new ExternalInterface(Session.of(avm));
      avm.setState(ExternalInterface.class, bridge);
    }
    return bridge;
  }

  public static boolean getAvailable(Avm avm) {
    return Session.of(avm).settings.calls() != null;
  }

  private static ExternalInterface available(Avm avm) {
    if (!getAvailable(avm)) {
      throw Errors.of("Error", 2067);
    }
    StackRoom.require();
    return of(avm);
  }

  /** A page's element always has a name, and scripts use it to find their movie. */
  public static @Nullable String getObjectID(Avm avm) {
    return getAvailable(avm) ? "movie" : null;
  }

  public static void addCallback(Avm avm, @Nullable String given, @Nullable Object function) {
    ExternalInterface bridge = available(avm);
    String name = Errors.nonNull(given, "functionName");
    if (function == null) {
      bridge.callbacks.remove(name);
      return;
    }
    avm.countObject();
    bridge.callbacks.put(name, function);
    Objects.requireNonNull(bridge.session.settings.callbacks()).accept(name);
  }

  public static @Nullable Object callHost(
      Avm avm, @Nullable String name, @Nullable Object[] arguments) {
    ExternalInterface bridge = available(avm);
    List<@Nullable Object> copies = new ArrayList<>();
    Copier copier = bridge.new Copier();
    for (Object argument : arguments) {
      copies.add(copier.copy(argument));
    }
    try {
      Object answer =
          Objects.requireNonNull(bridge.session.settings.calls())
              .apply(String.valueOf(name), copies);
      return bridge.session.machine.boundary.toGuest(answer);
    } catch (Avm2Exception failure) {
      if (Values.toBoolean(avm.type("ExternalInterface").classObject().get("marshallExceptions"))) {
        throw Errors.withText("Error", failure.errorId(), String.valueOf(failure.getMessage()));
      }
      return null;
    }
  }

  public List<String> callbackNames() {
    return List.copyOf(callbacks.keySet());
  }

  /** Null if there is none of that name. */
  public @Nullable Object callback(String name) {
    return callbacks.get(name);
  }

  /** A value as the host gets it. */
  public @Nullable Object toHost(@Nullable Object value) {
    return new Copier().copy(value);
  }

  private final class Copier {
    private final Set<ScriptObject> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private int count;
    private long size;

    /** A function is null, and so is an object within itself. */
    @Nullable Object copy(@Nullable Object value) {
      grow(BYTES_PER_VALUE);
      session.avm.work(1);
      if (++count > MOST_VALUES) {
        throw Errors.outOfMemory();
      }
      if (!(value instanceof ScriptObject object)) {
        Object scalar = session.machine.boundary.toHost(value);
        return scalar instanceof String text ? counted(text) : scalar;
      }
      if (object instanceof ByteArrayObject bytes) {
        grow(bytes.getLength());
        return bytes.toBytes();
      }
      if (object.isXml() || object.prefersString()) {
        return counted(Values.toString(object));
      }
      if (object instanceof FunctionObject || open.size() == DEEPEST || !open.add(object)) {
        return null;
      }
      Object copy =
          object instanceof ArrayObject || object instanceof VectorObject
              ? list(object)
              : map(object);
      open.remove(object);
      return copy;
    }

    /** A text that is shared counts each time, since the host will write it out each time. */
    private String counted(String text) {
      grow(text.length());
      return text;
    }

    private void grow(int bytes) {
      size += bytes;
      session.avm.grow(size, bytes);
    }

    private List<@Nullable Object> list(ScriptObject elements) {
      List<@Nullable Object> list = new ArrayList<>();
      for (long left = Values.toUint(elements.get("length")); left > 0; left--) {
        list.add(copy(elements.getIndex(list.size())));
      }
      return list;
    }

    private Map<String, @Nullable Object> map(ScriptObject object) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (int at = object.nextIndex(0); at > 0; at = object.nextIndex(at)) {
        map.put(counted(Values.toString(object.nameAt(at))), copy(object.valueAt(at)));
      }
      return map;
    }
  }
}

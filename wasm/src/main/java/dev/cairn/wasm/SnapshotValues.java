package dev.cairn.wasm;

import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.HostValue;
import dev.cairn.wasm.runtime.Links;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the host's values out of one instance for a snapshot, and puts them into another. */
final class SnapshotValues implements HostValue.Source {
  private final Instance instance;
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();

  SnapshotValues(Instance instance) {
    this.instance = instance;
    for (Map.Entry<String, Object> named : instance.imports.namedValues.entrySet()) {
      names.put(named.getValue(), named.getKey());
    }
  }

  /**
   * A table is how wasm-bindgen and Emscripten keep the host's values, so what is immutable there
   * is taken unasked. Elsewhere it may be one request's secret, and the host must name it.
   */
  @Override
  public @Nullable HostValue capture(Object reference, boolean inTable) {
    boolean isGuestString = reference instanceof String && instance.imports.stringModule != null;
    if (isGuestString || (inTable && HostValue.Plain.holds(reference))) {
      return new HostValue.Plain(reference);
    }
    Object value = reference;
    HostFunction wrapped = null;
    if (reference instanceof FuncRef function) {
      WasmFunction handle = WasmFunction.of(function);
      value = handle;
      wrapped = function.context == instance.context ? handle.wrapped : null;
    }
    String name = names.get(wrapped != null ? wrapped : value);
    if (name != null) {
      return new HostValue.Named(name);
    }
    for (Map.Entry<String, HostModule.Session> session : instance.sessions.entrySet()) {
      byte[] saved = session.getValue().saveValue(value);
      if (saved != null) {
        return new HostValue.OfSession(session.getKey(), saved.clone());
      }
    }
    if (wrapped != null) {
      return new HostValue.Wrapped(wrapped);
    }
    boolean stateless = value instanceof Enum || value.getClass() == Object.class;
    return inTable && stateless ? new HostValue.Shared(value) : null;
  }

  /** The references for {@code values}, with null for each that a session has yet to make. */
  static @Nullable Object[] revive(List<HostValue> values, Instance instance) {
    @Nullable Object[] references = new Object[values.size()];
    for (int i = 0; i < references.length; i++) {
      HostValue value = values.get(i);
      if (value instanceof HostValue.Plain plain) {
        references[i] = plain.value();
      } else if (value instanceof HostValue.Shared shared) {
        references[i] = shared.object();
      } else if (value instanceof HostValue.Wrapped wrapped) {
        references[i] = reference(wrapped.function(), instance);
      } else if (value instanceof HostValue.Named named) {
        Object found = instance.imports.namedValues.get(named.name());
        if (found == null) {
          throw new SnapshotException(
              "the snapshot refers to a value named " + named.name() + ", which the imports lack");
        }
        references[i] = reference(found, instance);
      }
    }
    return references;
  }

  /** Fills in what {@link #revive} left, and says whether there was any. */
  static boolean askSessions(
      List<HostValue> values, @Nullable Object[] references, Instance instance) {
    boolean any = false;
    for (int i = 0; i < references.length; i++) {
      if (values.get(i) instanceof HostValue.OfSession saved) {
        HostModule.Session session = instance.sessions.get(saved.module());
        if (session == null) {
          throw new SnapshotException(
              "the snapshot refers to a value of the host module "
                  + saved.module()
                  + ", which the imports lack");
        }
        references[i] = reference(session.restoreValue(saved.bytes().clone()), instance);
        any = true;
      }
    }
    return any;
  }

  private static Object reference(Object value, Instance instance) {
    Object handle = value instanceof HostFunction host ? instance.wrap(host) : value;
    if (handle instanceof WasmFunction function) {
      Links.share(instance.context, function.reference);
      return function.reference;
    }
    return value;
  }
}

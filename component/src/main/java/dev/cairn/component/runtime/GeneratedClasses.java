package dev.cairn.component.runtime;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What has been generated for one component's types and the host's, for all its instances. */
public final class GeneratedClasses {
  private final Map<List<Object>, Object> byKey = new ConcurrentHashMap<>();

  /** The object for a key, which {@code generate} makes if there is none yet. */
  public <T> T get(List<Object> key, Class<T> type, Supplier<T> generate) {
    Object known = byKey.get(key);
    if (known == null) {
      Object made = generate.get();
      known = Objects.requireNonNullElse(byKey.putIfAbsent(key, made), made);
    }
    return type.cast(known);
  }
}

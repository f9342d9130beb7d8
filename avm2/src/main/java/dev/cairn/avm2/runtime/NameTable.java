package dev.cairn.avm2.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Definitions by their qualified names. Of several that a name can mean, the first one wins. */
final class NameTable<T> {
  private record Ranked<T>(int rank, T value) {}

  private final Map<String, Map<Namespace, Ranked<T>>> byLocalName = new LinkedHashMap<>();

  void add(Namespace namespace, String name, T value) {
    Map<Namespace, Ranked<T>> homonyms = byLocalName.get(name);
    if (homonyms == null) {
      homonyms = new LinkedHashMap<>(2);
      byLocalName.put(name, homonyms);
    }
    homonyms.putIfAbsent(namespace, new Ranked<>(homonyms.size(), value));
  }

  @Nullable T find(Multiname name) {
    Map<Namespace, Ranked<T>> homonyms = byLocalName.get(name.name);
    if (homonyms == null || name.namespaces == null) {
      return null;
    }
    Ranked<T> first = null;
    for (Namespace namespace : name.namespaces) {
      Ranked<T> found = homonyms.get(namespace);
      if (found != null && (first == null || found.rank() < first.rank())) {
        first = found;
      }
    }
    return first == null ? null : first.value();
  }

  List<T> values() {
    List<T> all = new ArrayList<>();
    for (Map<Namespace, Ranked<T>> homonyms : byLocalName.values()) {
      for (Ranked<T> definition : homonyms.values()) {
        all.add(definition.value());
      }
    }
    return all;
  }
}

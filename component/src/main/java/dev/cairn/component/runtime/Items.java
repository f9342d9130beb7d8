package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** The exports of an instance or a core instance, or the arguments for making one. */
public final class Items {
  /** Stands for a type that is no resource, which is nothing at run time. */
  static final Object TYPE = new Object();

  private final Map<String, Object> byName;

  Items(Map<String, Object> byName) {
    this.byName = byName;
  }

  /** Validation has made sure that it is there. */
  public Object get(String name) {
    return requireNonNull(byName.get(name));
  }
}

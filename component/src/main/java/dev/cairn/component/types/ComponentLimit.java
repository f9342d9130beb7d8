package dev.cairn.component.types;

/** How large a component or a WIT package may be. docs/limits.md lists these. */
public enum ComponentLimit {
  BYTES(1 << 30, "bytes in a component"),
  NESTING(100, "levels of nesting"),
  TYPE_SIZE(1_000_000, "parts of one type"),
  ITEMS(1_000_000, "items of one sort"),
  PARAMS(1_000, "parameters"),
  LABELS(10_000, "fields or cases"),
  NAME(100_000, "characters in a name"),
  WIT_BYTES(16 << 20, "bytes in a WIT file"),
  BINDINGS(64 << 20, "characters of Java"),
  MODULES(10_000, "core modules"),
  INSTANCES(10_000, "instances"),
  LINKED_ITEMS(2_000_000, "items in the instances of a component");

  private final int most;
  private final String noun;

  ComponentLimit(int most, String noun) {
    this.most = most;
    this.noun = noun;
  }

  public int most() {
    return most;
  }

  public String message() {
    return "past the limit of " + most + " " + noun;
  }
}

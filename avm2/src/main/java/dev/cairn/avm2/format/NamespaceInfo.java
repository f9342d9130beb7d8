package dev.cairn.avm2.format;

/** A namespace of the pool. {@code uri} is a string index, and may be 0. */
public record NamespaceInfo(ConstantKind kind, int uri) {
  /** Entry 0. */
  public static final NamespaceInfo ANY = new NamespaceInfo(ConstantKind.NAMESPACE, 0);
}

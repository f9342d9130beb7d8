package dev.cairn.wasm;

import dev.cairn.wasm.format.DecodedModule;
import java.util.Optional;

/** Something that a module offers. */
public final class Export {
  private final DecodedModule module;
  private final String name;
  private final ExternalKind kind;
  private final int index;

  Export(DecodedModule module, String name, dev.cairn.wasm.format.ExternalKind kind, int index) {
    this.module = module;
    this.name = name;
    this.kind = ExternalKind.valueOf(kind.name());
    this.index = index;
  }

  public String name() {
    return name;
  }

  public ExternalKind kind() {
    return kind;
  }

  /** The type as the text format writes it. */
  public String type() {
    return switch (kind) {
      case FUNCTION -> module.functionType(index).toString();
      case TABLE -> module.table(index).toString();
      case MEMORY -> module.memory(index).toString();
      case GLOBAL -> module.global(index).toString();
      case TAG -> "(tag " + module.tagType(index) + ")";
    };
  }

  /** The type, if this is a function. */
  public Optional<FunctionType> functionType() {
    return kind == ExternalKind.FUNCTION
        ? Optional.of(new FunctionType(module.functionType(index)))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return name + " " + type();
  }
}

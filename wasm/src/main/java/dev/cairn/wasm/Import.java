package dev.cairn.wasm;

import dev.cairn.wasm.format.DecodedModule;
import java.util.Optional;

/** Something that a module needs. */
public final class Import {
  private final String module;
  private final Export item;

  Import(DecodedModule importer, dev.cairn.wasm.format.Import declared) {
    module = declared.module();
    item = new Export(importer, declared.name(), declared.kind(), declared.index());
  }

  public String module() {
    return module;
  }

  public String name() {
    return item.name();
  }

  public ExternalKind kind() {
    return item.kind();
  }

  /** The type as the text format writes it. */
  public String type() {
    return item.type();
  }

  /** The type, if this is a function. */
  public Optional<FunctionType> functionType() {
    return item.functionType();
  }

  @Override
  public String toString() {
    return module + "." + item;
  }
}

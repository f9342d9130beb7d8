package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** A type that a built-in member names: a local name, {@code *} or {@code Vector.<T>}. */
public final class BuiltinType implements TypeSource {
  private static final String VECTOR_OF = "Vector.<";

  private final Avm avm;
  private final String name;

  public BuiltinType(Avm avm, String name) {
    this.avm = avm;
    this.name = name;
  }

  @Override
  public @Nullable Traits resolve() {
    if (name.startsWith(VECTOR_OF)) {
      String element = name.substring(VECTOR_OF.length(), name.length() - 1);
      return avm.vectorType(new BuiltinType(avm, element).resolve());
    }
    return name.equals("*") ? null : avm.type(name);
  }

  @Override
  public boolean isAny() {
    return name.equals("*");
  }

  @Override
  public Storage storage() {
    return Storage.ofTypeName(name);
  }
}

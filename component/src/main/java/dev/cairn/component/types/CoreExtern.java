package dev.cairn.component.types;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.GlobalType;
import dev.cairn.wasm.format.MemoryType;
import dev.cairn.wasm.format.TableType;

/**
 * The type of a core function, table, memory, global or tag.
 *
 * @param type a {@link DefinedType}, {@link TableType}, {@link MemoryType} or {@link GlobalType}
 */
public record CoreExtern(Sort sort, Object type) {
  public static CoreExtern of(DecodedModule module, ExternalKind kind, int index) {
    return new CoreExtern(Sort.of(kind), module.typeOf(kind, index));
  }

  /** Whether this can be supplied where {@code wanted} is imported (Core 3.0, "Matching"). */
  public boolean matches(CoreExtern wanted) {
    if (sort != wanted.sort) {
      return false;
    }
    if (type instanceof TableType own && wanted.type instanceof TableType other) {
      return own.element() == other.element()
          && own.is64() == other.is64()
          && within(own.min(), own.max(), other.min(), other.max())
          && (own.hasMax() || !other.hasMax());
    }
    if (type instanceof MemoryType own && wanted.type instanceof MemoryType other) {
      return own.is64() == other.is64()
          && own.shared() == other.shared()
          && within(own.min(), own.max(), other.min(), other.max())
          && (own.hasMax() || !other.hasMax());
    }
    if (type instanceof GlobalType own && wanted.type instanceof GlobalType other) {
      return own.mutable() == other.mutable()
          && (own.mutable() ? own.type() == other.type() : own.type().isSubtypeOf(other.type()));
    }
    return sort == Sort.CORE_TAG
        ? type == wanted.type
        : ((DefinedType) type).isSubtypeOf((DefinedType) wanted.type);
  }

  private static boolean within(long min, long max, long least, long most) {
    return Long.compareUnsigned(min, least) >= 0 && Long.compareUnsigned(max, most) <= 0;
  }

  @Override
  public String toString() {
    return sort == Sort.CORE_TAG ? "(tag " + type + ")" : type.toString();
  }
}

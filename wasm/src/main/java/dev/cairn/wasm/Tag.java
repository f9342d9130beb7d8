package dev.cairn.wasm;

import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.TagIdentity;
import java.util.List;

/** The tag of a {@link WasmException}. Each tag is distinct from all others, whatever its type. */
public final class Tag {
  final TagIdentity identity;

  private Tag(TagIdentity identity) {
    this.identity = identity;
  }

  static Tag of(TagIdentity identity) {
    if (identity.handle instanceof Tag known) {
      return known;
    }
    Tag handle = new Tag(identity);
    identity.handle = handle;
    return handle;
  }

  /** A new tag to import into instances. */
  public static Tag create(ValueType... payload) {
    return of(
        new TagIdentity(DefinedType.function(ValueType.unwrap(List.of(payload)), ValType.NONE)));
  }

  /** The types of the values that an exception with this tag carries. */
  public List<ValueType> payload() {
    return ValueType.listOf(identity.type.params());
  }
}

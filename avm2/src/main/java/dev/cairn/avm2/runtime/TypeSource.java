package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** A declared type, which is looked up only when it is needed. */
public interface TypeSource {
  /** The type, or null for {@code *}. Throws Error #1014 if there is no such class. */
  @Nullable Traits resolve();

  /** How values of the type are held. This never needs the class itself. */
  Storage storage();

  /** Whether this is {@code *}, whose values compiled code holds as {@link Mixed} pairs. */
  default boolean isAny() {
    return false;
  }
}

package dev.cairn.avm2.format;

import org.jspecify.annotations.Nullable;

/**
 * The value of an optional parameter or a slot: an index into the table that its kind names. Index
 * 0 stands for the default of the declared type.
 */
public record DefaultValue(int kindCode, int index) {
  public static final DefaultValue NONE = new DefaultValue(0, 0);

  /** The kind, or null if there is no such kind. That is a fault only once the value is used. */
  public @Nullable ConstantKind kind() {
    return ConstantKind.of(kindCode);
  }
}

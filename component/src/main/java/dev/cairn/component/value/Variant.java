package dev.cairn.component.value;

import org.jspecify.annotations.Nullable;

/**
 * A case of a variant, in the dynamic form that {@code ComponentFunction} describes.
 *
 * @param label the name of the case, as WIT writes it
 * @param value its payload, or null if it has none
 */
public record Variant(String label, @Nullable Object value) {
  /** A case without a payload. */
  public static Variant of(String label) {
    return new Variant(label, null);
  }
}

package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** A static or global variable. Compiled code holds the cell itself and uses its typed field. */
public final class Cell {
  public int bits;
  public double number = Double.NaN;
  public @Nullable Object reference;

  public final Trait slot;
  private final Storage storage;

  public Cell(Trait slot) {
    this.slot = slot;
    this.storage = slot.storage();
  }

  public @Nullable Object get() {
    return switch (storage) {
      case INT -> bits;
      case UINT -> Values.uint(bits);
      case BOOLEAN -> bits != 0;
      case NUMBER -> Values.number(number);
      case REFERENCE -> Mixed.box(reference, number);
    };
  }

  public void set(@Nullable Object value) {
    switch (storage) {
      case INT, UINT, BOOLEAN -> bits = Values.toInt(value);
      case NUMBER -> number = Values.toNumber(value);
      case REFERENCE -> {
        reference = slot.isMixed() ? Mixed.referenceOf(value) : value;
        number = Mixed.numberOf(value);
      }
    }
  }
}

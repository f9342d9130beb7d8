package dev.cairn.wmlscript.library;

import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.runtime.Conversions;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;

/** The arguments of a library call, converted as the function's row says. */
public final class Arguments {
  private final Object[] values;
  private final Machine machine;

  public Arguments(Object[] values, Machine machine) {
    this.values = values;
    this.machine = machine;
  }

  /** Converts them in place, and tells whether all could be converted. */
  boolean convertFor(LibraryFunction function) {
    for (int i = 0; i < values.length; i++) {
      char conversion = function.conversion(i);
      if (conversion == 'a') {
        continue;
      }
      Object value = conversion == 's' ? values[i] : Conversions.toNumber(values[i], machine);
      if (value == Invalid.VALUE) {
        return false;
      }
      values[i] = conversion == 's' ? Conversions.toText(value, machine) : value;
    }
    return true;
  }

  Object value(int index) {
    return values[index];
  }

  Number number(int index) {
    return (Number) values[index];
  }

  /** A float is cut toward zero, and one beyond 32 bits becomes the nearest integer. */
  public int integer(int index) {
    return number(index).intValue();
  }

  /** A string of which only a small part will be read. */
  CharSequence characters(int index) {
    return (CharSequence) values[index];
  }

  /** A string that will be read whole, which costs fuel. */
  public String string(int index) {
    return machine.read(Conversions.toText(values[index], machine));
  }
}

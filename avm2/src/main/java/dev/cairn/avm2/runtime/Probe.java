package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cases that one place in a method was compiled for, and those that it has met since. A case is
 * a {@link Shape}, a {@link Store}, or the name of a type. None belongs to a machine, and threads
 * may race here: a case that is lost is met again.
 */
public final class Probe {
  /** Past this, testing the cases in turn is no faster than the general way. */
  private static final int MOST_CASES = 8;

  /** Where a value is: in an Array of either kind, or in its object's own table. */
  public enum Store {
    NUMBERS,
    OBJECTS,
    TABLE
  }

  public final List<Object> cases;

  /** Whether the values here have included numbers. */
  public final boolean hasNumbers;

  private final Object[] compiled;
  private final Patience patience;
  private volatile Object[] met;
  private boolean hasMetNumber;

  /** Starts from what the same place met in the code that is being replaced. */
  public Probe(Patience patience, @Nullable Probe earlier) {
    this.patience = patience;
    this.compiled = earlier == null ? new Object[0] : earlier.met;
    this.met = compiled;
    this.cases = Arrays.asList(compiled);
    this.hasNumbers = earlier != null && earlier.hasMetNumber;
    this.hasMetNumber = hasNumbers;
  }

  void meet(Object found) {
    if (compiled.length == MOST_CASES || contains(compiled, found)) {
      return;
    }
    Object[] known = met;
    if (known.length < MOST_CASES && !contains(known, found)) {
      Object[] longer = Arrays.copyOf(known, known.length + 1);
      longer[known.length] = found;
      met = longer;
    }
    patience.spend();
  }

  void meetValue(@Nullable Object reference) {
    if (!hasNumbers && reference == Mixed.NUMBER) {
      hasMetNumber = true;
      patience.spend();
    }
  }

  /**
   * For {@code new}: the object to call an ordinary function with, or null if the value is none.
   */
  public @Nullable Object instantiate(@Nullable Object value) {
    if (!(value instanceof FunctionObject constructor && FunctionObject.isOrdinary(value))) {
      return null;
    }
    Object instance = constructor.newInstance();
    meet(Objects.requireNonNull(constructor.instanceShape));
    return instance;
  }

  @SuppressWarnings("ReferenceEquality") // Names are interned.
  private static boolean contains(Object[] cases, Object wanted) {
    for (Object each : cases) {
      if (each == wanted) {
        return true;
      }
    }
    return false;
  }
}

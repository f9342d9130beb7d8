package dev.cairn.avm2.machine;

import dev.cairn.core.Limits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets a module above this one put a program in an environment of its own. The API's types are
 * Objects here, since the API depends on this package.
 */
public abstract class Gateway {
  private static volatile @Nullable Gateway opened;

  /** For the API's static initialiser, which has run by the time that anyone has a program. */
  public static void open(Gateway gateway) {
    opened = gateway;
  }

  public static Gateway get() {
    return Objects.requireNonNull(opened);
  }

  /** From an {@code Avm2Program} and an {@code Avm2Host} to an {@code Avm2Instance}. */
  public abstract Object instantiate(
      Object program, Object host, Limits limits, Environment environment);

  /** As {@code Avm2Program.verify} with a host. */
  public abstract List<String> verify(Object program, Object host, Environment environment);
}

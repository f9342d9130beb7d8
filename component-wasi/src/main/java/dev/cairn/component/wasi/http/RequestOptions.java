package dev.cairn.component.wasi.http;

import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code request-options}. */
final class RequestOptions implements Callee {
  private static final long DEFAULT_MILLIS = 600_000;

  private final Map<String, Optional<?>> timeouts = new HashMap<>(4);

  @Override
  public @Nullable Object call(String name, Arguments arguments) {
    if (!name.matches("(set-)?(connect|first-byte|between-bytes)-timeout")) {
      throw Callee.unknown(name);
    }
    if (!name.startsWith("set-")) {
      return timeouts.getOrDefault(name, Optional.empty());
    }
    timeouts.put(name.substring("set-".length()), arguments.option(0).map(Arguments::unsigned));
    return null;
  }

  /** A timeout as a socket takes it. */
  int millis(String name) {
    Optional<?> nanos = timeouts.getOrDefault(name + "-timeout", Optional.empty());
    long millis =
        nanos.isPresent() ? Arguments.unsigned(nanos.get()) / 1_000_000 + 1 : DEFAULT_MILLIS;
    return (int) Math.min(millis, Integer.MAX_VALUE);
  }
}

package dev.cairn.wasi.internal;

import dev.cairn.core.files.Grant;
import dev.cairn.core.files.StandardStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What the host granted, shared by the instances of one {@code Wasi}.
 *
 * @param environment each variable as {@code NAME=value}
 * @param terminals a bit for each standard stream that is a terminal
 * @param random null for the system's source
 * @param threads how many a guest may have spawned at once
 */
public record Settings(
    List<String> arguments,
    List<String> environment,
    List<Grant> grants,
    InputStream stdin,
    OutputStream stdout,
    OutputStream stderr,
    int terminals,
    GuestClock clock,
    @Nullable RandomGenerator random,
    int threads,
    List<NetworkGrant> network) {

  /** A new handle on standard input (0), output (1) or error (2). */
  public StandardStream standardStream(int number) {
    boolean terminal = (terminals >> number & 1) != 0;
    return number == 0
        ? new StandardStream(stdin, terminal)
        : new StandardStream(number, number == 1 ? stdout : stderr, terminal);
  }

  public void fillWithRandom(byte[] bytes) throws IOException {
    if (random == null) {
      SystemRandom.fill(bytes);
    } else {
      // Instances share the generator, and most generators are not thread-safe.
      synchronized (random) {
        random.nextBytes(bytes);
      }
    }
  }
}

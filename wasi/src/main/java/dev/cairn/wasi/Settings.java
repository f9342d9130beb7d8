package dev.cairn.wasi;

import dev.cairn.core.internal.BlockingInput;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What the host granted, shared by the instances of one {@link Wasi}.
 *
 * @param terminals a bit for each standard stream that is a terminal
 * @param random null for the system's source
 */
record Settings(
    List<String> arguments,
    List<String> environment,
    List<Grant> grants,
    BlockingInput stdin,
    OutputStream stdout,
    OutputStream stderr,
    int terminals,
    WasiClock clock,
    @Nullable RandomGenerator random) {

  /** A directory, whose host path has no symbolic link in it. */
  record Grant(Path host, String guestPath, boolean readOnly) {}
}

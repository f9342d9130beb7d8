package dev.cairn.ngs.library;

import dev.cairn.core.files.Grant;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a guest can reach of its host.
 *
 * @param clock null for the system's clock and zone, which are slow to load
 */
public record Services(
    InputStream stdin,
    OutputStream stdout,
    OutputStream stderr,
    Map<String, String> environment,
    List<Grant> grants,
    @Nullable Clock clock) {}

package dev.cairn.component.wasi.io;

import dev.cairn.component.value.Variant;
import dev.cairn.core.files.Errno;
import org.jspecify.annotations.Nullable;

/**
 * {@code wasi:io}'s resource {@code error}: why an operation on a stream failed. It keeps no
 * exception, whose message could name the host's paths and whose trace would fill the heap.
 *
 * @param code the {@code error-code} of sockets or of HTTP, or null for a file
 */
public record StreamError(Errno errno, @Nullable Object code) implements Callee {
  @Override
  public Object call(String name, Arguments arguments) {
    return "the stream failed: "
        + (code == null ? "E" + errno : code instanceof Variant http ? http.label() : code);
  }
}

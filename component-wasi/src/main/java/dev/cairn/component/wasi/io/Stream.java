package dev.cairn.component.wasi.io;

import dev.cairn.component.value.Variant;
import dev.cairn.core.files.Errno;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What {@code input-stream} and {@code output-stream} have in common. */
abstract class Stream implements Callee, Pollable {
  protected final Poller poller;
  boolean closed;

  Stream(Poller poller) {
    this.poller = poller;
  }

  /** The {@code error-code} of sockets or of HTTP for a failure. It is null for a file. */
  protected @Nullable Object codeOf(IOException failure) {
    return null;
  }

  final Refusal fail(IOException failure) {
    closed = true;
    return new Refusal(
        new Variant("last-operation-failed", new StreamError(Errno.of(failure), codeOf(failure))));
  }

  static Refusal atEnd() {
    return new Refusal(Variant.of("closed"));
  }
}

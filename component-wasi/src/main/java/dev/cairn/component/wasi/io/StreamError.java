package dev.cairn.component.wasi.io;

import dev.cairn.component.value.Variant;
import dev.cairn.core.files.Errno;
import java.io.IOException;

/** {@code wasi:io}'s resource {@code error}: why an operation on a stream failed. */
public record StreamError(IOException cause) implements Callee {
  static Refusal closed() {
    return new Refusal(Variant.of("closed"));
  }

  static Refusal failed(IOException cause) {
    return new Refusal(new Variant("last-operation-failed", new StreamError(cause)));
  }

  /** The host's own message could name its paths, so the guest is told only the kind. */
  @Override
  public Object call(String name, Arguments arguments) {
    return "the stream failed: E" + Errno.of(cause);
  }
}

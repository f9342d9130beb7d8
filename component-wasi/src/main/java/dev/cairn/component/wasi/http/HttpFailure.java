package dev.cairn.component.wasi.http;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Refusal;
import java.io.IOException;
import java.util.Optional;

/** A failure with one of {@code wasi:http}'s error codes. */
public final class HttpFailure extends IOException {
  private final transient Variant code;

  HttpFailure(Variant code) {
    super(
        code.label()
            + (code.value() instanceof Optional<?> detail && detail.isPresent()
                ? ": " + detail.get()
                : ""));
    this.code = code;
  }

  HttpFailure(String code) {
    this(Variant.of(code));
  }

  public static HttpFailure internal(String reason) {
    return new HttpFailure(new Variant("internal-error", Optional.of(reason)));
  }

  /** A guest can hold many of these, and each would hold the frames of its stack. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }

  /** Whether a response's body differs from its {@code content-length}. */
  public boolean isWrongSize() {
    return code.label().equals("HTTP-response-body-size");
  }

  /** The code for what a body's stream threw. */
  static Variant codeOf(IOException failure) {
    return failure instanceof HttpFailure known
        ? known.code
        : new Variant("internal-error", Optional.empty());
  }

  Variant code() {
    return code;
  }

  Refusal refusal() {
    return new Refusal(code);
  }
}

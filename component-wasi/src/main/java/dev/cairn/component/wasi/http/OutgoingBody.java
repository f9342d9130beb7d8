package dev.cairn.component.wasi.http;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Refusal;
import dev.cairn.component.wasi.io.Sink;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code outgoing-body}. One that is dropped without being finished is a broken message. */
final class OutgoingBody implements Callee, AutoCloseable {
  private final HttpHost host;
  private final Body body;
  private final long declaredLength;
  private final String sizeError;
  private long written;
  private boolean streamed;

  /**
   * A body for the guest to write.
   *
   * @param declaredLength what its header promises, or -1
   * @param sizeError the code for breaking that promise
   */
  OutgoingBody(HttpHost host, Body body, long declaredLength, String sizeError) {
    this.host = host;
    this.body = body;
    this.declaredLength = declaredLength;
    this.sizeError = sizeError;
  }

  @Override
  public Object call(String name, Arguments arguments) {
    if (streamed) {
      throw new Refusal(null);
    }
    streamed = true;
    return new Sink(host.poller) {
      @Override
      protected int room() {
        return body.isAbandoned() || body.hasEnded() ? CLOSED : body.isFull() ? 0 : PERMIT;
      }

      @Override
      protected void put(byte[] bytes, int offset, int length) throws IOException {
        written += length;
        if (declaredLength >= 0 && written > declaredLength) {
          throw wrongSize();
        }
        body.put(bytes, offset, length);
        host.allowance.check();
      }

      @Override
      protected Object codeOf(IOException failure) {
        return HttpFailure.codeOf(failure);
      }
    };
  }

  private HttpFailure wrongSize() {
    HttpFailure failure = new HttpFailure(new Variant(sizeError, Optional.of(written)));
    body.fail(failure);
    return failure;
  }

  /** {@code [static]outgoing-body.finish}. */
  void finish(Optional<?> trailers) {
    List<Map.Entry<String, String>> fields = List.of();
    if (trailers.isPresent()) {
      try (Fields given = Arguments.as(trailers.get(), Fields.class)) {
        fields = given.entries();
      }
    }
    if (declaredLength >= 0 && written != declaredLength) {
      throw wrongSize().refusal();
    }
    body.end(fields);
    host.allowance.check();
  }

  @Override
  public void close() {
    body.fail(HttpFailure.internal("the component did not finish the body"));
  }
}

package dev.cairn.component.wasi.http;

import dev.cairn.component.value.Result;
import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Poller;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code response-outparam}: where a handler puts its response, and the server waits for it. */
public final class Reply implements AutoCloseable {
  /**
   * A response whose body may still be coming.
   *
   * @param length what its {@code content-length} says, or -1
   */
  public record Response(
      int status, List<Map.Entry<String, String>> headers, long length, Body body, Poller guest) {}

  private @Nullable Response response;
  private @Nullable HttpFailure failure;
  private boolean abandoned;

  /** {@code [static]response-outparam.set}. */
  synchronized void set(Result<?, ?> result, Poller guest) {
    if (!(result instanceof Result.Ok<?, ?> ok)) {
      fail(new HttpFailure(Arguments.as(result.error(), Variant.class)));
      return;
    }
    try (OutgoingMessage message = Arguments.as(ok.value(), OutgoingMessage.class)) {
      int status = Integer.parseInt(Arguments.as(message.text("status-code"), String.class));
      if (status < 200) {
        throw HttpFailure.internal("a response cannot have the status " + status);
      }
      long length = Fields.contentLength(message.headers());
      response = new Response(status, message.headers(), length, message.takeBody(), guest);
      if (abandoned) {
        abandon();
      }
      notifyAll();
    } catch (HttpFailure unusable) {
      fail(unusable);
    }
  }

  /** Breaks off whatever of the response is still to come. */
  public synchronized void fail(HttpFailure cause) {
    if (response != null) {
      response.body.fail(cause);
    } else if (failure == null) {
      failure = cause;
      notifyAll();
    }
  }

  /** Says that the server will send no more, so that the guest does not wait to write. */
  public synchronized void abandon() {
    abandoned = true;
    if (response != null) {
      response.body.abandon();
    }
  }

  public synchronized Response await() throws HttpFailure, InterruptedException {
    while (response == null) {
      if (failure != null) {
        throw failure;
      }
      wait();
    }
    return response;
  }

  @Override
  public void close() {
    fail(HttpFailure.internal("the component did not give a whole response"));
  }
}

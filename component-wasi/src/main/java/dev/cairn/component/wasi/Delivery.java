package dev.cairn.component.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.component.wasi.http.Body;
import dev.cairn.component.wasi.http.HttpFailure;
import dev.cairn.component.wasi.http.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * The server's side of one request: it feeds the guest the body, and sends what the guest answers.
 */
final class Delivery {
  /**
   * How long a response is held back. One that ends within this goes out with its length, and one
   * that fails within it can still become a 500.
   */
  private static final long LINGER_MILLIS = 50;

  /** How much of a body that the guest did not want is read, to keep the connection usable. */
  private static final long MOST_DISCARDED = 16 << 20;

  private final Exchange exchange;
  private final Body requestBody;
  private final CountDownLatch received = new CountDownLatch(1);

  /** A body that the guest did not want is read for {@code patience} at most. */
  Delivery(Exchange exchange, Body requestBody, Executor threads, Duration patience) {
    this.exchange = exchange;
    this.requestBody = requestBody;
    InputStream in = exchange.body();
    if (in == null) {
      requestBody.end(List.of());
      received.countDown();
    } else {
      threads.execute(() -> receive(in, patience));
    }
  }

  private void receive(InputStream in, Duration patience) {
    try {
      if (requestBody.fillFrom(in)) {
        requestBody.end(List.of());
      } else {
        byte[] discarded = new byte[8192];
        long left = MOST_DISCARDED;
        long start = System.nanoTime();
        for (int count = 0;
            count >= 0 && left > 0 && System.nanoTime() - start < patience.toNanos();
            count = in.read(discarded)) {
          left -= count;
        }
      }
    } catch (IOException e) {
      // The guest learns of it below.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      requestBody.fail(HttpFailure.internal("the request's body broke off"));
      received.countDown();
    }
  }

  static void plain(Exchange exchange, int status, String text) throws IOException {
    sendPlain(exchange, status, text).close();
  }

  private static OutputStream sendPlain(Exchange exchange, int status, String text)
      throws IOException {
    byte[] bytes = exchange.method().equals("HEAD") ? new byte[0] : (text + "\n").getBytes(UTF_8);
    OutputStream out =
        exchange.respond(status, List.of(Map.entry("content-type", "text/plain")), bytes.length);
    out.write(bytes);
    out.flush();
    return out;
  }

  void send(Reply reply, Consumer<Throwable> report) throws IOException, InterruptedException {
    try {
      Reply.Response response;
      long length;
      try {
        response = reply.await();
        length = hasBody(response) ? length(response) : noLength(response);
      } catch (HttpFailure failure) {
        report.accept(failure);
        requestBody.abandon();
        finish(sendPlain(exchange, 500, "Internal Server Error"));
        return;
      }
      stream(response, length);
    } catch (HttpFailure failure) {
      report.accept(failure);
      throw failure;
    } finally {
      requestBody.abandon();
      reply.abandon();
    }
  }

  private boolean hasBody(Reply.Response response) {
    return !exchange.method().equals("HEAD")
        && response.status() != 204
        && response.status() != 304;
  }

  /** Waits while the guest computes and has nothing to send. Returns the length of a whole body. */
  private static OptionalLong holdBack(Reply.Response response)
      throws HttpFailure, InterruptedException {
    Body body = response.body();
    OptionalLong whole = body.awaitEnd(LINGER_MILLIS);
    while (whole.isEmpty() && !body.hasBytes() && !response.guest().isWaiting()) {
      whole = body.awaitEnd(LINGER_MILLIS);
    }
    return whole;
  }

  /** The length of the body to send, or -1 if it is not known yet. */
  private static long length(Reply.Response response) throws HttpFailure, InterruptedException {
    long length = holdBack(response).orElse(response.length());
    if (response.length() >= 0 && length != response.length()) {
      throw HttpFailure.internal("the body is not as long as its content-length");
    }
    return length;
  }

  /** The {@code content-length} of such a response is that of a body that is not sent. */
  private static long noLength(Reply.Response response) throws HttpFailure, InterruptedException {
    try {
      holdBack(response);
    } catch (HttpFailure failure) {
      if (!failure.isWrongSize()) {
        throw failure;
      }
    }
    return 0;
  }

  private void stream(Reply.Response response, long length)
      throws IOException, InterruptedException {
    List<Map.Entry<String, String>> headers = new ArrayList<>(response.headers());
    if (hasBody(response) || response.status() == 204) {
      headers.removeIf(header -> header.getKey().equalsIgnoreCase("content-length"));
    }
    if (length == 0) {
      // A server may end the exchange as soon as it has sent a response without a body.
      awaitRequest();
    }
    OutputStream out = exchange.respond(response.status(), headers, length);
    Body body = response.body();
    while (length != 0) {
      if (!body.hasNews()) {
        out.flush();
      }
      byte[] bytes = body.next();
      if (bytes == null) {
        out.flush();
        break;
      }
      out.write(bytes);
    }
    finish(out);
  }

  private void finish(OutputStream out) throws IOException, InterruptedException {
    awaitRequest();
    out.close();
  }

  /** The server must not read the connection again while the request's body is being read. */
  private void awaitRequest() throws InterruptedException {
    if (!received.await(LINGER_MILLIS, TimeUnit.MILLISECONDS)) {
      requestBody.fail(HttpFailure.internal("the response ended before the request's body"));
      requestBody.abandon();
      received.await();
    }
  }
}

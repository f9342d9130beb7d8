package dev.cairn.bench.components;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Requests to the {@code trails} application on loopback, with their right answers. */
public final class Trails {
  private record Request(String target, String body, int status, String answer) {}

  private static final List<Request> REQUESTS =
      List.of(
          new Request("/", "", 200, "Hello, stranger"),
          new Request("/trails/2", "", 200, "{\"id\":2,\"name\":\"Kungsleden\",\"km\":440}"),
          new Request("/trails/9", "", 404, "404 Not Found"),
          new Request("/pace", "{\"km\":31,\"hours\":8}", 201, "{\"kmPerHour\":3.875}"),
          new Request("/markers/2", "", 200, "marker 1\nmarker 2\n"));

  private Trails() {}

  /** Sends the request of a number, on a connection that is kept. Returns whether all was right. */
  static boolean ask(int port, int number) throws IOException {
    Request request = REQUESTS.get(number % REQUESTS.size());
    HttpURLConnection connection =
        (HttpURLConnection)
            URI.create("http://127.0.0.1:" + port + request.target)
                .toURL()
                .openConnection(Proxy.NO_PROXY);
    connection.setReadTimeout(120_000);
    if (!request.body.isEmpty()) {
      connection.setDoOutput(true);
      connection.getOutputStream().write(request.body.getBytes(UTF_8));
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return in != null
          && new String(in.readAllBytes(), UTF_8).equals(request.answer)
          && status == request.status;
    }
  }

  /**
   * Asks from several clients for a time, and returns the requests a second, or -1 if one was
   * wrong.
   */
  public static double rate(int port, int clients, Duration time)
      throws InterruptedException, ExecutionException {
    AtomicInteger answered = new AtomicInteger();
    long start = System.nanoTime();
    int wrong =
        together(
            clients,
            () -> {
              int mistakes = 0;
              while (System.nanoTime() - start < time.toNanos()) {
                mistakes += ask(port, answered.getAndIncrement()) ? 0 : 1;
              }
              return mistakes;
            });
    return wrong > 0 ? -1 : answered.get() * 1e9 / (System.nanoTime() - start);
  }

  /** Runs a client on several threads, and adds up what they return. */
  static int together(int clients, Callable<Integer> client)
      throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try {
      int sum = 0;
      for (Future<Integer> each : threads.invokeAll(Collections.nCopies(clients, client))) {
        sum += each.get();
      }
      return sum;
    } finally {
      threads.shutdown();
    }
  }
}

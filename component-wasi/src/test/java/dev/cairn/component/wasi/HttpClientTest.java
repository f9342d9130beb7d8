package dev.cairn.component.wasi;

import static dev.cairn.component.wasi.Calls.await;
import static dev.cairn.component.wasi.Calls.call;
import static dev.cairn.component.wasi.Calls.error;
import static dev.cairn.component.wasi.Calls.loopbackPolicy;
import static dev.cairn.component.wasi.Calls.poller;
import static dev.cairn.component.wasi.Calls.readAll;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.cairn.component.runtime.Cases;
import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.http.HttpHost;
import dev.cairn.component.wasi.io.Allowance;
import dev.cairn.core.MemoryLimitException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HttpClientTest {
  private final List<String> seen = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private int port;

  @BeforeEach
  void start() throws IOException {
    server =
        HttpServer.create(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0), 0);
    server.createContext(
        "/",
        exchange -> {
          seen.add(exchange.getRequestHeaders().getFirst("host") + exchange.getRequestURI());
          byte[] body = exchange.getRequestBody().readAllBytes();
          exchange.getResponseHeaders().add("location", "http://127.0.0.1:" + port + "/elsewhere");
          if (exchange.getRequestURI().getPath().equals("/large")) {
            exchange.getResponseHeaders().add("large", "x".repeat(60_000));
          }
          exchange.sendResponseHeaders(302, 0);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    port = server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  static HttpHost host(String... grants) {
    return new HttpHost(loopbackPolicy(grants), poller(), new Allowance(1 << 20));
  }

  /** The response, or the error code. */
  static Object outcome(Object future) {
    await(future);
    return Cases.payloadOf(Cases.payloadOf(Cases.payloadOf(call(future, "get"))));
  }

  static Object request(HttpHost host, String authority) {
    Object request = call(host, "[constructor]outgoing-request", call(host, "[constructor]fields"));
    call(request, "set-method", Variant.of("post"));
    call(request, "set-scheme", Optional.of(Variant.of("HTTP")));
    call(request, "set-authority", Optional.of(authority));
    call(request, "set-path-with-query", Optional.of("/é?q"));
    return request;
  }

  @Test
  void aBodyStreamsToAGrantedNameAndARedirectIsNotFollowed() {
    HttpHost host = host("api.test:" + port);
    Object request = request(host, "api.test:" + port);
    Object body = call(request, "body");
    Object future = call(host, "handle", request, Optional.empty());
    call(
        call(body, "write"),
        "blocking-write-and-flush",
        (Object) "x".repeat(2 << 20).getBytes(UTF_8));
    call(host, "[static]outgoing-body.finish", body, Optional.empty());

    Object response = outcome(future);
    assertThat(call(response, "status")).isEqualTo(302);
    assertThat(readAll(call(call(response, "consume"), "stream"))).hasSize(2 << 20);
    assertThat(seen).containsExactly("api.test:" + port + "/%C3%A9?q");
  }

  @Test
  void aRequestBeyondTheGrantsIsDenied() {
    for (HttpHost host :
        List.of(host(), host("127.0.0.1:" + port), host("api.test:" + (port ^ 1)))) {
      assertThat(error(host, "handle", request(host, "api.test:" + port), Optional.empty()))
          .isEqualTo(Variant.of("HTTP-request-denied"));
    }
    assertThat(seen).isEmpty();
  }

  @Test
  void aGuestsTextCannotBecomeAnotherHeaderAndWhatItHoldsIsBounded() {
    HttpHost host = host();
    Object fields = call(host, "[constructor]fields");
    assertThat(error(fields, "append", "a", "b\r\nc: d".getBytes(UTF_8)))
        .isEqualTo(Variant.of("invalid-syntax"));
    assertThat(error(fields, "append", "Transfer-Encoding", new byte[0]))
        .isEqualTo(Variant.of("forbidden"));
    assertThat(error(request(host, "a"), "set-path-with-query", Optional.of("/ HTTP/1.1\r\n")))
        .isNull();
    assertThat(error(request(host, "a"), "set-authority", Optional.of("a@b"))).isNull();
    call(fields, "append", "a", "b".repeat(60_000).getBytes(UTF_8));
    assertThatThrownBy(() -> IntStream.range(0, 100).forEach(i -> call(fields, "clone")))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void responsesThatTheGuestLeavesUnreadCountTowardsItsLimit() {
    HttpHost host = host("api.test:" + port);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 200; i++) {
                Object request = request(host, "api.test:" + port);
                call(request, "set-path-with-query", Optional.of("/large"));
                Object future = call(host, "handle", request, Optional.empty());
                await(future);
              }
            })
        .isInstanceOf(MemoryLimitException.class);
    host.close();
  }

  @Test
  void aPermitHoldsThoughTheRequestIsSentMeanwhile() {
    HttpHost host = host("api.test:" + port);
    Object request = request(host, "api.test:" + port);
    Object body = call(request, "body");
    Object out = call(body, "write");
    call(out, "blocking-write-and-flush", (Object) new byte[400_000]);
    call(out, "check-write");
    Object future = call(host, "handle", request, Optional.empty());
    call(out, "write", (Object) new byte[1]);
    call(host, "[static]outgoing-body.finish", body, Optional.empty());
    assertThat(error(out, "blocking-flush")).isEqualTo(Variant.of("closed"));
    assertThat(readAll(call(call(outcome(future), "consume"), "stream"))).hasSize(400_001);
  }

  @Test
  void aFoldedHeaderIsJoinedAndTrailersFollowASkippedBody() throws IOException {
    try (ServerSocket raw = new ServerSocket(0, 1, server.getAddress().getAddress())) {
      HttpHost host = host("api.test");
      Object future =
          call(host, "handle", request(host, "api.test:" + raw.getLocalPort()), Optional.empty());
      try (Socket peer = raw.accept()) {
        peer.getOutputStream()
            .write(
                "HTTP/1.1 200 OK\r\na: b\r\n\tc\r\ntransfer-encoding: chunked\r\n\r\n1\r\nx\r\n0\r\nsum: 1\r\n\r\n"
                    .getBytes(UTF_8));
        Object response = outcome(future);
        assertThat(header(call(response, "headers"), "A")).isEqualTo("b c");
        Object trailers =
            outcome(call(host, "[static]incoming-body.finish", call(response, "consume")));
        assertThat(header(Cases.payloadOf(trailers), "sum")).isEqualTo("1");
      }
    }
  }

  private static String header(Object fields, String name) {
    return new String((byte[]) ((List<?>) call(fields, "get", name)).get(0), UTF_8);
  }
}

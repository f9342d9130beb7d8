package dev.cairn.component.wasi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Trap;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ServerTest {
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final ComponentHandler handler =
      ComponentHandler.builder(Guests.HANDLER)
          .limits(Limits.DEFAULT.withFuel(5_000_000))
          .concurrency(4)
          .onFailure((request, failure) -> failures.add(failure))
          .build();
  private ComponentServer server;

  @BeforeEach
  void start() throws IOException {
    server =
        ComponentServer.start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), handler);
  }

  @AfterEach
  void stop() {
    server.close();
    handler.close();
  }

  private Socket send(String head) throws IOException {
    Socket socket = new Socket(server.address().getAddress(), server.address().getPort());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write((head + "\r\nconnection: close\r\n\r\n").getBytes(ISO_8859_1));
    return socket;
  }

  private String exchange(String head) throws IOException {
    try (Socket socket = send(head)) {
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  private static String readThrough(Socket socket, String end) throws IOException {
    StringBuilder text = new StringBuilder();
    while (!text.toString().endsWith(end)) {
      int c = socket.getInputStream().read();
      assertThat(c).as(text.toString()).isNotNegative();
      text.append((char) c);
    }
    return text.toString();
  }

  @Test
  void eachRequestStartsAfreshWhateverHappenedToOthers() throws Exception {
    List<String> paths = List.of("/count", "/trap", "/count", "/spin", "/nothing", "/unfinished");
    ExecutorService clients = Executors.newFixedThreadPool(8);
    List<Future<String>> answers = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      String path = paths.get(i % paths.size());
      answers.add(clients.submit(() -> exchange("GET " + path + " HTTP/1.1")));
    }
    clients.shutdown();
    for (int i = 0; i < answers.size(); i++) {
      boolean counts = paths.get(i % paths.size()).equals("/count");
      assertThat(answers.get(i).get())
          .startsWith(counts ? "HTTP/1.1 200" : "HTTP/1.1 500")
          .contains(counts ? "global 1 memory 1" : "Internal");
    }
    assertThat(failures)
        .hasSize(40)
        .hasAtLeastOneElementOfType(Trap.class)
        .hasAtLeastOneElementOfType(FuelExhaustedException.class);
  }

  @Test
  void bodiesStreamBothWays() throws IOException {
    try (Socket socket = send("POST /echo HTTP/1.1\r\ntransfer-encoding: chunked")) {
      for (String part : List.of("first", "again")) {
        socket.getOutputStream().write(("5\r\n" + part + "\r\n").getBytes(ISO_8859_1));
        readThrough(socket, part + "\r\n");
      }
      socket.getOutputStream().write("0\r\n\r\n".getBytes(ISO_8859_1));
      assertThat(socket.getInputStream().readAllBytes())
          .asString(ISO_8859_1)
          .isEqualTo("0\r\n\r\n");
    }
  }

  @Test
  void aTrapAfterTheResponseBeganBreaksItOff() throws IOException {
    try (Socket socket = send("POST /echo HTTP/1.1\r\ntransfer-encoding: chunked")) {
      socket.getOutputStream().write("2\r\nok\r\n".getBytes(ISO_8859_1));
      readThrough(socket, "\r\nok\r\n");
      socket.getOutputStream().write("1\r\n!\r\n0\r\n\r\n".getBytes(ISO_8859_1));
      assertThat(socket.getInputStream().readAllBytes()).isEmpty();
    }
  }

  @Test
  void headersPastTheLimitAreRefusedAndHeadHasNoBody() throws IOException {
    assertThat(exchange("GET /count HTTP/1.1\r\nx-large: " + "a".repeat(70_000)))
        .startsWith("HTTP/1.1 431");
    assertThat(exchange("HEAD /count HTTP/1.1")).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
  }

  @Test
  void aHostThatCouldChangeTheGuestsUrlIsRefused() throws IOException {
    for (String hosts : List.of("a/admin?", "a@b", "a\r\nhost: b")) {
      assertThat(exchange("GET /count HTTP/1.1\r\nhost: " + hosts)).startsWith("HTTP/1.1 400");
    }
    assertThat(exchange("GET /count HTTP/1.1\r\nhost: [::1]:80")).startsWith("HTTP/1.1 200");
    assertThat(exchange("GET http://a/count HTTP/1.1\r\nhost: a/b")).startsWith("HTTP/1.1 200");
  }

  @Test
  void aTargetReachesTheGuestInAscii() throws IOException {
    List<String> requests = new CopyOnWriteArrayList<>();
    try (ComponentHandler reporting =
        ComponentHandler.builder(Guests.HANDLER)
            .onFailure((request, failure) -> requests.add(request))
            .build()) {
      server.close();
      server =
          ComponentServer.start(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), reporting);
      exchange("GET /trap/Ã© HTTP/1.1");
      assertThat(requests).containsExactly("GET /trap/%C3%A9");
    }
  }
}

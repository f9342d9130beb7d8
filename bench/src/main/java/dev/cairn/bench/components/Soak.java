package dev.cairn.bench.components;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.component.Component;
import dev.cairn.component.wasi.ComponentHandler;
import dev.cairn.component.wasi.ComponentServer;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Trap;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * 10,000 requests to {@code trails} from 16 clients. One in 100 traps in a host function, and one
 * in 500 never sends its body, and so runs out of time. Every 2,000 it prints the requests, the
 * wrong answers, the traps, the timeouts and the live heap.
 */
public final class Soak {
  private static final int REQUESTS = 10_000;
  private static final int STEP = 2_000;
  private static final int CLIENTS = 16;

  private Soak() {}

  public static void main(String[] args) throws Exception {
    System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
    Component component = Component.load(Path.of(args[0]));
    AtomicInteger traps = new AtomicInteger();
    AtomicInteger timeouts = new AtomicInteger();
    // The application cannot be made to trap, so the stream does to which it logs a broken body.
    OutputStream trapping =
        new OutputStream() {
          @Override
          public void write(int value) {
            throw new Trap(Trap.Kind.UNREACHABLE);
          }
        };
    try (ComponentHandler handler =
            ComponentHandler.builder(component)
                .limits(
                    Limits.DEFAULT
                        .withTimeout(Duration.ofSeconds(Long.parseLong(args[1])))
                        .withMemory(64 << 20))
                .wasi(Wasi.builder().stderr(trapping).build())
                .onFailure(
                    (request, failure) ->
                        (failure instanceof DeadlineExceededException ? timeouts : traps)
                            .incrementAndGet())
                .build();
        ComponentServer server =
            ComponentServer.start(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), handler)) {
      int wrong = 0;
      for (int done = STEP; done <= REQUESTS; done += STEP) {
        AtomicInteger next = new AtomicInteger();
        wrong += Trails.together(CLIENTS, () -> client(server.address(), next));
        System.gc();
        long live = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        System.out.println(done + " " + wrong + " " + traps + " " + timeouts + " " + live);
      }
    }
  }

  private static int client(InetSocketAddress server, AtomicInteger next) throws IOException {
    int wrong = 0;
    for (int number = next.getAndIncrement(); number < STEP; number = next.getAndIncrement()) {
      // These come first, so that the others go on meanwhile.
      boolean stalls = number < STEP / 500;
      boolean misbehaves = stalls || number % 100 == 99;
      boolean right = misbehaves ? fails(server, stalls) : Trails.ask(server.getPort(), number);
      wrong += right ? 0 : 1;
    }
    return wrong;
  }

  /** Sends a part of a body, and then waits or breaks off. Returns whether the answer is a 500. */
  private static boolean fails(InetSocketAddress server, boolean stalls) throws IOException {
    try (Socket socket = new Socket(server.getAddress(), server.getPort())) {
      socket
          .getOutputStream()
          .write(
              "POST /pace HTTP/1.1\r\nhost: trails\r\ncontent-length: 9\r\n\r\n{".getBytes(UTF_8));
      if (!stalls) {
        socket.shutdownOutput();
      }
      return new String(socket.getInputStream().readNBytes(12), UTF_8).equals("HTTP/1.1 500");
    }
  }
}

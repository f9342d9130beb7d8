package dev.cairn.component.wasi;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A {@link ComponentHandler} on the JDK's HTTP server. */
public final class ComponentServer implements AutoCloseable {
  private static final int BACKLOG = 1024;

  /** Threads beyond those of admitted requests, for reading headers and turning requests away. */
  private static final int SPARE_THREADS = 256;

  /** The server reads a request's head on the request's thread, however long the client takes. */
  private static final ThreadLocal<Patience> HEAD = new ThreadLocal<>();

  private final HttpServer server;
  private final ExecutorService threads;

  private ComponentServer(HttpServer server, ExecutorService threads) {
    this.server = server;
    this.threads = threads;
  }

  /**
   * Listens on an address until it is closed. Port 0 picks a free one.
   *
   * <p>This sets the system property {@code sun.net.httpserver.nodelay}, unless it is set. Without
   * that the JDK's server holds each response back for 40 ms.
   */
  public static ComponentServer start(InetSocketAddress address, ComponentHandler handler)
      throws IOException {
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    HttpServer server = HttpServer.create(address, BACKLOG);
    int most =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                (long) handler.concurrency + ComponentHandler.MOST_WAITING + SPARE_THREADS);
    ExecutorService threads =
        new ThreadPoolExecutor(
            0,
            most,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            task -> new Thread(task, "cairn-server"));
    server.setExecutor(
        task ->
            threads.execute(
                () -> {
                  try (Patience patience = new Patience()) {
                    HEAD.set(patience);
                    task.run();
                  }
                }));
    HttpHandler mounted = mount(handler);
    server.createContext(
        "/",
        exchange -> {
          HEAD.get().close();
          mounted.handle(exchange);
        });
    server.start();
    return new ComponentServer(server, threads);
  }

  /** The handler as the JDK's server takes it, to mount on a server of your own. */
  public static HttpHandler mount(ComponentHandler handler) {
    return exchange -> handler.handle(new JdkExchange(exchange));
  }

  public InetSocketAddress address() {
    return server.getAddress();
  }

  /** Stops listening, and closes every connection. The handler stays open. */
  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}

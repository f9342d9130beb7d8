package dev.cairn.component.wasi;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.runtime.Exports;
import dev.cairn.component.runtime.ValueCheck;
import dev.cairn.component.wasi.http.Body;
import dev.cairn.component.wasi.http.Fields;
import dev.cairn.component.wasi.http.HttpHost;
import dev.cairn.component.wasi.http.Reply;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wasi.Wasi;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Answers HTTP requests with a component that exports {@code wasi:http/incoming-handler}. It is
 * thread-safe. Each request gets an instance in its first state, and the limits for itself.
 *
 * <p>A trap or a limit gives that request a 500. If the response was already under way, it is
 * broken off instead. {@link ComponentServer} runs a handler; another server calls {@link #handle}.
 */
public final class ComponentHandler implements AutoCloseable {
  private static final String INTERFACE = "wasi:http/incoming-handler";
  private static final long STACK_BYTES = 16L << 20;

  /** More requests than this, beyond those that run, are turned away. */
  static final int MOST_WAITING = 512;

  private final InstancePool pool;
  private final Semaphore running;
  private final AtomicInteger waiting = new AtomicInteger();
  private final BiConsumer<String, Throwable> failures;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(null, task, "cairn-request", STACK_BYTES, false);
            thread.setDaemon(true);
            return thread;
          });

  final int concurrency;

  private ComponentHandler(Builder builder) {
    Component component = builder.component;
    ComponentImports imports = ComponentWasi.imports(builder.wasi).and(builder.imports);
    Limits limits = builder.limits;
    pool = new InstancePool(() -> component.instantiate(imports, limits));
    concurrency = builder.concurrency;
    running = new Semaphore(concurrency, true);
    failures = builder.failures;
    pool.giveBack(pool.take());
  }

  /** Whether a component exports {@code wasi:http/incoming-handler}. */
  public static boolean isHandler(Component component) {
    return ComponentWasi.exported(component, INTERFACE, "handle", 2);
  }

  /**
   * A builder with no grants and no limits yet.
   *
   * @throws IllegalArgumentException unless the component {@link #isHandler}
   */
  public static Builder builder(Component component) {
    if (!isHandler(component)) {
      throw new IllegalArgumentException("the component does not export " + INTERFACE);
    }
    return new Builder(component);
  }

  /**
   * Answers a request, and returns when the response has been sent.
   *
   * @throws IOException if it could not be sent whole: close the connection, so the client can tell
   */
  public void handle(Exchange exchange) throws IOException {
    try {
      List<Map.Entry<String, String>> headers = new ArrayList<>();
      for (Map.Entry<String, String> header : exchange.headers()) {
        headers.add(Map.entry(header.getKey().toLowerCase(Locale.ROOT), header.getValue()));
      }
      if (exchange.target().length() + Fields.wireBytes(headers) > Fields.MOST_BYTES) {
        Delivery.plain(exchange, 431, "Request Header Fields Too Large");
      } else if (!HttpHost.isWellFormed(exchange.method(), exchange.target(), headers)) {
        Delivery.plain(exchange, 400, "Bad Request");
      } else if (!admit()) {
        Delivery.plain(exchange, 503, "Service Unavailable");
      } else {
        serve(exchange, headers);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while answering a request");
    }
  }

  private boolean admit() throws InterruptedException {
    try {
      if (waiting.incrementAndGet() > MOST_WAITING || threads.isShutdown()) {
        return false;
      }
      running.acquire();
      return true;
    } finally {
      waiting.decrementAndGet();
    }
  }

  private void serve(Exchange exchange, List<Map.Entry<String, String>> headers)
      throws IOException, InterruptedException {
    Body body = new Body();
    Reply reply = new Reply();
    AtomicBoolean reported = new AtomicBoolean();
    Delivery delivery;
    Consumer<Throwable> report;
    try {
      String method = exchange.method();
      String scheme = exchange.scheme();
      String target = exchange.target();
      report =
          failure -> {
            if (!reported.getAndSet(true)) {
              failures.accept(method + " " + target, failure);
            }
          };
      delivery = new Delivery(exchange, body, threads, Patience.TIME);
      threads.execute(
          () -> run(http -> http.request(method, scheme, target, headers, body), reply, report));
    } catch (RuntimeException | Error notStarted) {
      running.release();
      body.abandon();
      throw notStarted;
    }
    delivery.send(reply, report);
  }

  private void run(Function<HttpHost, Object> request, Reply reply, Consumer<Throwable> report) {
    InstancePool.Lease lease = null;
    try (reply) {
      try {
        lease = pool.take();
        HttpHost http = requireNonNull(lease.store().session(WasiSession.class)).state().http();
        Exports.Entry handle = requireNonNull(lease.store().exports().find(INTERFACE, "handle"));
        Object[] arguments = {request.apply(http), reply};
        ValueCheck.arguments(handle.type(), arguments);
        handle.function().call(arguments);
      } catch (RuntimeException | VirtualMachineError failure) {
        report.accept(failure);
      }
    } finally {
      try {
        if (lease != null) {
          pool.giveBack(lease);
        }
      } finally {
        running.release();
      }
    }
  }

  /** Turns later requests away, and closes the instances as they become idle. */
  @Override
  public void close() {
    threads.shutdown();
    pool.close();
  }

  /** Collects a handler's grants and limits. */
  public static final class Builder {
    private final Component component;
    private Wasi wasi = Wasi.builder().build();
    private ComponentImports imports = ComponentImports.NONE;
    private Limits limits = Limits.DEFAULT;
    private int concurrency = 32;
    private BiConsumer<String, Throwable> failures = (request, failure) -> {};

    private Builder(Component component) {
      this.component = component;
    }

    /** What each request's instance is granted. */
    public Builder wasi(Wasi grants) {
      wasi = grants;
      return this;
    }

    /** What the component imports besides WASI. Many threads call it at once. */
    public Builder imports(ComponentImports others) {
      imports = others;
      return this;
    }

    /** The limits of each request. */
    public Builder limits(Limits each) {
      limits = each;
      return this;
    }

    /** How many requests run at once, 32 by default. Up to 512 more wait, and the rest get 503. */
    public Builder concurrency(int requests) {
      if (requests < 1) {
        throw new IllegalArgumentException("at least one request must run: " + requests);
      }
      concurrency = requests;
      return this;
    }

    /** Is told the method and target of each request that fails, and why. The client is not. */
    public Builder onFailure(BiConsumer<String, Throwable> listener) {
      failures = listener;
      return this;
    }

    /**
     * Makes the handler, and its first instance.
     *
     * @throws InputException listing each import that is missing
     */
    public ComponentHandler build() {
      return new ComponentHandler(this);
    }
  }
}

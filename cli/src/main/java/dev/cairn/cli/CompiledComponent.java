package dev.cairn.cli;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.wasi.ComponentHandler;
import dev.cairn.component.wasi.ComponentServer;
import dev.cairn.component.wasi.ComponentWasi;
import dev.cairn.core.text.Printable;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.internal.NetworkGrant;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/**
 * What the jar of a command or a handler that is a component runs. It is copied there beside {@link
 * CompiledCommand}, so it may use nothing else of this package, and no nested class.
 */
final class CompiledComponent {
  private CompiledComponent() {}

  static int start(ClassLoader loader, String name, Wasi.Builder grants) throws IOException {
    for (String address : System.getProperty("cairn.net", "").split(",", -1)) {
      if (!address.isEmpty()) {
        grants.network(address);
      }
    }
    Component component = Component.loadCompiled(loader, name);
    if (ComponentWasi.isCommand(component)) {
      try (ComponentInstance instance =
          component.instantiate(ComponentWasi.imports(grants.build()))) {
        return ComponentWasi.run(instance);
      }
    }
    ComponentHandler.Builder handler =
        ComponentHandler.builder(component)
            .wasi(grants.stdin(InputStream.nullInputStream()).build())
            .onFailure(
                (request, failure) ->
                    System.err.println(Printable.line(request + ": " + failure.getMessage())));
    serve(
        handler,
        address(System.getProperty("cairn.listen", "127.0.0.1:8080")),
        System.err::println);
    return 0;
  }

  /** Reads {@code HOST:PORT}. */
  static InetSocketAddress address(String text) {
    NetworkGrant parsed = NetworkGrant.parse(text);
    if (parsed.port() == NetworkGrant.ANY_PORT) {
      throw new IllegalArgumentException("expected HOST:PORT, found " + text);
    }
    return InetSocketAddress.createUnresolved(parsed.host(), parsed.port());
  }

  /** Serves until the thread is interrupted. */
  static void serve(
      ComponentHandler.Builder builder, InetSocketAddress wanted, Consumer<String> announce)
      throws IOException {
    String host = wanted.getHostString();
    String shown = host.contains(":") ? "[" + host + "]" : host;
    try (ComponentHandler handler = builder.build();
        ComponentServer server =
            ComponentServer.start(new InetSocketAddress(host, wanted.getPort()), handler)) {
      announce.accept("listening on http://" + shown + ":" + server.address().getPort());
      new CountDownLatch(1).await();
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on " + shown + ":" + wanted.getPort() + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package dev.cairn.bench.components;

import dev.cairn.component.Component;
import dev.cairn.component.wasi.ComponentHandler;
import dev.cairn.component.wasi.ComponentServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;

/**
 * Serves a component on the given port of loopback, as {@code cairn serve} does, until it is
 * killed.
 */
public final class TrailsServer {
  private TrailsServer() {}

  public static void main(String[] args) throws IOException {
    ComponentHandler handler = ComponentHandler.builder(Component.load(Path.of(args[0]))).build();
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[1]));
    System.err.println("listening on " + ComponentServer.start(address, handler).address());
  }
}

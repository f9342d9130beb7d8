package dev.cairn.component.wasi.net;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Pollable;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.io.Refusal;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.NetworkChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code tcp-socket}, with the states of the specification's "TcpSocketOperationalSemantics". */
final class TcpSocket implements Callee, Pollable, AutoCloseable {
  private enum State {
    UNBOUND,
    BINDING,
    BOUND,
    STARTING_TO_LISTEN,
    LISTENING,
    CONNECTING,
    CONNECTED,
    CLOSED
  }

  private final NetworkHost host;
  private final boolean ipv6;
  private final SocketOptions options = new SocketOptions();
  private State state = State.UNBOUND;
  private boolean mayListen;
  private @Nullable SocketChannel channel;
  private @Nullable ServerSocketChannel listener;
  private @Nullable TcpConnection connection;

  // Readiness is found out by trying, so what a try gave waits here for the guest.
  private @Nullable SocketChannel accepted;
  private @Nullable IOException failure;

  TcpSocket(NetworkHost host, boolean ipv6) {
    this.host = host;
    this.ipv6 = ipv6;
  }

  @Override
  public @Nullable Object call(String name, Arguments arguments) {
    try {
      switch (name) {
        case "start-bind" -> bind(Addresses.parse(arguments.get(1, Variant.class), ipv6));
        case "finish-bind" -> finish(State.BINDING, State.BOUND);
        case "start-listen" -> listen();
        case "finish-listen" -> finish(State.STARTING_TO_LISTEN, State.LISTENING);
        case "start-connect" -> connect(Addresses.remote(arguments.get(1, Variant.class), ipv6));
        case "shutdown" ->
            connected()
                .shutDown(
                    !arguments.string(0).equals("send"), !arguments.string(0).equals("receive"));
        default -> {
          return query(name, arguments);
        }
      }
      return null;
    } catch (IOException e) {
      throw new Refusal(Addresses.code(e));
    } catch (UnsupportedOperationException noSuchFamily) {
      throw new Refusal("not-supported");
    }
  }

  private @Nullable Object query(String name, Arguments arguments) throws IOException {
    NetworkChannel current = listener != null ? listener : channel;
    return switch (name) {
      case "finish-connect" -> finishConnect();
      case "accept" -> accept();
      case "local-address" -> {
        require(current != null && state != State.BINDING);
        yield Addresses.socket((InetSocketAddress) requireNonNull(current).getLocalAddress());
      }
      case "remote-address" -> Addresses.socket(connected().remote());
      case "set-listen-backlog-size" -> {
        require(state != State.CONNECTING && state != State.CONNECTED);
        yield options.call(name, arguments, current);
      }
      case "is-listening" -> state == State.LISTENING;
      case "address-family" -> ipv6 ? "ipv6" : "ipv4";
      case "subscribe" -> host.poller.subscribe(this);
      default -> options.call(name, arguments, current);
    };
  }

  private static void require(boolean rightState) {
    if (!rightState) {
      throw new Refusal("invalid-state");
    }
  }

  private TcpConnection connected() {
    require(connection != null);
    return requireNonNull(connection);
  }

  private void finish(State from, State to) {
    if (state != from) {
      throw new Refusal("not-in-progress");
    }
    state = to;
  }

  private SocketChannel open() throws IOException {
    if (channel == null) {
      host.requireRoom();
      channel = host.adopt(SocketChannel.open(Addresses.family(ipv6)));
      options.applyTo(channel);
    }
    return channel;
  }

  private void bind(InetSocketAddress address) throws IOException {
    require(state == State.UNBOUND);
    if (address.getAddress().isMulticastAddress()) {
      throw new Refusal("invalid-argument");
    }
    mayListen = host.checkLocal(address);
    try {
      open().setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address);
    } catch (IOException e) {
      closeChannel();
      throw e;
    }
    state = State.BINDING;
  }

  private void closeChannel() {
    host.close(channel);
    channel = null;
  }

  /** The JDK has one class for sockets that connect and another for those that listen. */
  private void listen() throws IOException {
    require(state == State.BOUND);
    if (!mayListen) {
      throw new Refusal("access-denied");
    }
    InetSocketAddress address = (InetSocketAddress) requireNonNull(channel).getLocalAddress();
    closeChannel();
    state = State.CLOSED;
    listener = host.adopt(ServerSocketChannel.open(Addresses.family(ipv6)));
    options.applyTo(listener);
    listener.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address, options.backlog());
    state = State.STARTING_TO_LISTEN;
  }

  private void connect(InetSocketAddress address) throws IOException {
    require(state == State.UNBOUND || state == State.BOUND);
    if (address.getAddress().isMulticastAddress()) {
      throw new Refusal("invalid-argument");
    }
    host.requireGranted(address);
    SocketChannel opened = open();
    state = State.CONNECTING;
    try {
      opened.connect(address);
    } catch (IOException e) {
      failure = e;
    }
  }

  private List<Object> finishConnect() throws IOException {
    if (state != State.CONNECTING) {
      throw new Refusal("not-in-progress");
    }
    if (!isReady()) {
      throw new Refusal("would-block");
    }
    IOException failed = failure;
    if (failed != null) {
      failure = null;
      state = State.CLOSED;
      closeChannel();
      throw failed;
    }
    TcpConnection made = establish(requireNonNull(channel));
    return List.of(made.source(), made.sink());
  }

  private TcpConnection establish(SocketChannel socket) throws IOException {
    channel = socket;
    connection = new TcpConnection(host, socket);
    state = State.CONNECTED;
    return connection;
  }

  private List<Object> accept() throws IOException {
    require(state == State.LISTENING);
    if (accepted == null) {
      host.requireRoom();
    }
    if (!isReady()) {
      throw new Refusal("would-block");
    }
    IOException failed = failure;
    failure = null;
    if (failed != null) {
      throw failed;
    }
    SocketChannel socket = requireNonNull(accepted);
    accepted = null;
    TcpSocket peer = new TcpSocket(host, ipv6);
    peer.options.inherit(options);
    try {
      options.applyTo(socket);
      TcpConnection made = peer.establish(socket);
      return List.of(peer, made.source(), made.sink());
    } catch (IOException e) {
      // Some systems refuse options once the peer has reset the connection.
      host.close(socket);
      throw new Refusal("connection-aborted");
    }
  }

  @Override
  public boolean isReady() {
    try {
      if (failure == null && state == State.CONNECTING) {
        return requireNonNull(channel).finishConnect();
      }
      return failure != null || state != State.LISTENING || accepted != null || tryToAccept();
    } catch (IOException e) {
      failure = e;
      return true;
    }
  }

  private boolean tryToAccept() throws IOException {
    try {
      host.requireRoom();
    } catch (Refusal reportedByAccept) {
      return true;
    }
    SocketChannel socket = requireNonNull(listener).accept();
    accepted = socket == null ? null : host.adopt(socket);
    // The JDK's IPv6 sockets take IPv4 too, which was neither asked for nor granted.
    if (socket != null
        && ((InetSocketAddress) socket.getRemoteAddress()).getAddress() instanceof Inet6Address
            != ipv6) {
      host.close(socket);
      accepted = null;
    }
    return accepted != null;
  }

  @Override
  public void prepare(Poller poller) {
    if (listener != null) {
      poller.awaitChannel(listener, SelectionKey.OP_ACCEPT);
    } else {
      poller.awaitChannel(requireNonNull(channel), SelectionKey.OP_CONNECT);
    }
  }

  @Override
  public void close() {
    state = State.CLOSED;
    failure = null;
    host.close(listener);
    host.close(accepted);
    if (connection != null) {
      connection.release();
    } else {
      closeChannel();
    }
  }
}

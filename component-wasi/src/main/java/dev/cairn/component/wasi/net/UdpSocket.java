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
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code udp-socket}. On a granted address it hears from anyone, and may answer them. Otherwise it
 * exchanges datagrams only with granted addresses.
 */
final class UdpSocket implements Callee, Pollable, AutoCloseable {
  static final int LARGEST_DATAGRAM = 65535;
  private static final int MOST_AT_ONCE = 16;
  private static final int MOST_PEERS = 1024;

  private final NetworkHost host;
  private final boolean ipv6;
  private final SocketOptions options = new SocketOptions();

  /** Those that have sent to it, the latest last. */
  private Set<InetSocketAddress> peers = new LinkedHashSet<>();

  private @Nullable DatagramChannel channel;
  private @Nullable InetSocketAddress remote;
  private boolean binding;
  private boolean serves;
  private @Nullable List<Object> arrived;
  private @Nullable IOException failure;

  UdpSocket(NetworkHost host, boolean ipv6) {
    this.host = host;
    this.ipv6 = ipv6;
  }

  @Override
  public @Nullable Object call(String name, Arguments arguments) {
    try {
      return switch (name) {
        case "start-bind" -> bind(Addresses.parse(arguments.get(1, Variant.class), ipv6));
        case "finish-bind" -> {
          if (!binding) {
            throw new Refusal("not-in-progress");
          }
          binding = false;
          yield null;
        }
        case "stream" -> stream(arguments.option(0));
        case "local-address" -> Addresses.socket((InetSocketAddress) bound().getLocalAddress());
        case "remote-address" -> {
          if (remote == null) {
            throw new Refusal("invalid-state");
          }
          yield Addresses.socket(remote);
        }
        case "address-family" -> ipv6 ? "ipv6" : "ipv4";
        case "subscribe" -> host.poller.subscribe(this);
        default -> options.call(name, arguments, channel);
      };
    } catch (IOException e) {
      throw new Refusal(Addresses.code(e));
    } catch (UnsupportedOperationException noSuchFamily) {
      throw new Refusal("not-supported");
    }
  }

  private DatagramChannel bound() {
    if (channel == null || binding) {
      throw new Refusal("invalid-state");
    }
    return channel;
  }

  private @Nullable Object bind(InetSocketAddress address) throws IOException {
    if (channel != null) {
      throw new Refusal("invalid-state");
    }
    serves = host.checkLocal(address);
    host.requireRoom();
    channel = host.adopt(DatagramChannel.open(Addresses.family(ipv6)));
    try {
      options.applyTo(channel);
      channel.bind(address);
    } catch (IOException e) {
      close();
      throw e;
    }
    binding = true;
    return null;
  }

  private List<Object> stream(Optional<?> peer) throws IOException {
    DatagramChannel socket = bound();
    InetSocketAddress address =
        peer.isPresent() ? checkRemote(Addresses.remote(peer.get(), ipv6)) : null;
    remote = null;
    socket.disconnect();
    if (address != null) {
      arrived = null;
      socket.connect(address);
      remote = address;
    }
    return List.of(new Incoming(), new Outgoing());
  }

  private InetSocketAddress checkRemote(InetSocketAddress address) {
    if (!peers.contains(address) && !address.equals(remote)) {
      host.requireGranted(address);
    }
    return address;
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public void close() {
    host.close(channel);
    channel = null;
    // Its streams may outlive it, and no limit counts it any more.
    arrived = null;
    failure = null;
    peers = new LinkedHashSet<>(0);
  }

  private final class Incoming implements Callee, Pollable {
    @Override
    public Object call(String name, Arguments arguments) {
      if (name.equals("subscribe")) {
        return host.poller.subscribe(this);
      }
      bound();
      List<Object> datagrams = new ArrayList<>();
      while (datagrams.size() < Math.min(arguments.number(0), MOST_AT_ONCE)
          && isReady()
          && arrived != null) {
        datagrams.add(arrived);
        arrived = null;
      }
      IOException failed = failure;
      if (failed != null && datagrams.isEmpty()) {
        failure = null;
        throw new Refusal(Addresses.code(failed));
      }
      return datagrams;
    }

    @Override
    public boolean isReady() {
      if (arrived == null && failure == null && channel != null) {
        try {
          receive(channel);
        } catch (IOException e) {
          failure = e;
        }
      }
      return arrived != null || failure != null || channel == null;
    }

    private void receive(DatagramChannel socket) throws IOException {
      ByteBuffer buffer = host.datagramBuffer();
      if (socket.receive(buffer) instanceof InetSocketAddress sender
          && sender.getAddress() instanceof Inet6Address == ipv6
          && (serves || host.covers(sender))) {
        byte[] data = new byte[buffer.position()];
        buffer.get(0, data);
        arrived = List.of(data, Addresses.socket(sender));
        peers.remove(sender);
        peers.add(sender);
        if (peers.size() > MOST_PEERS) {
          peers.remove(peers.iterator().next());
        }
      }
    }

    @Override
    public void prepare(Poller poller) {
      poller.awaitChannel(requireNonNull(channel), SelectionKey.OP_READ);
    }
  }

  private final class Outgoing implements Callee {
    @Override
    public Object call(String name, Arguments arguments) {
      return switch (name) {
        case "subscribe" -> host.poller.subscribe(UdpSocket.this);
        case "check-send" -> (long) MOST_AT_ONCE;
        case "send" -> send(arguments.list(0));
        default -> throw Callee.unknown(name);
      };
    }

    /** An error is reported only if nothing was sent before it. */
    private long send(List<?> datagrams) {
      long sent = 0;
      try {
        while (sent < Math.min(datagrams.size(), MOST_AT_ONCE)
            && sendOne(datagrams.get((int) sent))) {
          sent++;
        }
      } catch (Refusal refusal) {
        if (sent == 0) {
          throw refusal;
        }
      }
      return sent;
    }

    private boolean sendOne(Object datagram) {
      byte[] data = Arguments.as(Arguments.field(datagram, "data"), byte[].class);
      Optional<?> given = Arguments.optionOf(Arguments.field(datagram, "remote-address"));
      InetSocketAddress target = given.isPresent() ? Addresses.remote(given.get(), ipv6) : remote;
      if (target == null || (remote != null && !remote.equals(target))) {
        throw new Refusal("invalid-argument");
      }
      if (data.length > LARGEST_DATAGRAM) {
        throw new Refusal("datagram-too-large");
      }
      try {
        return bound().send(ByteBuffer.wrap(data), checkRemote(target)) == data.length;
      } catch (IOException e) {
        throw new Refusal(Addresses.code(e));
      }
    }
  }
}

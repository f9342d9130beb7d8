package dev.cairn.component.wasi.net;

import dev.cairn.component.wasi.io.Allowance;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Pollable;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.io.Refusal;
import dev.cairn.component.wasi.io.Sink;
import dev.cairn.component.wasi.io.StreamError;
import dev.cairn.core.internal.Detached;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasi.internal.NetworkGrant;
import java.io.IOException;
import java.net.IDN;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** One guest's sockets and look-ups. */
public final class NetworkHost implements Callee {
  private static final int MOST_SOCKETS = 1024;
  private static final int FEWEST_SOCKETS = 16;
  private static final int MOST_LOOK_UPS = 16;
  private static final int LONGEST_NAME = 253;
  private static final int MOST_REMEMBERED = 4096;

  final Poller poller;
  private final NetworkPolicy policy;
  private final Meter meter;
  private final int mostSockets;
  private @Nullable ByteBuffer datagram;
  private final Set<SelectableChannel> open = new HashSet<>();
  private final Semaphore lookUps = new Semaphore(MOST_LOOK_UPS);

  /** What the policy has allowed, so that it is not asked again for every datagram. */
  private final Set<InetSocketAddress> allowed = new HashSet<>();

  public NetworkHost(NetworkPolicy policy, Poller poller, Meter meter, Allowance allowance) {
    // Each may hold one write that the system had no room for, or one datagram.
    mostSockets = allowance.share(Sink.PERMIT, FEWEST_SOCKETS, MOST_SOCKETS);
    this.policy = policy;
    this.poller = poller;
    this.meter = meter;
  }

  @Override
  public Object call(String name, Arguments arguments) {
    return switch (name) {
      case "instance-network" -> this;
      case "create-tcp-socket" -> new TcpSocket(this, arguments.string(0).equals("ipv6"));
      case "create-udp-socket" -> new UdpSocket(this, arguments.string(0).equals("ipv6"));
      case "resolve-addresses" -> lookUp(NetworkGrant.normalHost(ascii(arguments.string(1))));
      case "network-error-code" ->
          Optional.ofNullable(arguments.get(0, StreamError.class).code())
              .filter(String.class::isInstance);
      default -> throw Callee.unknown(name);
    };
  }

  boolean covers(InetSocketAddress address) {
    if (allowed.contains(address)) {
      return true;
    }
    InetAddress host = address.getAddress();
    boolean covered =
        policy.names(host.getHostAddress(), address.getPort())
            || (policy.hasNames()
                && Detached.call(
                    () -> policy.covers(host, address.getPort()), "cairn-look-up", meter));
    if (covered && allowed.size() < MOST_REMEMBERED) {
      allowed.add(address);
    }
    return covered;
  }

  void requireGranted(InetSocketAddress address) {
    if (!covers(address)) {
      throw new Refusal("access-denied");
    }
  }

  /**
   * Checks a local address, and returns whether the guest may serve on it. A client may leave the
   * port to the system without a grant for that, since it can then reach only what is granted.
   */
  boolean checkLocal(InetSocketAddress address) {
    if (covers(address)) {
      return true;
    }
    if (address.getPort() != 0 || policy.isClosed()) {
      throw new Refusal("access-denied");
    }
    return false;
  }

  void requireRoom() {
    if (open.size() >= mostSockets) {
      throw new Refusal("new-socket-limit");
    }
  }

  /** Takes charge of a new channel. */
  <T extends SelectableChannel> T adopt(T channel) throws IOException {
    open.add(channel);
    channel.configureBlocking(false);
    return channel;
  }

  void close(@Nullable SelectableChannel channel) {
    if (channel != null && open.remove(channel)) {
      poller.close(channel);
    }
  }

  public void close() {
    for (SelectableChannel channel : List.copyOf(open)) {
      close(channel);
    }
  }

  /** An empty buffer for any datagram. The next call gives the same one. */
  ByteBuffer datagramBuffer() {
    if (datagram == null) {
      datagram = ByteBuffer.allocate(UdpSocket.LARGEST_DATAGRAM);
    }
    return datagram.clear();
  }

  /** An international name as DNS has it, or the empty string if the text is no name. */
  private static String ascii(String name) {
    try {
      return name.length() > 2 * LONGEST_NAME ? "" : IDN.toASCII(name);
    } catch (IllegalArgumentException malformed) {
      return "";
    }
  }

  private Callee lookUp(String host) {
    if (host.isEmpty()
        || host.length() > LONGEST_NAME
        || (host.matches(".*[\\s/:\\x00].*") && NetworkPolicy.literal(host) == null)) {
      throw new Refusal("invalid-argument");
    }
    if (!policy.mayAsk(host, NetworkGrant.ANY_PORT)) {
      throw new Refusal("access-denied");
    }
    if (!lookUps.tryAcquire()) {
      throw new Refusal("temporary-resolver-failure");
    }
    LookUp result = new LookUp();
    Detached.start(() -> result.run(host), "cairn-look-up", 0);
    return result;
  }

  /** {@code resolve-address-stream}. */
  private final class LookUp implements Callee, Pollable {
    private volatile @Nullable Iterator<InetAddress> addresses;
    private volatile @Nullable String error;

    void run(String host) {
      try {
        List<InetAddress> found = policy.addressesOf(host, NetworkGrant.ANY_PORT);
        error = found.isEmpty() ? "access-denied" : null;
        addresses = found.iterator();
      } catch (UnknownHostException e) {
        error = "name-unresolvable";
      } finally {
        lookUps.release();
        poller.wake();
      }
    }

    @Override
    public boolean isReady() {
      return addresses != null || error != null;
    }

    @Override
    public Object call(String name, Arguments arguments) {
      if (name.equals("subscribe")) {
        return poller.subscribe(this);
      }
      Iterator<InetAddress> found = addresses;
      if (found == null || error != null) {
        throw new Refusal(Objects.requireNonNullElse(error, "would-block"));
      }
      return found.hasNext() ? Optional.of(Addresses.ip(found.next())) : Optional.empty();
    }
  }
}

package dev.cairn.component.wasi.net;

import dev.cairn.wasi.internal.NetworkGrant;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which addresses the grants cover. A name is looked up only if it is granted itself, and then
 * covers the addresses that it resolves to. Its owner could point it anywhere, so it never covers a
 * link-local address, nor a loopback or private one unless its first answer had one of that kind.
 */
public final class NetworkPolicy {
  /** Looks a name up. */
  @FunctionalInterface
  public interface Resolver {
    InetAddress[] resolve(String name) throws UnknownHostException;
  }

  private enum Reach {
    LOOPBACK,
    PRIVATE,
    PUBLIC
  }

  private static final Pattern IPV4 =
      Pattern.compile("((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\\.(?!$)|$)){4}");

  private final List<NetworkGrant> grants;
  private final Resolver resolver;
  private final Map<String, Reach> firstReach = new ConcurrentHashMap<>();

  public NetworkPolicy(List<NetworkGrant> grants, Resolver resolver) {
    this.grants = grants;
    this.resolver = resolver;
  }

  /** The address that a host is, or null if it is a name. Nothing is looked up. */
  static @Nullable InetAddress literal(String host) {
    try {
      if (IPV4.matcher(host).matches()) {
        return InetAddress.getByName(host);
      }
      return host.matches("[0-9a-f.]*:[0-9a-f:.]+")
          ? InetAddress.getByName("[" + host + "]")
          : null;
    } catch (UnknownHostException malformed) {
      return null;
    }
  }

  boolean isClosed() {
    return grants.isEmpty();
  }

  /** Whether a grant names this host, with this port unless that is {@code ANY_PORT}. */
  public boolean names(String host, int port) {
    InetAddress address = literal(host);
    for (NetworkGrant grant : grants) {
      boolean same =
          address == null ? grant.host().equals(host) : address.equals(literal(grant.host()));
      if (same && (port == NetworkGrant.ANY_PORT || grant.coversPort(port))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a host may be asked for: it is granted, or is an address and so can be checked. */
  public boolean mayAsk(String host, int port) {
    return names(host, port) || (literal(host) != null && hasNames());
  }

  boolean hasNames() {
    return grants.stream().anyMatch(grant -> literal(grant.host()) == null);
  }

  /** The addresses of a host that may be used with a port. This may block. */
  public List<InetAddress> addressesOf(String host, int port) throws UnknownHostException {
    InetAddress address = literal(host);
    if (address != null) {
      return covers(address, port) ? List.of(address) : List.of();
    }
    return names(host, port) ? lookUp(host) : List.of();
  }

  /** Whether an address may be used with a port. This may block. */
  boolean covers(InetAddress address, int port) {
    if (names(address.getHostAddress(), port)) {
      return true;
    }
    for (NetworkGrant grant : grants) {
      try {
        if (literal(grant.host()) == null
            && (port == NetworkGrant.ANY_PORT || grant.coversPort(port))
            && lookUp(grant.host()).contains(address)) {
          return true;
        }
      } catch (UnknownHostException coversNothing) {
        // Another grant may still cover it.
      }
    }
    return false;
  }

  private List<InetAddress> lookUp(String name) throws UnknownHostException {
    List<InetAddress> found = new ArrayList<>(List.of(resolver.resolve(name)));
    found.removeIf(
        each -> each.isLinkLocalAddress() || each.isAnyLocalAddress() || each.isMulticastAddress());
    Reach nearest =
        found.stream()
            .map(NetworkPolicy::reach)
            .min(Comparator.naturalOrder())
            .orElse(Reach.PUBLIC);
    Reach allowed = Objects.requireNonNullElse(firstReach.putIfAbsent(name, nearest), nearest);
    found.removeIf(each -> reach(each).compareTo(allowed) < 0);
    return found;
  }

  private static Reach reach(InetAddress address) {
    byte[] bytes = address.getAddress();
    boolean uniqueLocal = bytes.length == 16 && (bytes[0] & 0xfe) == 0xfc;
    boolean carrier = bytes.length == 4 && bytes[0] == 100 && (bytes[1] & 0xc0) == 64;
    if (address.isLoopbackAddress()) {
      return Reach.LOOPBACK;
    }
    return address.isSiteLocalAddress() || uniqueLocal || carrier ? Reach.PRIVATE : Reach.PUBLIC;
  }
}

package dev.cairn.component.wasi.net;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Refusal;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.PortUnreachableException;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Converts between WASI's addresses and errors, and the JDK's. */
final class Addresses {
  private Addresses() {}

  static Variant ip(InetAddress address) {
    ByteBuffer bytes = ByteBuffer.wrap(address.getAddress());
    boolean isV4 = address instanceof Inet4Address;
    List<Integer> parts = new ArrayList<>();
    while (bytes.hasRemaining()) {
      parts.add(isV4 ? bytes.get() & 0xff : bytes.getShort() & 0xffff);
    }
    return new Variant(isV4 ? "ipv4" : "ipv6", parts);
  }

  static Variant socket(InetSocketAddress address) {
    Variant ip = ip(address.getAddress());
    Object parts = requireNonNull(ip.value());
    return new Variant(
        ip.label(),
        address.getAddress() instanceof Inet6Address v6
            ? List.of(address.getPort(), 0, parts, v6.getScopeId())
            : List.of(address.getPort(), parts));
  }

  /** An {@code ip-socket-address}, which must be of a socket's family. */
  static InetSocketAddress parse(Object value, boolean ipv6) {
    Variant address = Arguments.as(value, Variant.class);
    List<?> parts = Arguments.listOf(Arguments.field(address.value(), "address"));
    if (parts.size() != (ipv6 ? 8 : 4)) {
      throw new Refusal("invalid-argument");
    }
    ByteBuffer bytes = ByteBuffer.allocate(ipv6 ? 16 : 4);
    for (Object part : parts) {
      long number = Arguments.unsigned(part);
      if (ipv6) {
        bytes.putShort((short) number);
      } else {
        bytes.put((byte) number);
      }
    }
    try {
      InetAddress host = InetAddress.getByAddress(bytes.array());
      // An IPv4 address in the guise of an IPv6 one is refused, as the specification says.
      if (host instanceof Inet6Address != ipv6) {
        throw new Refusal("invalid-argument");
      }
      return new InetSocketAddress(
          host, (int) Arguments.unsigned(Arguments.field(address.value(), "port")) & 0xffff);
    } catch (UnknownHostException e) {
      throw new AssertionError("the length is right", e);
    }
  }

  static InetSocketAddress remote(Object value, boolean ipv6) {
    InetSocketAddress address = parse(value, ipv6);
    if (address.getPort() == 0 || address.getAddress().isAnyLocalAddress()) {
      throw new Refusal("invalid-argument");
    }
    return address;
  }

  static StandardProtocolFamily family(boolean ipv6) {
    return ipv6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET;
  }

  /** The JDK tells most errors apart only by the system's words for them. */
  static String code(IOException e) {
    String words = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
    if (words.contains("permission") || words.contains("not permitted")) {
      return "access-denied";
    } else if (e instanceof BindException) {
      return words.contains("assign") ? "address-not-bindable" : "address-in-use";
    } else if (words.contains("timed out")) {
      return "timeout";
    } else if (e instanceof NoRouteToHostException || words.contains("unreachable")) {
      return "remote-unreachable";
    } else if (e instanceof ConnectException || e instanceof PortUnreachableException) {
      return "connection-refused";
    } else if (words.contains("reset") || words.contains("broken pipe")) {
      return "connection-reset";
    } else if (words.contains("too many open")) {
      return "new-socket-limit";
    }
    return words.contains("too long") ? "datagram-too-large" : "unknown";
  }
}

package dev.cairn.component.wasi;

import static dev.cairn.component.wasi.Calls.await;
import static dev.cairn.component.wasi.Calls.call;
import static dev.cairn.component.wasi.Calls.error;
import static dev.cairn.component.wasi.Calls.loopbackPolicy;
import static dev.cairn.component.wasi.Calls.poller;
import static dev.cairn.component.wasi.Calls.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.files.FileSystemHost;
import dev.cairn.component.wasi.io.Allowance;
import dev.cairn.component.wasi.net.NetworkHost;
import dev.cairn.component.wasi.net.NetworkPolicy;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasi.internal.NetworkGrant;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SocketsTest {
  private final List<NetworkHost> hosts = new ArrayList<>();

  @AfterEach
  void closeAll() {
    hosts.forEach(NetworkHost::close);
  }

  private NetworkHost granted(String... grants) {
    hosts.add(
        new NetworkHost(
            loopbackPolicy(grants), poller(), new Meter(Limits.DEFAULT), new Allowance(2 << 20)));
    return hosts.get(hosts.size() - 1);
  }

  private static Variant loopback(int port) {
    return new Variant("ipv4", Map.of("port", port, "address", List.of(127, 0, 0, 1)));
  }

  private static Object bound(NetworkHost host, String protocol) {
    Object socket = call(host, "create-" + protocol + "-socket", "ipv4");
    call(socket, "start-bind", host, loopback(0));
    call(socket, "finish-bind");
    return socket;
  }

  private static int port(Object socket) {
    return (Integer) ((List<?>) ((Variant) call(socket, "local-address")).value()).get(0);
  }

  @Test
  void aGuestListensConnectsAndLosesNothingThatItWrote() {
    NetworkHost host = granted("127.0.0.1");
    Object listener = bound(host, "tcp");
    call(listener, "start-listen");
    call(listener, "finish-listen");
    assertThat(error(listener, "accept")).isEqualTo("would-block");
    Object client = call(host, "create-tcp-socket", "ipv4");
    call(client, "set-send-buffer-size", 4096L);
    call(client, "start-connect", host, loopback(port(listener)));
    await(client);
    Object out = ((List<?>) call(client, "finish-connect")).get(1);
    await(listener);
    List<?> accepted = (List<?>) call(listener, "accept");

    int sent = 0;
    for (; (Long) call(out, "check-write") > 0; sent += 60_000) {
      call(out, "write", (Object) new byte[60_000]);
    }
    call(client, "shutdown", "send");

    assertThat(readAll(accepted.get(1))).hasSize(sent);
  }

  @Test
  void theNetworkIsClosedBeyondWhatIsGranted() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getAllByName("127.0.0.1")[0])) {
      int port = server.getLocalPort();
      for (NetworkHost host :
          List.of(
              granted(), granted("127.0.0.1:" + (port ^ 1)), granted("db.test:" + (port ^ 1)))) {
        Object socket = call(host, "create-tcp-socket", "ipv4");
        assertThat(error(socket, "start-connect", host, loopback(port))).isEqualTo("access-denied");
        assertThat(error(socket, "start-bind", host, loopback(port))).isEqualTo("access-denied");
        assertThat(error(host, "resolve-addresses", host, "other.test")).isEqualTo("access-denied");
      }
      NetworkHost named = granted("DB.test:" + port);
      assertThat(error(bound(named, "tcp"), "start-listen")).isEqualTo("access-denied");
      Object addresses = call(named, "resolve-addresses", named, "db.test");
      await(addresses);
      assertThat(call(addresses, "resolve-next-address"))
          .isEqualTo(Optional.of(new Variant("ipv4", List.of(127, 0, 0, 1))));
      Object socket = call(named, "create-tcp-socket", "ipv4");
      call(socket, "start-connect", named, loopback(port));
      await(socket);
      assertThat((List<?>) call(socket, "finish-connect")).hasSize(2);
    }
  }

  /** The resolver is a mock, and nothing is sent to any of its answers. */
  @Test
  void aNameThatResolvesElsewhereDoesNotWidenAGrant() throws IOException {
    Deque<String> answers =
        new ArrayDeque<>(List.of("192.0.2.1", "127.0.0.1", "10.0.0.1", "169.254.0.1", "192.0.2.2"));
    NetworkPolicy policy =
        new NetworkPolicy(
            List.of(NetworkGrant.parse("api.test:443")),
            name -> InetAddress.getAllByName(answers.pop()));
    List<String> usable = new ArrayList<>();
    while (!answers.isEmpty()) {
      policy.addressesOf("api.test", 443).forEach(address -> usable.add(address.getHostAddress()));
    }
    assertThat(usable).containsExactly("192.0.2.1", "192.0.2.2");
    assertThat(policy.addressesOf("other.test", 443)).isEmpty();
  }

  @Test
  void datagramsGoOnlyToGrantedAddressesAndToThoseThatWrote() {
    Object server = bound(granted("127.0.0.1:0"), "udp");
    Object client = bound(granted("127.0.0.1:" + port(server)), "udp");
    List<?> serving = (List<?>) call(server, "stream", Optional.empty());
    List<?> asking = (List<?>) call(client, "stream", Optional.empty());
    List<?> toClient =
        List.of(
            Map.of("data", new byte[] {2}, "remote-address", Optional.of(loopback(port(client)))));
    assertThat(error(serving.get(1), "send", toClient)).isEqualTo("access-denied");

    call(
        asking.get(1),
        "send",
        List.of(
            Map.of("data", new byte[] {1}, "remote-address", Optional.of(loopback(port(server))))));
    await(serving.get(0));
    assertThat(call(serving.get(1), "send", toClient)).isEqualTo(1L);
    await(asking.get(0));

    List<?> datagram = (List<?>) ((List<?>) call(asking.get(0), "receive", 5L)).get(0);
    assertThat((byte[]) datagram.get(0)).containsExactly(2);
  }

  @Test
  void aSmallLimitAllowsFewerSockets() {
    NetworkHost host = granted("127.0.0.1");
    Object last = null;
    for (int i = 0; i < 32; i++) {
      last = bound(host, "udp");
    }
    Object socket = call(host, "create-tcp-socket", "ipv4");
    assertThat(error(socket, "start-bind", host, loopback(0))).isEqualTo("new-socket-limit");
    Calls.drop(last);
    assertThat(call(socket, "start-bind", host, loopback(0))).isNull();
  }

  @Test
  void anInternationalNameIsLookedUpInAscii() {
    NetworkHost host = granted("xn--bcher-kva.test");
    Object addresses = call(host, "resolve-addresses", host, "Bücher.test");
    await(addresses);
    assertThat(call(addresses, "resolve-next-address")).isNotEqualTo(Optional.empty());
    assertThat(error(host, "resolve-addresses", host, "a..b")).isEqualTo("invalid-argument");
  }

  @Test
  void optionsTakeAnyValueButOnlyInTheirState() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getAllByName("127.0.0.1")[0])) {
      NetworkHost host = granted("127.0.0.1");
      Object socket = call(host, "create-tcp-socket", "ipv4");
      call(socket, "start-connect", host, loopback(server.getLocalPort()));
      assertThat(error(socket, "set-listen-backlog-size", 1L)).isEqualTo("invalid-state");
      call(socket, "set-keep-alive-idle-time", 1L);
      call(socket, "set-keep-alive-interval", -1L);
      call(socket, "set-keep-alive-count", -1);
      assertThat(call(socket, "keep-alive-idle-time")).isEqualTo(1L);
    }
  }

  /** Linux takes options even after a reset, so here the socket is closed to refuse them. */
  @Test
  void aConnectionThatRefusesTheListenersOptionsIsAborted() throws IOException {
    NetworkHost host = granted("127.0.0.1");
    Object listener = bound(host, "tcp");
    call(listener, "set-keep-alive-enabled", true);
    call(listener, "start-listen");
    call(listener, "finish-listen");
    try (Socket peer = new Socket(InetAddress.getAllByName("127.0.0.1")[0], port(listener))) {
      await(listener);
      host.close();
      assertThat(error(listener, "accept")).isEqualTo("connection-aborted");
      assertThat(peer.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void aResetIsAnErrorOfTheNetworkAlone() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getAllByName("127.0.0.1")[0])) {
      NetworkHost host = granted("127.0.0.1");
      Object socket = call(host, "create-tcp-socket", "ipv4");
      call(socket, "start-connect", host, loopback(server.getLocalPort()));
      await(socket);
      Object in = ((List<?>) call(socket, "finish-connect")).get(0);
      try (Socket peer = server.accept()) {
        peer.setSoLinger(true, 0);
      }
      Object cause = ((Variant) error(in, "blocking-read", 1L)).value();
      assertThat(call(host, "network-error-code", cause))
          .isEqualTo(Optional.of("connection-reset"));
      assertThat(
              call(
                  new FileSystemHost(List.of(), poller(), null, null),
                  "filesystem-error-code",
                  cause))
          .isEqualTo(Optional.empty());
      assertThat(error(in, "read", 1L)).isEqualTo(Variant.of("closed"));
    }
  }
}

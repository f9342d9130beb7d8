package dev.cairn.component.wasi;

import static dev.cairn.component.wasi.Calls.call;
import static dev.cairn.component.wasi.Calls.loopbackPolicy;
import static dev.cairn.component.wasi.Calls.poller;
import static dev.cairn.component.wasi.Calls.readAll;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.http.HttpHost;
import dev.cairn.component.wasi.io.Allowance;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Outgoing requests to a server on loopback, whose certificate is for {@code api.test}. */
class HttpsClientTest {
  private static final String PASSWORD = "for-this-test";
  private static SSLContext original;
  private static SSLContext trusting;
  private static HttpsServer server;

  @BeforeAll
  static void start(@TempDir Path directory) throws Exception {
    Path file = directory.resolve("keys.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=api.test",
                "-ext",
                "san=dns:api.test",
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD)
            .redirectErrorStream(true)
            .start();
    String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    assertThat(keytool.waitFor()).as(output).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    trusting = SSLContext.getInstance("TLS");
    trusting.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    original = SSLContext.getDefault();
    server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(trusting));
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("secret".getBytes(UTF_8));
          exchange.close();
        });
    server.start();
  }

  @BeforeEach
  void trust() {
    SSLContext.setDefault(trusting);
  }

  @AfterAll
  static void stop() {
    SSLContext.setDefault(original);
    server.stop(0);
  }

  private static Object secure(HttpHost host, String authority) {
    Object request = HttpClientTest.request(host, authority);
    call(request, "set-scheme", Optional.of(Variant.of("HTTPS")));
    return request;
  }

  private static Object ask(String name) {
    HttpHost host = HttpClientTest.host(name);
    return HttpClientTest.outcome(
        call(
            host,
            "handle",
            secure(host, name + ":" + server.getAddress().getPort()),
            Optional.empty()));
  }

  @Test
  void aServerMustBeTrustedAndHaveTheName() {
    assertThat(readAll(call(call(ask("api.test"), "consume"), "stream"))).isEqualTo("secret");
    assertThat(ask("other.test")).isEqualTo(Variant.of("TLS-certificate-error"));
    SSLContext.setDefault(original);
    assertThat(ask("api.test")).isEqualTo(Variant.of("TLS-certificate-error"));
  }

  @Test
  @Timeout(60)
  void anAnswerEndsAnUploadThatTheServerHasStalled() throws Exception {
    try (ServerSocket stalling =
        trusting
            .getServerSocketFactory()
            .createServerSocket(0, 1, server.getAddress().getAddress())) {
      HttpHost host = new HttpHost(loopbackPolicy("api.test"), poller(), new Allowance(64 << 20));
      Object request = secure(host, "api.test:" + stalling.getLocalPort());
      Object body = call(request, "body");
      call(call(body, "write"), "blocking-write-and-flush", (Object) new byte[24 << 20]);
      Object future = call(host, "handle", request, Optional.empty());
      try (Socket peer = stalling.accept()) {
        assertThat(peer.getInputStream().read()).isEqualTo('P');
        // Time for the client to fill the connection. The outcome is the same if it has not.
        Thread.sleep(300);
        peer.getOutputStream().write("nonsense\r\n".getBytes(UTF_8));
        assertThat(HttpClientTest.outcome(future)).isEqualTo(Variant.of("HTTP-protocol-error"));
      }
    }
  }
}

package dev.cairn.component.wasi.http;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.value.Result;
import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Pollable;
import dev.cairn.core.internal.Detached;
import dev.cairn.wasi.internal.NetworkGrant;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * One outgoing request, as {@code future-incoming-response}. It has a connection and a thread of
 * its own. The JDK's client is not used, because it looks a name up again after the grant was
 * checked. Nothing follows a redirect or uses a proxy.
 */
final class ClientExchange implements Callee, Pollable, AutoCloseable {
  private final HttpHost host;
  private final RequestOptions options;
  private final boolean secure;
  private final String hostName;
  private final int port;
  private final Body requestBody;
  private final Body responseBody;

  private @Nullable Socket socket;
  private boolean cancelled;
  private volatile boolean sent;

  /** From when it arrives until the guest takes it, or drops this. */
  private ResponseReader.@Nullable Head response;

  private @Nullable HttpFailure failure;
  private boolean taken;

  private ClientExchange(
      HttpHost host,
      RequestOptions options,
      boolean secure,
      String hostName,
      int port,
      Body requestBody) {
    this.host = host;
    this.options = options;
    this.secure = secure;
    this.hostName = hostName;
    this.port = port;
    this.requestBody = requestBody;
    responseBody = new Body(host.allowance);
  }

  static ClientExchange start(HttpHost host, OutgoingMessage request, RequestOptions options)
      throws HttpFailure {
    String scheme = Objects.requireNonNullElse(request.text("scheme"), "https");
    boolean secure = scheme.equalsIgnoreCase("https");
    if (!request.isRequest() || !(secure || scheme.equalsIgnoreCase("http"))) {
      throw new HttpFailure("HTTP-protocol-error");
    }
    String authority = Objects.requireNonNullElse(request.text("authority"), "");
    Matcher parts = OutgoingMessage.AUTHORITY.matcher(authority);
    if (!parts.matches()) {
      throw new HttpFailure("HTTP-request-URI-invalid");
    }
    String hostName = NetworkGrant.normalHost(parts.group(1));
    int port =
        parts.group(2) == null || parts.group(2).isEmpty()
            ? (secure ? 443 : 80)
            : Integer.parseInt(parts.group(2));
    if (port > 0xffff || !host.policy.mayAsk(hostName, port)) {
      throw new HttpFailure(port > 0xffff ? "HTTP-request-URI-invalid" : "HTTP-request-denied");
    }

    host.allowance.check();
    // Only the threads hold the writer, so the request's head goes with them.
    RequestWriter writer = new RequestWriter(request, authority);
    ClientExchange exchange =
        new ClientExchange(host, options, secure, hostName, port, writer.body);
    host.exchanges.add(exchange);
    Detached.start(() -> exchange.run(writer), "cairn-http-client", 0);
    return exchange;
  }

  private void run(RequestWriter writer) {
    String timeout = "connection-timeout";
    try {
      Socket connection = connect();
      timeout = "connection-read-timeout";
      OutputStream out = new BufferedOutputStream(connection.getOutputStream());
      Detached.start(() -> send(writer, out), "cairn-http-client", 0);
      connection.setSoTimeout(options.millis("first-byte"));
      ResponseReader reader =
          new ResponseReader(connection.getInputStream(), writer.method.equals("HEAD"));
      arrive(reader.head());
      connection.setSoTimeout(options.millis("between-bytes"));
      if (responseBody.fillFrom(reader)) {
        responseBody.end(reader.trailers());
      }
      // Closing TLS waits for a write that is under way, which a server can stall for ever.
      if (sent) {
        connection.close();
      }
    } catch (IOException e) {
      fail(e instanceof HttpFailure known ? known : new HttpFailure(code(e, timeout)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      requestBody.abandon();
      disconnect();
      host.exchanges.remove(this);
      fail(new HttpFailure("connection-terminated"));
    }
  }

  private synchronized void arrive(ResponseReader.Head head) {
    if (!cancelled) {
      host.allowance.add(Fields.heapBytes(head.headers()));
      response = head;
      host.poller.wake();
    }
  }

  private synchronized ResponseReader.@Nullable Head takeResponse() {
    ResponseReader.Head head = response;
    response = null;
    host.allowance.giveBack(head == null ? 0 : Fields.heapBytes(head.headers()));
    return head;
  }

  /** Keeps the first failure, and ends whatever has not ended. */
  private synchronized void fail(HttpFailure cause) {
    HttpFailure first = Objects.requireNonNullElse(failure, cause);
    failure = first;
    responseBody.fail(first);
    host.poller.wake();
  }

  private static Variant code(IOException e, String timeout) {
    if (e instanceof UnknownHostException) {
      return new Variant(
          "DNS-error", List.of(Optional.of("address not available"), Optional.empty()));
    } else if (e instanceof SSLException) {
      boolean untrusted = e.getCause() instanceof CertificateException;
      return Variant.of(untrusted ? "TLS-certificate-error" : "TLS-protocol-error");
    } else if (e instanceof SocketTimeoutException) {
      return Variant.of(timeout);
    } else if (e instanceof NoRouteToHostException) {
      return Variant.of("destination-IP-unroutable");
    }
    return Variant.of(
        e instanceof ConnectException ? "connection-refused" : "connection-terminated");
  }

  private Socket connect() throws IOException {
    IOException last = new HttpFailure("HTTP-request-denied");
    for (InetAddress address : host.policy.addressesOf(hostName, port)) {
      Socket plain = newSocket();
      try {
        plain.connect(new InetSocketAddress(address, port), options.millis("connect"));
        plain.setTcpNoDelay(true);
        return secure ? handshake(plain) : plain;
      } catch (IOException e) {
        plain.close();
        last = e;
      }
    }
    throw last;
  }

  private synchronized Socket newSocket() throws HttpFailure {
    if (cancelled) {
      throw new HttpFailure("connection-terminated");
    }
    socket = new Socket(Proxy.NO_PROXY);
    return socket;
  }

  private Socket handshake(Socket plain) throws IOException {
    SSLSocket tls =
        (SSLSocket)
            ((SSLSocketFactory) SSLSocketFactory.getDefault())
                .createSocket(plain, hostName, port, true);
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    tls.setSSLParameters(parameters);
    tls.setSoTimeout(options.millis("connect"));
    tls.startHandshake();
    return tls;
  }

  private void send(RequestWriter writer, OutputStream out) {
    try {
      writer.send(out);
      sent = true;
    } catch (HttpFailure broken) {
      fail(broken);
      cancel();
    } catch (IOException refused) {
      // A server may answer without reading all of a request, so the reader decides what it means.
      requestBody.abandon();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Ends the connection and its threads. */
  synchronized void cancel() {
    cancelled = true;
    requestBody.abandon();
    responseBody.abandon();
    disconnect();
  }

  private synchronized void disconnect() {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException gone) {
      // Nobody is left who could be told.
    }
  }

  @Override
  public synchronized boolean isReady() {
    return taken || response != null || failure != null;
  }

  @Override
  public synchronized Object call(String name, Arguments arguments) {
    if (name.equals("subscribe")) {
      return host.poller.subscribe(this);
    }
    if (taken || !isReady()) {
      return taken ? Optional.of(Result.err()) : Optional.empty();
    }
    taken = true;
    ResponseReader.Head answer = takeResponse();
    return Optional.of(
        Result.ok(
            answer == null
                ? Result.err(requireNonNull(failure).code())
                : Result.ok(
                    new IncomingMessage(
                        host,
                        Map.of("status", answer.status()),
                        answer.headers(),
                        responseBody,
                        this::cancel))));
  }

  @Override
  public void close() {
    if (!taken) {
      cancel();
      takeResponse();
    }
  }
}

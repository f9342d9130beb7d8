package dev.cairn.component.wasi.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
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
  /** How long a request waits for its body to end, so that it can be sent with a length. */
  private static final long LINGER_MILLIS = 50;

  private final HttpHost host;
  private final RequestOptions options;
  private final boolean secure;
  private final String hostName;
  private final int port;
  private final String method;
  private final StringBuilder head = new StringBuilder();
  private final long declaredLength;
  private final Body requestBody;
  private final Body responseBody = new Body();

  private @Nullable Socket socket;
  private boolean cancelled;
  private volatile ResponseReader.@Nullable Head response;
  private volatile @Nullable HttpFailure failure;
  private boolean taken;

  private ClientExchange(HttpHost host, OutgoingMessage request, RequestOptions options)
      throws HttpFailure {
    this.host = host;
    this.options = options;
    String scheme = Objects.requireNonNullElse(request.text("scheme"), "https");
    secure = scheme.equalsIgnoreCase("https");
    if (!request.isRequest() || !(secure || scheme.equalsIgnoreCase("http"))) {
      throw new HttpFailure("HTTP-protocol-error");
    }
    String authority = Objects.requireNonNullElse(request.text("authority"), "");
    Matcher parts = OutgoingMessage.AUTHORITY.matcher(authority);
    if (!parts.matches()) {
      throw new HttpFailure("HTTP-request-URI-invalid");
    }
    hostName = NetworkGrant.normalHost(parts.group(1));
    port =
        parts.group(2) == null || parts.group(2).isEmpty()
            ? (secure ? 443 : 80)
            : Integer.parseInt(parts.group(2));
    if (port > 0xffff || !host.policy.mayAsk(hostName, port)) {
      throw new HttpFailure(port > 0xffff ? "HTTP-request-URI-invalid" : "HTTP-request-denied");
    }
    method = requireNonNull(request.text("method"));
    head.append(method).append(' ').append(target(request.text("path-with-query")));
    head.append(" HTTP/1.1\r\nhost: ").append(authority).append("\r\nconnection: close\r\n");
    head.append(lines(request.headers()));
    declaredLength = Fields.contentLength(request.headers());
    requestBody = request.takeBody();
  }

  static ClientExchange start(HttpHost host, OutgoingMessage request, RequestOptions options)
      throws HttpFailure {
    ClientExchange exchange = new ClientExchange(host, request, options);
    host.exchanges.add(exchange);
    Detached.start(exchange::run, "cairn-http-client", 0);
    return exchange;
  }

  /** Always a path, so that no server takes it for another's address and acts as a proxy. */
  private static String target(@Nullable String given) {
    String path = given == null ? "" : given.substring(0, (given + "#").indexOf('#'));
    StringBuilder target = new StringBuilder(path.startsWith("/") || path.equals("*") ? "" : "/");
    for (byte b : path.getBytes(UTF_8)) {
      target.append(
          b < 0 ? "%" + HexFormat.of().withUpperCase().toHexDigits(b) : String.valueOf((char) b));
    }
    return target.toString();
  }

  private static String lines(List<Map.Entry<String, String>> fields) {
    StringBuilder lines = new StringBuilder();
    fields.forEach(
        field -> lines.append(field.getKey()).append(": ").append(field.getValue()).append("\r\n"));
    return lines.toString();
  }

  private void run() {
    String timeout = "connection-timeout";
    try (Socket connection = connect()) {
      timeout = "connection-read-timeout";
      OutputStream out = new BufferedOutputStream(connection.getOutputStream());
      Detached.start(() -> send(out), "cairn-http-client", 0);
      connection.setSoTimeout(options.millis("first-byte"));
      ResponseReader reader =
          new ResponseReader(connection.getInputStream(), method.equals("HEAD"));
      response = reader.head();
      host.poller.wake();
      connection.setSoTimeout(options.millis("between-bytes"));
      if (responseBody.fillFrom(reader)) {
        responseBody.end(reader.trailers());
      }
    } catch (IOException e) {
      fail(e instanceof HttpFailure known ? known : new HttpFailure(code(e, timeout)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      requestBody.abandon();
      host.exchanges.remove(this);
      fail(new HttpFailure("connection-terminated"));
    }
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

  private void send(OutputStream out) {
    try {
      boolean usuallyEmpty = !List.of("POST", "PUT", "PATCH").contains(method);
      OptionalLong length = requestBody.awaitEnd(usuallyEmpty ? 20 * LINGER_MILLIS : LINGER_MILLIS);
      if (declaredLength >= 0 && length.orElse(declaredLength) != declaredLength) {
        throw new HttpFailure(
            new Variant("HTTP-request-body-size", Optional.of(length.getAsLong())));
      }
      boolean chunked =
          declaredLength < 0 && (length.isEmpty() || !requestBody.trailers().isEmpty());
      if (chunked) {
        head.append("transfer-encoding: chunked\r\n");
      } else if (declaredLength < 0 && (length.getAsLong() > 0 || !usuallyEmpty)) {
        head.append("content-length: ").append(length.getAsLong()).append("\r\n");
      }
      write(out, head + "\r\n");
      sendBody(out, chunked);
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

  private void sendBody(OutputStream out, boolean chunked)
      throws IOException, InterruptedException {
    while (true) {
      if (!requestBody.hasNews()) {
        out.flush();
      }
      byte[] bytes = requestBody.next();
      if (bytes == null) {
        break;
      }
      write(out, chunked ? Integer.toHexString(bytes.length) + "\r\n" : "");
      out.write(bytes);
      write(out, chunked ? "\r\n" : "");
    }
    if (chunked && !requestBody.isAbandoned()) {
      write(out, "0\r\n" + lines(requestBody.trailers()) + "\r\n");
    }
    out.flush();
  }

  private static void write(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }

  /** Ends the connection and its threads. */
  synchronized void cancel() {
    cancelled = true;
    requestBody.abandon();
    responseBody.abandon();
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException gone) {
      // Nobody is left who could be told.
    }
  }

  @Override
  public boolean isReady() {
    return response != null || failure != null;
  }

  @Override
  public Object call(String name, Arguments arguments) {
    if (name.equals("subscribe")) {
      return host.poller.subscribe(this);
    }
    if (taken || !isReady()) {
      return taken ? Optional.of(Result.err()) : Optional.empty();
    }
    taken = true;
    ResponseReader.Head answer = response;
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
    }
  }
}

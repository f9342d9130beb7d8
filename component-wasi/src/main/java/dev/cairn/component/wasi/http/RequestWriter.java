package dev.cairn.component.wasi.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cairn.component.value.Variant;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Writes an HTTP/1.1 request (RFC 9112), whose body may still be coming. */
final class RequestWriter {
  /** How long a request waits for its body to end, so that it can be sent with a length. */
  private static final long LINGER_MILLIS = 50;

  final String method;
  private final StringBuilder head = new StringBuilder();
  private final long declaredLength;
  final Body body;

  RequestWriter(OutgoingMessage request, String authority) throws HttpFailure {
    method = requireNonNull(request.text("method"));
    head.append(method).append(' ').append(target(request.text("path-with-query")));
    head.append(" HTTP/1.1\r\nhost: ").append(authority).append("\r\nconnection: close\r\n");
    head.append(lines(request.headers()));
    declaredLength = Fields.contentLength(request.headers());
    body = request.takeBody();
  }

  /** Always a path, so that no server takes it for another's address and acts as a proxy. */
  private static String target(@Nullable String given) {
    String path = given == null ? "" : given.substring(0, (given + "#").indexOf('#'));
    return (path.startsWith("/") || path.equals("*") ? "" : "/")
        + Targets.escape(path.getBytes(UTF_8));
  }

  private static String lines(List<Map.Entry<String, String>> fields) {
    StringBuilder lines = new StringBuilder();
    fields.forEach(
        field -> lines.append(field.getKey()).append(": ").append(field.getValue()).append("\r\n"));
    return lines.toString();
  }

  void send(OutputStream out) throws IOException, InterruptedException {
    boolean usuallyEmpty = !List.of("POST", "PUT", "PATCH").contains(method);
    OptionalLong length = body.awaitEnd(usuallyEmpty ? 20 * LINGER_MILLIS : LINGER_MILLIS);
    if (declaredLength >= 0 && length.orElse(declaredLength) != declaredLength) {
      throw new HttpFailure(new Variant("HTTP-request-body-size", Optional.of(length.getAsLong())));
    }
    boolean chunked = declaredLength < 0 && (length.isEmpty() || !body.trailers().isEmpty());
    if (chunked) {
      head.append("transfer-encoding: chunked\r\n");
    } else if (declaredLength < 0 && (length.getAsLong() > 0 || !usuallyEmpty)) {
      head.append("content-length: ").append(length.getAsLong()).append("\r\n");
    }
    write(out, head + "\r\n");
    sendBody(out, chunked);
  }

  private void sendBody(OutputStream out, boolean chunked)
      throws IOException, InterruptedException {
    while (true) {
      if (!body.hasNews()) {
        out.flush();
      }
      byte[] bytes = body.next();
      if (bytes == null) {
        break;
      }
      write(out, chunked ? Integer.toHexString(bytes.length) + "\r\n" : "");
      out.write(bytes);
      write(out, chunked ? "\r\n" : "");
    }
    if (chunked && !body.isAbandoned()) {
      write(out, "0\r\n" + lines(body.trailers()) + "\r\n");
    }
    out.flush();
  }

  private static void write(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }
}

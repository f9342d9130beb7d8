package dev.cairn.component.wasi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import dev.cairn.component.wasi.http.Targets;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An exchange of the JDK's server. A client that stalls in a read or a write loses its connection.
 */
@SuppressWarnings("try") // A Patience works by being open.
final class JdkExchange implements Exchange {
  private final HttpExchange exchange;

  JdkExchange(HttpExchange exchange) {
    this.exchange = exchange;
  }

  @Override
  public String method() {
    return exchange.getRequestMethod();
  }

  @Override
  public String target() {
    URI uri = exchange.getRequestURI();
    String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
    String target = uri.isAbsolute() ? uri.getRawPath() + query : uri.toString();
    // The JDK gives a character for each byte, and lets most of those past ASCII through.
    return Targets.escape(target.getBytes(ISO_8859_1));
  }

  @Override
  public String scheme() {
    return exchange instanceof HttpsExchange ? "https" : "http";
  }

  @Override
  public List<Map.Entry<String, String>> headers() {
    List<Map.Entry<String, String>> headers = new ArrayList<>();
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> values.forEach(value -> headers.add(Map.entry(name, value))));
    URI uri = exchange.getRequestURI();
    if (uri.isAbsolute() && uri.getRawAuthority() != null) {
      // The target's own host counts (RFC 9112, section 3.2.2).
      headers.removeIf(header -> header.getKey().equalsIgnoreCase("host"));
      headers.add(Map.entry("host", uri.getRawAuthority()));
    }
    return headers;
  }

  @Override
  public @Nullable InputStream body() {
    String length = exchange.getRequestHeaders().getFirst("content-length");
    if ((length == null || length.equals("0"))
        && !exchange.getRequestHeaders().containsKey("transfer-encoding")) {
      return null;
    }
    return new FilterInputStream(exchange.getRequestBody()) {
      @Override
      public int read(byte[] bytes, int offset, int count) throws IOException {
        try (Patience patience = new Patience()) {
          return in.read(bytes, offset, count);
        }
      }
    };
  }

  @Override
  public OutputStream respond(int status, List<Map.Entry<String, String>> headers, long length)
      throws IOException {
    headers.forEach(
        header -> exchange.getResponseHeaders().add(header.getKey(), header.getValue()));
    try (Patience patience = new Patience()) {
      // To the JDK, 0 means that the length is not known, and -1 that there is no body.
      exchange.sendResponseHeaders(status, length == 0 ? -1 : Math.max(length, 0));
    }
    if (length == 0) {
      exchange.close();
      return OutputStream.nullOutputStream();
    }
    return new FilterOutputStream(exchange.getResponseBody()) {
      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        try (Patience patience = new Patience()) {
          out.write(bytes, offset, count);
        }
      }

      @Override
      public void flush() throws IOException {
        try (Patience patience = new Patience()) {
          out.flush();
        }
      }

      @Override
      public void close() {
        try (Patience patience = new Patience()) {
          exchange.close();
        }
      }
    };
  }
}

package dev.cairn.component.wasi.http;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code outgoing-request} or {@code outgoing-response}. */
final class OutgoingMessage implements Callee, AutoCloseable {
  static final List<String> METHODS =
      List.of("get", "head", "post", "put", "delete", "connect", "options", "trace", "patch");

  private static final int LONGEST_TEXT = 16 << 10;
  private static final int HEAP_BYTES = 512;
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+");
  private static final Pattern PATH = Pattern.compile("[^\\x00-\\x20\\x7f]*+");

  /** A host and a port. */
  static final Pattern AUTHORITY =
      Pattern.compile("(\\[[0-9A-Fa-f:.]++\\]|[A-Za-z0-9._~-]++)(?::([0-9]{0,5}))?");

  private final HttpHost host;
  private final Fields headers;
  private final boolean isRequest;
  private final Map<String, Object> properties = new HashMap<>();
  private @Nullable Body body;
  private long held;

  OutgoingMessage(HttpHost host, Fields headers, boolean isRequest) {
    this.host = host;
    this.headers = headers;
    this.isRequest = isRequest;
    hold(HEAP_BYTES);
    if (isRequest) {
      properties.put("method", Variant.of("get"));
      for (String name : List.of("path-with-query", "scheme", "authority")) {
        properties.put(name, Optional.empty());
      }
    } else {
      properties.put("status-code", 200);
    }
  }

  private void hold(long bytes) {
    host.allowance.take(bytes);
    held += bytes;
  }

  @Override
  public @Nullable Object call(String name, Arguments arguments) {
    if (name.equals("headers") || name.equals("body")) {
      return name.equals("body") ? openBody() : headers.view();
    }
    String property = name.startsWith("set-") ? name.substring("set-".length()) : name;
    Object old = properties.get(property);
    if (old == null) {
      throw Callee.unknown(name);
    }
    if (property.equals(name)) {
      return old;
    }
    Object value = arguments.get(0, old.getClass());
    String text = text(value);
    if (text != null && (text.length() > LONGEST_TEXT || !isValid(property, text))) {
      throw new Refusal(null);
    }
    hold(2L * (String.valueOf(text).length() - String.valueOf(text(old)).length()));
    properties.put(property, value);
    return null;
  }

  private static boolean isValid(String property, String text) {
    return switch (property) {
      case "method" -> Fields.isToken(text);
      case "scheme" -> SCHEME.matcher(text).matches();
      case "authority" -> AUTHORITY.matcher(text).matches();
      case "path-with-query" -> PATH.matcher(text).matches();
      default -> text.matches("[1-9][0-9][0-9]");
    };
  }

  /** A property as it is written in a message, or null if it has none. */
  private static @Nullable String text(@Nullable Object value) {
    Object present = value instanceof Optional<?> option ? option.orElse(null) : value;
    if (present instanceof Variant named) {
      return named.value() == null ? named.label().toUpperCase(Locale.ROOT) : text(named.value());
    }
    return present == null ? null : present.toString();
  }

  @Nullable String text(String property) {
    return text(properties.get(property));
  }

  boolean isRequest() {
    return isRequest;
  }

  private OutgoingBody openBody() {
    if (body != null) {
      throw new Refusal(null);
    }
    long length;
    try {
      length = Fields.contentLength(headers.entries());
    } catch (HttpFailure reportedWhenItIsSent) {
      length = -1;
    }
    body = new Body(host.allowance, host.poller);
    return new OutgoingBody(
        host, body, length, isRequest ? "HTTP-request-body-size" : "HTTP-response-body-size");
  }

  List<Map.Entry<String, String>> headers() {
    return headers.entries();
  }

  /** Gives the body to whoever sends the message. */
  Body takeBody() {
    Body taken = body != null ? body : Body.empty();
    body = null;
    taken.attachReader();
    return taken;
  }

  @Override
  public void close() {
    headers.close();
    host.allowance.giveBack(held);
    held = 0;
    // A guest that declares a borrow where WASI takes ownership still has its handle.
    properties.clear();
    if (body != null) {
      body.abandon();
    }
  }
}

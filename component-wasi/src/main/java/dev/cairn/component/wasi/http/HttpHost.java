package dev.cairn.component.wasi.http;

import dev.cairn.component.value.Result;
import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Allowance;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.io.StreamError;
import dev.cairn.component.wasi.net.NetworkPolicy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One guest's part of {@code wasi:http} that is no resource's method. */
public final class HttpHost implements Callee {
  private static final int MOST_REQUESTS = 64;
  private static final int FEWEST_REQUESTS = 4;

  /** About what a connection's buffers take, with TLS. */
  private static final int REQUEST_BYTES = 128 << 10;

  final Poller poller;
  final Allowance allowance;
  final NetworkPolicy policy;
  final Set<ClientExchange> exchanges = ConcurrentHashMap.newKeySet();

  public HttpHost(NetworkPolicy policy, Poller poller, Allowance allowance) {
    this.policy = policy;
    this.poller = poller;
    this.allowance = allowance;
  }

  @Override
  public @Nullable Object call(String name, Arguments arguments) {
    switch (name) {
      case "[static]outgoing-body.finish" ->
          arguments.get(0, OutgoingBody.class).finish(arguments.option(1));
      case "[static]response-outparam.set" ->
          arguments.get(0, Reply.class).set(arguments.get(1, Result.class), poller);
      default -> {
        return make(name, arguments);
      }
    }
    return null;
  }

  private Object make(String name, Arguments arguments) {
    return switch (name) {
      case "[constructor]fields" -> new Fields(allowance, List.of(), true);
      case "[static]fields.from-list" -> Fields.fromList(allowance, arguments.list(0));
      case "[constructor]outgoing-request" ->
          new OutgoingMessage(this, arguments.get(0, Fields.class), true);
      case "[constructor]outgoing-response" ->
          new OutgoingMessage(this, arguments.get(0, Fields.class), false);
      case "[constructor]request-options" -> new RequestOptions();
      case "[static]incoming-body.finish" -> arguments.get(0, IncomingBody.class).finish();
      case "http-error-code" ->
          Optional.ofNullable(arguments.get(0, StreamError.class).code())
              .filter(Variant.class::isInstance);
      case "handle" -> send(arguments.get(0, OutgoingMessage.class), arguments.option(1));
      default -> throw Callee.unknown(name);
    };
  }

  private Callee send(OutgoingMessage request, Optional<?> options) {
    try (request) {
      if (exchanges.size() >= allowance.share(REQUEST_BYTES, FEWEST_REQUESTS, MOST_REQUESTS)) {
        throw new HttpFailure("connection-limit-reached");
      }
      return ClientExchange.start(
          this,
          request,
          options.isPresent()
              ? Arguments.as(options.get(), RequestOptions.class)
              : new RequestOptions());
    } catch (HttpFailure failure) {
      throw failure.refusal();
    }
  }

  /**
   * Whether a request may reach a guest (RFC 9112, section 3.2). Guests join the host and the
   * target to a URL, so a host with a slash would choose another path than a proxy in front has
   * seen.
   */
  public static boolean isWellFormed(
      String method, String target, List<Map.Entry<String, String>> headers) {
    List<String> hosts = Fields.valuesOf(headers, "host");
    return Fields.isToken(method)
        && (target.startsWith("/") || target.equals("*"))
        && hosts.size() < 2
        && (hosts.isEmpty()
            || hosts.get(0).isEmpty()
            || OutgoingMessage.AUTHORITY.matcher(hosts.get(0)).matches());
  }

  /** The {@code incoming-request} for a handler. */
  public Object request(
      String method,
      String scheme,
      String target,
      List<Map.Entry<String, String>> headers,
      Body body) {
    String lower = method.toLowerCase(Locale.ROOT);
    boolean known =
        OutgoingMessage.METHODS.contains(lower) && method.equals(lower.toUpperCase(Locale.ROOT));
    boolean isWeb = scheme.equalsIgnoreCase("http") || scheme.equalsIgnoreCase("https");
    List<String> hosts = Fields.valuesOf(headers, "host");
    Map<String, Object> properties =
        Map.of(
            "method", known ? Variant.of(lower) : new Variant("other", method),
            "scheme",
                Optional.of(
                    isWeb
                        ? Variant.of(scheme.toUpperCase(Locale.ROOT))
                        : new Variant("other", scheme)),
            "authority",
                Optional.of(hosts.isEmpty() || hosts.get(0).isEmpty() ? "localhost" : hosts.get(0)),
            "path-with-query", Optional.of(target));
    return new IncomingMessage(this, properties, headers, body, () -> {});
  }

  public void close() {
    for (ClientExchange exchange : List.copyOf(exchanges)) {
      exchange.cancel();
    }
  }
}

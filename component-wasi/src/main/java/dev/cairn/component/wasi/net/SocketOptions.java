package dev.cairn.component.wasi.net;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Refusal;
import java.io.IOException;
import java.net.SocketOption;
import java.net.StandardSocketOptions;
import java.nio.channels.NetworkChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a guest has set on a socket, which may not exist yet. The JDK has no way to set a hop limit,
 * so that is only remembered.
 */
final class SocketOptions {
  private static final long MOST_BUFFER_BYTES = 4 << 20;
  private static final int MOST_PROBE_SECONDS = 32767;
  private static final int MOST_PROBES = 127;
  private static final Map<String, String> PROBE_OPTIONS =
      Map.of(
          "TCP_KEEPIDLE",
          "keep-alive-idle-time",
          "TCP_KEEPINTERVAL",
          "keep-alive-interval",
          "TCP_KEEPCOUNT",
          "keep-alive-count");
  private static final Map<String, Object> DEFAULTS =
      Map.of(
          "keep-alive-enabled",
          false,
          "keep-alive-idle-time",
          Duration.ofHours(2).toNanos(),
          "keep-alive-interval",
          Duration.ofSeconds(75).toNanos(),
          "keep-alive-count",
          9,
          "hop-limit",
          64,
          "unicast-hop-limit",
          64,
          "receive-buffer-size",
          128L << 10,
          "send-buffer-size",
          128L << 10,
          "listen-backlog-size",
          128L);

  private final Map<String, Object> values = new HashMap<>();

  /** Carries out a getter or a setter. */
  @Nullable Object call(String name, Arguments arguments, @Nullable NetworkChannel channel)
      throws IOException {
    String option = name.startsWith("set-") ? name.substring("set-".length()) : name;
    if (!DEFAULTS.containsKey(option)) {
      throw Callee.unknown(name);
    }
    if (option.equals(name)) {
      return values.getOrDefault(option, DEFAULTS.get(option));
    }
    Object value = arguments.get(0, requireNonNull(DEFAULTS.get(option)).getClass());
    if (value instanceof Number number && number.longValue() == 0) {
      throw new Refusal("invalid-argument");
    }
    values.put(
        option,
        option.endsWith("-size")
            ? (Object) Math.min(arguments.number(0), MOST_BUFFER_BYTES)
            : value);
    if (channel != null) {
      applyTo(channel);
    }
    return null;
  }

  void applyTo(NetworkChannel channel) throws IOException {
    if (values.get("receive-buffer-size") instanceof Long size) {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, size.intValue());
    }
    if (values.get("send-buffer-size") instanceof Long size
        && !(channel instanceof ServerSocketChannel)) {
      channel.setOption(StandardSocketOptions.SO_SNDBUF, size.intValue());
    }
    if (values.get("keep-alive-enabled") instanceof Boolean enabled
        && channel instanceof SocketChannel) {
      channel.setOption(StandardSocketOptions.SO_KEEPALIVE, enabled);
    }
    if (channel instanceof SocketChannel && !values.isEmpty()) {
      timeProbes(channel);
    }
  }

  /** These options are found by name, since not every system has them, nor every JDK its module. */
  private void timeProbes(NetworkChannel channel) throws IOException {
    for (SocketOption<?> option : channel.supportedOptions()) {
      Object value = values.get(PROBE_OPTIONS.getOrDefault(option.name(), ""));
      if (value != null) {
        long number = Arguments.unsigned(value);
        long wanted =
            value instanceof Long
                ? Math.min((number - 1) / 1_000_000_000 + 1, MOST_PROBE_SECONDS)
                : Math.min(number, MOST_PROBES);
        set(channel, option, (int) wanted);
      }
    }
  }

  private static <T> void set(NetworkChannel channel, SocketOption<T> option, Object value)
      throws IOException {
    channel.setOption(option, option.type().cast(value));
  }

  int backlog() {
    return values.get("listen-backlog-size") instanceof Long size ? size.intValue() : 128;
  }

  void inherit(SocketOptions listener) {
    values.putAll(listener.values);
  }
}

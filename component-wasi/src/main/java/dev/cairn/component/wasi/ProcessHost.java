package dev.cairn.component.wasi;

import dev.cairn.component.runtime.Store;
import dev.cairn.component.value.Result;
import dev.cairn.component.wasi.files.FileValues;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.HandleStreams;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.StandardStream;
import dev.cairn.wasi.internal.Preview1;
import dev.cairn.wasi.internal.RelativeGrants;
import dev.cairn.wasi.internal.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One guest's {@code wasi:cli}, {@code wasi:clocks} and {@code wasi:random}. */
final class ProcessHost {
  private static final long RESOLUTION_NANOS = 1000;

  /** The terminal resources have no methods. */
  private static final Callee TERMINAL =
      (name, arguments) -> {
        throw Callee.unknown(name);
      };

  private final Preview1 process;
  private final Settings settings;
  private final Store store;
  private final Poller poller;
  private final Budget budget;
  private final @Nullable StandardStream[] streams = new StandardStream[3];

  ProcessHost(Preview1 process, Store store, Poller poller, Budget budget) {
    this.process = process;
    this.settings = process.settings();
    this.store = store;
    this.poller = poller;
    this.budget = budget;
  }

  Object cli(String name, Arguments arguments) {
    return switch (name) {
      case "get-arguments" -> settings.arguments();
      case "get-environment" -> environment();
      case "initial-cwd" -> Optional.empty();
      case "exit" -> throw process.exit(arguments.get(0, Result.class).isOk() ? 0 : 1);
      case "exit-with-code" -> throw process.exit((int) arguments.number(0));
      case "get-stdin" -> HandleStreams.source(stream(0), poller, budget);
      case "get-stdout" -> HandleStreams.sink(stream(1), poller, budget);
      case "get-stderr" -> HandleStreams.sink(stream(2), poller, budget);
      case "get-terminal-stdin" -> terminal(0);
      case "get-terminal-stdout" -> terminal(1);
      case "get-terminal-stderr" -> terminal(2);
      default -> throw Callee.unknown(name);
    };
  }

  private List<Object> environment() {
    List<Object> pairs = new ArrayList<>();
    for (String variable :
        RelativeGrants.withCurrentDirectory(settings.environment(), settings.grants())) {
      pairs.add(List.of(variable.split("=", 2)));
    }
    return pairs;
  }

  private StandardStream stream(int number) {
    StandardStream stream = streams[number];
    if (stream == null) {
      stream = settings.standardStream(number);
      streams[number] = stream;
    }
    return stream;
  }

  private Optional<Object> terminal(int number) {
    return stream(number).isTerminal() ? Optional.of(TERMINAL) : Optional.empty();
  }

  Object monotonicClock(String name, Arguments arguments) {
    long now = settings.clock().monotonicNanos();
    return switch (name) {
      case "now" -> Long.valueOf(now);
      case "resolution" -> Long.valueOf(RESOLUTION_NANOS);
      case "subscribe-instant" -> poller.subscribe(poller.timer(arguments.number(0)));
      case "subscribe-duration" ->
          poller.subscribe(poller.timer(now + Math.min(arguments.number(0), Long.MAX_VALUE - now)));
      default -> throw Callee.unknown(name);
    };
  }

  /** The wall clock and the time zone, which is UTC so as to tell nothing of the host. */
  Object wallClock(String name) {
    return switch (name) {
      case "now" -> FileValues.datetime(Math.max(0, settings.clock().realtimeNanos()));
      case "resolution" -> FileValues.datetime(RESOLUTION_NANOS);
      case "display" -> List.of(0, "UTC", false);
      case "utc-offset" -> Integer.valueOf(0);
      default -> throw Callee.unknown(name);
    };
  }

  Object random(String name, Arguments arguments) {
    return switch (name) {
      case "get-random-bytes", "get-insecure-random-bytes" -> randomBytes(arguments.number(0));
      case "get-random-u64", "get-insecure-random-u64" -> Long.valueOf(randomLong());
      case "insecure-seed" -> List.of(randomLong(), randomLong());
      default -> throw Callee.unknown(name);
    };
  }

  private long randomLong() {
    return ByteBuffer.wrap(randomBytes(Long.BYTES)).getLong();
  }

  private byte[] randomBytes(long count) {
    long limit = Math.min(store.bufferLimit(), 64 << 20);
    if (count > limit) {
      throw new MemoryLimitException(count + " random bytes are past the limit of " + limit);
    }
    store.chargeBytes(count);
    byte[] bytes = new byte[(int) count];
    try {
      settings.fillWithRandom(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes;
  }

  void close() {
    for (StandardStream stream : streams) {
      if (stream != null) {
        stream.close();
      }
    }
  }
}

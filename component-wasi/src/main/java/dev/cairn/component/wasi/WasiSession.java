package dev.cairn.component.wasi;

import dev.cairn.component.runtime.Func;
import dev.cairn.component.runtime.Glue;
import dev.cairn.component.runtime.Host;
import dev.cairn.component.runtime.Store;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Refusal;
import dev.cairn.component.wasi.io.Results;
import dev.cairn.component.wasi.io.StreamCall;
import dev.cairn.component.wasi.net.NetworkPolicy;
import dev.cairn.wasi.internal.Preview1;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Links one instance to WASI 0.2, and takes each call to the part that it belongs to. */
final class WasiSession implements Host.Session {
  /** The interfaces of each package. */
  private static final Map<String, Set<String>> INTERFACES =
      Map.of(
          "wasi:io", Set.of("error", "poll", "streams"),
          "wasi:cli",
              Set.of(
                  "environment",
                  "exit",
                  "stdin",
                  "stdout",
                  "stderr",
                  "terminal-stdin",
                  "terminal-stdout",
                  "terminal-stderr"),
          "wasi:clocks", Set.of("monotonic-clock", "wall-clock", "timezone"),
          "wasi:random", Set.of("random", "insecure", "insecure-seed"),
          "wasi:filesystem", Set.of("types", "preopens"),
          "wasi:sockets",
              Set.of(
                  "network",
                  "instance-network",
                  "ip-name-lookup",
                  "tcp",
                  "tcp-create-socket",
                  "udp",
                  "udp-create-socket"),
          "wasi:http", Set.of("types", "outgoing-handler"));

  private final Preview1 shared;
  private final NetworkPolicy policy;
  private final Store store;
  private @Nullable GuestState state;

  WasiSession(Preview1 shared, NetworkPolicy policy, Store store) {
    this.shared = shared;
    this.policy = policy;
    this.store = store;
  }

  GuestState state() {
    if (state == null) {
      state = new GuestState(shared, policy, store);
    }
    return state;
  }

  @Override
  public @Nullable Func function(String instance, String name, FuncType type) {
    if (!instance.startsWith("wasi:") || instance.contains("#")) {
      return null;
    }
    ExternName id = ExternName.parse(instance);
    boolean known =
        INTERFACES.getOrDefault(id.owner(), Set.of()).contains(id.label())
            && (id.version().isEmpty() || id.compatible().endsWith("@0.2"));
    return known ? new WasiFunction(id, name, type) : null;
  }

  @Override
  public void clear() {
    GuestState ending = state;
    state = null;
    if (ending != null) {
      ending.close();
    }
  }

  private final class WasiFunction extends Func {
    private final ExternName in;
    private final String name;
    private final FuncType type;

    /** Null unless it is a resource's method. */
    private final @Nullable String method;

    WasiFunction(ExternName in, String name, FuncType type) {
      this.in = in;
      this.name = name;
      this.type = type;
      this.method = name.startsWith("[method]") ? name.substring(name.indexOf('.') + 1) : null;
    }

    @Override
    public @Nullable Object call(@Nullable Object[] values) {
      try {
        return Results.success(name, type, perform(values));
      } catch (Refusal refusal) {
        return Results.failure(name, type, refusal);
      }
    }

    @Override
    protected Glue lower(FuncType declared, Store caller) {
      Glue direct = StreamCall.of(name, declared);
      return direct != null ? direct : super.lower(declared, caller);
    }

    private @Nullable Object perform(@Nullable Object[] values) {
      if (method != null) {
        if (!(values[0] instanceof Callee resource)) {
          throw Callee.unknown(name);
        }
        return resource.call(method, new Arguments(values, 1));
      }
      Arguments arguments = new Arguments(values, 0);
      GuestState guest = state();
      return switch (in.owner()) {
        case "wasi:io" -> guest.poller.poll(arguments.list(0));
        case "wasi:cli" -> guest.process.cli(name, arguments);
        case "wasi:clocks" ->
            in.label().equals("monotonic-clock")
                ? guest.process.monotonicClock(name, arguments)
                : guest.process.wallClock(name);
        case "wasi:random" -> guest.process.random(name, arguments);
        case "wasi:filesystem" -> guest.files().call(name, arguments);
        case "wasi:sockets" -> guest.network().call(name, arguments);
        default -> guest.http().call(name, arguments);
      };
    }
  }
}

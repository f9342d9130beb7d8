package dev.cairn.wasi;

import dev.cairn.core.files.Grant;
import dev.cairn.core.files.HostNames;
import dev.cairn.wasi.internal.GuestClock;
import dev.cairn.wasi.internal.NetworkGrant;
import dev.cairn.wasi.internal.Settings;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmFunction;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The module {@code wasi_snapshot_preview1}. A guest gets what the builder grants and nothing else:
 * by default no argument, variable or file, an empty input, and output that goes nowhere.
 *
 * <pre>{@code
 * Wasi wasi = Wasi.builder().arguments("app").directory(data, "/data").stdout(System.out).build();
 * try (Instance instance = module.instantiate(Imports.builder().add(wasi).build())) {
 *   int status = Wasi.start(instance);
 * }
 * }</pre>
 *
 * <p>A {@code Wasi} can serve many instances. Each has its own descriptors, which are closed with
 * it; they share the streams, the clock and the random source. The streams are never closed.
 */
public final class Wasi implements HostModule {
  private final Settings settings;

  private Wasi(Settings settings) {
    this.settings = settings;
  }

  /** A builder that grants nothing yet. */
  public static Builder builder() {
    return new Builder();
  }

  /** Runs a command's {@code _start}, ends its threads, and returns its exit status. */
  public static int start(Instance command) {
    try {
      try {
        command.function("_start").call();
      } finally {
        command.endThreads();
      }
      return 0;
    } catch (WasiExitException exit) {
      return exit.status();
    }
  }

  /** Calls a reactor's {@code _initialize}, if it has one. Do this once, before any other call. */
  public static void initialize(Instance reactor) {
    Optional<WasmFunction> initialize = reactor.findFunction("_initialize");
    if (initialize.isPresent()) {
      initialize.get().call();
    }
  }

  @Override
  public String name() {
    return Version.PREVIEW_1.module;
  }

  /** The version before preview 1, {@code wasi_unstable}. */
  @Override
  public List<String> otherNames() {
    return List.of(Version.UNSTABLE.module);
  }

  @Override
  public OptionalInt threads() {
    return OptionalInt.of(settings.threads());
  }

  @Override
  public Session open() {
    return new WasiSession(settings);
  }

  private record ChosenClock(WasiClock clock) implements GuestClock {
    @Override
    public long realtimeNanos() {
      return clock.realtimeNanos();
    }

    @Override
    public long monotonicNanos() {
      return clock.monotonicNanos();
    }

    @Override
    public void sleep(long nanos) throws InterruptedException {
      clock.sleep(nanos);
    }
  }

  /** Collects what a guest is granted. */
  public static final class Builder {
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, String> environment = new LinkedHashMap<>();
    private final List<Grant> grants = new ArrayList<>();
    private final List<NetworkGrant> network = new ArrayList<>();
    private InputStream stdin = new ByteArrayInputStream(new byte[0]);
    private OutputStream stdout = OutputStream.nullOutputStream();
    private OutputStream stderr = OutputStream.nullOutputStream();
    private int terminals;
    private WasiClock clock = WasiClock.system();
    private @Nullable RandomGenerator random;

    private int threads;

    private Builder() {}

    /** Adds arguments. The first is the program's name. */
    public Builder arguments(String... arguments) {
      return arguments(List.of(arguments));
    }

    /** Adds arguments. The first is the program's name. */
    public Builder arguments(List<String> arguments) {
      for (String argument : arguments) {
        this.arguments.add(withoutNul(argument));
      }
      return this;
    }

    /** Sets an environment variable. */
    public Builder environment(String name, String value) {
      if (name.isEmpty() || name.contains("=")) {
        throw new IllegalArgumentException("not a variable's name: '" + name + "'");
      }
      environment.put(withoutNul(name), withoutNul(value));
      return this;
    }

    /** Grants a directory of any file system, which the guest sees as {@code guestPath}. */
    public Builder directory(Path host, String guestPath) {
      return grant(host, guestPath, false);
    }

    /** Grants a directory in which the guest can change nothing. */
    public Builder readOnlyDirectory(Path host, String guestPath) {
      return grant(host, guestPath, true);
    }

    /** Sets standard input. A guest can seek a {@code FileInputStream} that is at its start. */
    public Builder stdin(InputStream stdin) {
      this.stdin = stdin;
      return this;
    }

    /** Sets standard output, which is flushed after each of the guest's writes. */
    public Builder stdout(OutputStream stdout) {
      this.stdout = stdout;
      return this;
    }

    /** Sets standard error, which is flushed after each of the guest's writes. */
    public Builder stderr(OutputStream stderr) {
      this.stderr = stderr;
      return this;
    }

    /** Says which streams are terminals, for the guest's {@code isatty}. By default none is. */
    public Builder terminals(boolean stdin, boolean stdout, boolean stderr) {
      terminals = (stdin ? 1 : 0) | (stdout ? 2 : 0) | (stderr ? 4 : 0);
      return this;
    }

    /** Replaces the system's clocks. */
    public Builder clock(WasiClock clock) {
      this.clock = clock;
      return this;
    }

    /** Replaces the system's secure random source, for example to repeat a run. */
    public Builder random(RandomGenerator random) {
      this.random = random;
      return this;
    }

    /**
     * Lets a guest have so many threads at once beside its first, through wasi-threads. By default
     * it may have none, and every spawn fails.
     */
    public Builder threads(int most) {
      if (most < 0) {
        throw new IllegalArgumentException("the count of threads is negative: " + most);
      }
      threads = most;
      return this;
    }

    /**
     * Lets a component look up, connect to and listen on {@code HOST}, {@code HOST:PORT} or {@code
     * [IPV6]:PORT}; on any port if none is named. Preview 1 has no way to use it.
     *
     * @throws IllegalArgumentException if the text is none of these
     */
    public Builder network(String hostAndPort) {
      network.add(NetworkGrant.parse(hostAndPort));
      return this;
    }

    /** The module, to add to an instance's imports. */
    public Wasi build() {
      List<String> variables = new ArrayList<>();
      for (Map.Entry<String, String> variable : environment.entrySet()) {
        variables.add(variable.getKey() + "=" + variable.getValue());
      }
      return new Wasi(
          new Settings(
              List.copyOf(arguments),
              List.copyOf(variables),
              List.copyOf(grants),
              stdin,
              stdout,
              stderr,
              terminals,
              new ChosenClock(clock),
              random,
              threads,
              List.copyOf(network)));
    }

    private Builder grant(Path host, String guestPath, boolean readOnly) {
      grants.add(new Grant(HostNames.realDirectory(host), withoutNul(guestPath), readOnly));
      return this;
    }

    private static String withoutNul(String text) {
      if (text.indexOf('\0') >= 0) {
        throw new IllegalArgumentException("a guest's string cannot hold a NUL character");
      }
      return text;
    }
  }
}

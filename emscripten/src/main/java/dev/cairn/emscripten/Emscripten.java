package dev.cairn.emscripten;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.emscripten.bind.Calls;
import dev.cairn.emscripten.files.SharedFiles.Packed;
import dev.cairn.emscripten.glue.Glue;
import dev.cairn.emscripten.glue.Snippets;
import dev.cairn.emscripten.link.Dylink;
import dev.cairn.emscripten.link.Wiring;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.WasiClock;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the JavaScript that Emscripten builds with a module. A guest gets what the builder
 * grants and nothing else: by default no argument, variable or file, an empty input, output that
 * goes nowhere, and UTC.
 *
 * <pre>{@code
 * Emscripten host = Emscripten.builder().directory(data, "/data").stdout(System.out).build();
 * try (Instance sqlite = host.instantiate(module, limits)) {
 *   Allocator heap = sqlite.allocator("malloc", "free");
 * }
 * }</pre>
 *
 * <p>Immutable and thread-safe. It can serve many instances, which share its streams, its clock and
 * its random source. Their memories and tables are their own in limits and snapshots, even where
 * the module imports them.
 */
public final class Emscripten {
  private final Options options;

  /** That of the module that was instantiated last. A host seldom serves more than one. */
  private volatile @Nullable Linkage recent;

  private Emscripten(Options options) {
    this.options = options;
  }

  /** A builder that grants nothing yet. */
  public static Builder builder() {
    return new Builder(Wasi.builder());
  }

  /** A builder that has the grants of one for WASI, and adds its own to that. */
  public static Builder builder(Wasi.Builder grants) {
    return new Builder(grants);
  }

  /** Whether a module needs this host, as far as its names show. Minified ones show nothing. */
  public static boolean recognises(WasmModule module) {
    return Survey.hasTrademark(module) || Dylink.isIn(module);
  }

  /** Whether a module's names are as short as those that only its glue can explain. */
  public static boolean looksMinified(WasmModule module) {
    return Survey.looksMinified(module);
  }

  /** The names of the side modules that a module was linked against. */
  public static List<String> neededModules(WasmModule module) {
    Dylink dylink = Dylink.of(module);
    return dylink == null ? List.of() : List.copyOf(dylink.needed);
  }

  /**
   * The bytes of the module that {@code -sSINGLE_FILE} put in a glue file.
   *
   * @throws InputException if there is none
   */
  public static byte[] embeddedModule(Path glue) throws IOException {
    return Glue.read(glue).embeddedModule();
  }

  /** As {@link #instantiate(WasmModule, Limits)}, with the default limits. */
  public Instance instantiate(WasmModule module) {
    return instantiate(module, Limits.DEFAULT);
  }

  /**
   * Makes an instance, links its side modules and runs the constructors of all. Its exports can be
   * found by their real names.
   *
   * @throws InputException listing each import and each {@code EM_ASM} that is not provided
   */
  public Instance instantiate(WasmModule module, Limits limits) {
    Instance instance = linkage(module).instantiate(limits);
    try {
      HostSession session = session(instance);
      return session.guest.enter(
          new Supplier<Instance>() {
            @Override
            public Instance get() {
              session.start();
              return instance;
            }
          });
    } catch (RuntimeException | Error failure) {
      instance.close();
      throw failure;
    }
  }

  /**
   * Makes an instance in the state of a snapshot, with this host's grants. The host needs the same
   * glue and side modules as the one that the snapshot was taken under. To keep that host's grants
   * too, {@link Snapshot#instantiate()} is enough.
   */
  public Instance instantiate(Snapshot snapshot, Limits limits) {
    return snapshot.instantiate(linkage(snapshot.module()).imports, limits);
  }

  /**
   * Runs {@code main} with the builder's arguments and then these, and then the timers and the main
   * loop that it set, all under one timeout.
   *
   * @return the exit status
   * @throws IllegalArgumentException if the module exports no {@code main}
   */
  public int start(Instance command, String... moreArguments) {
    HostSession session = session(command);
    List<String> arguments = new ArrayList<>(session.guest.wasi.settings().arguments());
    if (arguments.isEmpty()) {
      arguments.add("./this.program");
    }
    arguments.addAll(List.of(moreArguments));
    return session.guest.enter(
        new Supplier<Integer>() {
          @Override
          public Integer get() {
            return session.program.run(arguments);
          }
        });
  }

  /**
   * The instance of one of the builder's side modules within {@code main}, for its exports. It is
   * closed with {@code main}, and is part of that instance's snapshots.
   */
  public Instance sideModule(Instance main, WasmModule sideModule) {
    Instance instance = session(main).libraries.instanceOf(sideModule);
    if (instance == null) {
      throw new IllegalArgumentException("that side module was not given to the builder");
    }
    return instance;
  }

  /** The functions and classes that the instance has registered with Embind. */
  public Embind embind(Instance instance) {
    HostSession session = session(instance);
    return new Embind(new Calls(session.wire));
  }

  private Linkage linkage(WasmModule module) {
    Linkage linkage = recent;
    if (linkage == null || linkage.setup.main() != module) {
      linkage = new Linkage(module, options);
      recent = linkage;
    }
    return linkage;
  }

  /** A module that imports nothing from this host has no session, and so no state to keep. */
  private HostSession session(Instance instance) {
    if (instance.session(Wiring.HOST).orElse(null) instanceof HostSession session) {
      return session;
    }
    HostSession stateless = linkage(instance.module()).open();
    stateless.attach(instance);
    return stateless;
  }

  /** Collects what a guest is granted. The grants mean what they do in {@link Wasi.Builder}. */
  public static final class Builder {
    private static final int MOST_PRELOADED_BYTES = 1 << 30;

    private final Wasi.Builder wasi;
    private final Imports.Builder imports = Imports.builder();
    private final List<WasmModule> sideModules = new ArrayList<>();
    private final Map<String, EmAsm> scripts = new HashMap<>();
    private @Nullable Glue glue;
    private byte @Nullable [] preloaded;
    private @Nullable ZoneId zone;

    private Builder(Wasi.Builder wasi) {
      this.wasi = wasi;
    }

    /** Adds arguments. The first is the program's name. */
    public Builder arguments(String... arguments) {
      return arguments(List.of(arguments));
    }

    /** Adds arguments. The first is the program's name. */
    public Builder arguments(List<String> arguments) {
      wasi.arguments(arguments);
      return this;
    }

    /** Sets an environment variable. */
    public Builder environment(String name, String value) {
      wasi.environment(name, value);
      return this;
    }

    /** Grants a directory of any file system, which the guest sees as {@code guestPath}. */
    public Builder directory(Path host, String guestPath) {
      wasi.directory(host, guestPath);
      return this;
    }

    /** Grants a directory in which the guest can change nothing. */
    public Builder readOnlyDirectory(Path host, String guestPath) {
      wasi.readOnlyDirectory(host, guestPath);
      return this;
    }

    /** Sets standard input. */
    public Builder stdin(InputStream stdin) {
      wasi.stdin(stdin);
      return this;
    }

    /** Sets standard output. */
    public Builder stdout(OutputStream stdout) {
      wasi.stdout(stdout);
      return this;
    }

    /** Sets standard error. */
    public Builder stderr(OutputStream stderr) {
      wasi.stderr(stderr);
      return this;
    }

    /** Says which streams are terminals. By default none is. */
    public Builder terminals(boolean stdin, boolean stdout, boolean stderr) {
      wasi.terminals(stdin, stdout, stderr);
      return this;
    }

    /** Replaces the system's clocks. */
    public Builder clock(WasiClock clock) {
      wasi.clock(clock);
      return this;
    }

    /** Replaces the system's secure random source. */
    public Builder random(RandomGenerator random) {
      wasi.random(random);
      return this;
    }

    /** Lets a build with {@code -pthread} have so many threads spawned at once. None by default. */
    public Builder threads(int most) {
      wasi.threads(most);
      return this;
    }

    /** Sets the zone of the guest's local time, unless its variable {@code TZ} names one. */
    public Builder timeZone(ZoneId timeZone) {
      zone = timeZone;
      return this;
    }

    /**
     * Adds the module's own JavaScript functions, in the module {@code env} under their real names
     * or under their minified ones. They come before the functions that this host provides.
     */
    public Builder imports(Imports own) {
      imports.addAll(own);
      return this;
    }

    /**
     * Supplies each {@code EM_ASM} that has this code, as it stands in the source or in the error
     * that lists the missing ones. Spaces, outer braces, a first {@code return} and a last
     * semicolon do not count. The {@link #glue} tells where each code is used.
     */
    public Builder emAsm(String code, EmAsm body) {
      scripts.put(Snippets.spelling(code), body);
      return this;
    }

    /**
     * Reads the real names of minified imports and exports from the {@code .js} file that was built
     * with the module. That file is never run.
     *
     * @throws UncheckedIOException if it cannot be read
     */
    public Builder glue(Path file) {
      try {
        glue = Glue.read(file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return this;
    }

    /**
     * Adds a side module, which is linked into each instance before the constructors run. {@code
     * dlopen} finds it by the last part of its {@linkplain WasmModule#name name}.
     *
     * @throws InputException if the module has no {@code dylink.0} section
     */
    public Builder sideModule(WasmModule module) {
      Dylink.require(module);
      sideModules.add(module);
      return this;
    }

    /**
     * Lets the guest read the files that {@code --preload-file} packed into this {@code .data}
     * file. The {@link #glue} has their names.
     *
     * @throws UncheckedIOException if it cannot be read
     */
    public Builder preloadedFiles(Path data) {
      try {
        preloaded = InputFiles.read(data, MOST_PRELOADED_BYTES);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return this;
    }

    /** The host. */
    public Emscripten build() {
      List<Packed> packed = List.of();
      if (preloaded != null) {
        if (glue == null) {
          throw new IllegalStateException("preloaded files need the glue, which has their names");
        }
        packed = glue.packedFiles(preloaded);
      }
      return new Emscripten(
          new Options(
              wasi.build(),
              imports.build(),
              Map.copyOf(scripts),
              glue,
              List.copyOf(sideModules),
              packed,
              zone));
    }
  }
}

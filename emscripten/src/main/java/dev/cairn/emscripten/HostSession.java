package dev.cairn.emscripten;

import dev.cairn.emscripten.bind.Registry;
import dev.cairn.emscripten.bind.Values;
import dev.cairn.emscripten.bind.Wire;
import dev.cairn.emscripten.files.SharedFiles;
import dev.cairn.emscripten.files.SystemCalls;
import dev.cairn.emscripten.files.Tree;
import dev.cairn.emscripten.files.WasiCalls;
import dev.cairn.emscripten.files.Wasmfs;
import dev.cairn.emscripten.host.Basics;
import dev.cairn.emscripten.host.Catalog;
import dev.cairn.emscripten.host.CppExceptions;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Form;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Program;
import dev.cairn.emscripten.host.Threads;
import dev.cairn.emscripten.host.Unwinding;
import dev.cairn.emscripten.link.Libraries;
import dev.cairn.emscripten.link.Loader;
import dev.cairn.emscripten.link.Wiring;
import dev.cairn.emscripten.time.TimeCalls;
import dev.cairn.wasi.internal.Preview1;
import dev.cairn.wasm.Global;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.SnapshotException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The imports of one instance, and their state. */
final class HostSession implements HostModule.Session, Libraries.Provider {
  /** In the order of {@link #families}, which is also that of their saved state. */
  static final List<String> FORMS =
      List.of(
          Basics.FORMS,
          Program.FORMS,
          CppExceptions.FORMS,
          TimeCalls.FORMS,
          WasiCalls.FORMS,
          SystemCalls.FORMS,
          Loader.FORMS,
          Registry.FORMS,
          Values.FORMS,
          Threads.FORMS,
          InlineScripts.FORMS,
          Wasmfs.FORMS);

  static final Catalog CATALOG = new Catalog(FORMS);

  /** The first byte of the saved state. */
  private static final int STATE_VERSION = 1;

  private static final int FIRST_GRANT = 3;

  final Guest guest;
  final Program program;
  final Libraries libraries;
  final Wire wire;

  private final Linkage linkage;
  private final SharedFiles files;
  private final Tree tree;
  private final Registry registry;
  private final Group group;
  private final Threads threads;
  private final Unwinding unwinding;
  private final Loader loader;
  private final List<Family> families;

  /** The session of a spawned thread shares its files, clocks and types with that of the first. */
  HostSession(Linkage linkage, @Nullable HostSession first) {
    this.linkage = linkage;
    guest =
        new Guest(
            first != null ? first.guest.wasi : Preview1.open(linkage.options.wasi()),
            linkage.build);
    if (first == null && !linkage.opensByWasi) {
      closeGrantDescriptors();
    }
    files = first != null ? first.files : new SharedFiles(guest.wasi, linkage.options.packed());
    group = first != null ? first.group : new Group();
    tree = new Tree(guest, files);
    program = new Program(guest);
    threads = new Threads(guest, program, group);
    libraries = new Libraries(guest, this, linkage.setup);
    registry = new Registry(guest, first == null ? null : first.registry);
    wire = new Wire(guest, registry, first == null ? 1 : mostThreads());
    unwinding = new Unwinding(guest);
    loader = new Loader(guest, libraries, tree);
    families =
        List.of(
            new Basics(guest),
            program,
            new CppExceptions(guest, unwinding),
            new TimeCalls(guest, linkage.options.zone()),
            new WasiCalls(guest),
            new SystemCalls(guest, tree),
            loader,
            registry,
            new Values(guest, wire),
            threads,
            new InlineScripts(guest, linkage.snippets, linkage.options.scripts()),
            new Wasmfs(guest, files));
  }

  /** The guest reaches its grants by path, and expects its first file to get descriptor 3. */
  private void closeGrantDescriptors() {
    try {
      for (int fd = FIRST_GRANT; ; fd++) {
        guest.wasi.descriptors().close(fd);
      }
    } catch (IOException pastTheLast) {
      // A directory holds nothing of the host's open, so only a wrong number fails.
    }
  }

  /** Readies a new instance. One from a snapshot is ready. */
  void start() {
    if (linkage.exportsEmbeddedFiles
        && guest.instance().global(Linkage.EMBEDDED_FILES).get() instanceof Integer list) {
      tree.embedFrom(Integer.toUnsignedLong(list));
    } else if (linkage.embeddedFiles > 0) {
      tree.embedFrom(linkage.embeddedFiles);
    }
    libraries.start();
  }

  @Override
  public int mostThreads() {
    return linkage.build.signatures().containsKey("__pthread_create_js")
        ? linkage.options.wasi().threads().orElse(0)
        : 0;
  }

  @Override
  public @Nullable HostFunction function(String name) {
    return libraries.function(Wiring.ImportKey.parse(name));
  }

  @Override
  public HostFunction provide(String name, String signature) {
    Form form = CATALOG.form(name, signature);
    if (form != null) {
      return form.bind(guest, families.get(form.family()));
    }
    return Unwinding.provides(name, signature)
        ? unwinding.invoke(name, signature)
        : Objects.requireNonNull(guest.wasi.function(name));
  }

  @Override
  public Global global(String name) {
    return libraries.global(Wiring.ImportKey.parse(name));
  }

  @Override
  public void attach(Instance instance) {
    guest.attach(instance);
    libraries.attach();
  }

  @Override
  public byte[] save() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      byte[] wasi = guest.wasi.save();
      out.write(STATE_VERSION);
      out.writeInt(wasi.length);
      out.write(wasi);
      for (Family family : families) {
        family.save(out);
      }
    } catch (IOException e) {
      throw new SnapshotException("cannot capture the Emscripten state: " + e.getMessage());
    }
    return bytes.toByteArray();
  }

  @Override
  public void restore(byte[] state) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(state))) {
      if (in.read() != STATE_VERSION) {
        throw new IOException("another version");
      }
      guest.wasi.restore(in.readNBytes(Family.readCount(in)));
      for (Family family : families) {
        family.restore(in);
      }
    } catch (IOException e) {
      throw new SnapshotException(
          "the snapshot's Emscripten state is damaged, or from a later Cairn");
    }
  }

  @Override
  public byte @Nullable [] saveValue(Object value) {
    return loader.saveValue(value);
  }

  @Override
  public Object restoreValue(byte[] saved) {
    return loader.restoreValue(saved);
  }

  @Override
  public void close() {
    libraries.close();
    guest.wasi.close();
  }

  /** Opens a session for each thread that this instance and its threads spawn. */
  private final class Group extends Threads.Group implements HostModule {
    Group() {
      super(mostThreads(), linkage.threadStackBytes);
    }

    @Override
    protected Imports importsOfThread() {
      return Imports.builder().addAll(linkage.imports).add(this).build();
    }

    @Override
    protected Threads of(Instance thread) {
      return ((HostSession) thread.session(Wiring.HOST).orElseThrow()).threads;
    }

    @Override
    public String name() {
      return Wiring.HOST;
    }

    @Override
    public Session open() {
      return new HostSession(linkage, HostSession.this);
    }
  }
}

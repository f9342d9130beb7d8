package dev.cairn.wasm;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.runtime.InstanceState;
import dev.cairn.wasm.runtime.SnapshotFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of an instance at one moment: its memories, tables, globals and segments, the objects
 * that they reach, and its {@link HostModule} sessions. Immutable and thread-safe.
 */
public final class Snapshot {
  private final WasmModule module;
  private final InstanceState state;
  private final Imports imports;
  private final Limits limits;

  private Snapshot(WasmModule module, InstanceState state, Imports imports, Limits limits) {
    this.module = module;
    this.state = state;
    this.imports = imports;
    this.limits = limits;
  }

  static Snapshot capture(Instance instance) {
    Map<String, byte[]> sessions = new LinkedHashMap<>();
    instance.sessions.forEach((name, session) -> sessions.put(name, session.save().clone()));
    return new Snapshot(
        instance.module(),
        InstanceState.capture(instance.context, sessions, new SnapshotValues(instance)),
        instance.imports,
        instance.limits());
  }

  /**
   * Reads a snapshot that {@link #save} wrote. It has no imports and no limits of its own.
   *
   * @throws InputException if the file is damaged, or belongs to another module
   */
  public static Snapshot load(WasmModule module, Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return load(module, in);
    } catch (InputException e) {
      throw e.inFile(file.toString());
    }
  }

  /** As {@link #load(WasmModule, Path)}. Reads the stream to its end, and leaves it open. */
  public static Snapshot load(WasmModule module, InputStream in) throws IOException {
    return new Snapshot(
        module, SnapshotFile.read(in, module.digest()), Imports.NONE, Limits.DEFAULT);
  }

  /**
   * Writes a file that this release and all later ones can load. It is replaced whole or not at
   * all.
   *
   * @throws SnapshotException if it holds a host value that no file can
   */
  public void save(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    Path draft = Files.createTempFile(target.resolveSibling(""), ".snapshot", ".tmp");
    try {
      try (FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        save(Channels.newOutputStream(out));
        out.force(false);
      }
      Files.move(
          draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** As {@link #save(Path)}. Leaves the stream open. */
  public void save(OutputStream out) throws IOException {
    SnapshotFile.write(state, module.digest(), out);
  }

  public WasmModule module() {
    return module;
  }

  /** A fresh instance in this state, with the imports and limits of the one that was captured. */
  public Instance instantiate() {
    return instantiate(imports, limits);
  }

  /** A fresh instance in this state. The module's start section does not run again. */
  public Instance instantiate(Imports newImports, Limits newLimits) {
    return Instance.create(module, newImports, newLimits, this);
  }

  void checkModule(WasmModule other) {
    if (other != module && !Arrays.equals(other.digest(), module.digest())) {
      throw new InputException(
          InputException.Kind.UNLINKABLE, Diagnostic.of("the snapshot belongs to another module"));
    }
  }

  void restore(Instance instance) {
    @Nullable Object[] values = SnapshotValues.revive(state.hostValues, instance);
    state.restore(instance.context, values);
    instance.sessions.forEach(
        (name, session) -> {
          byte[] saved = state.session(name);
          if (saved != null) {
            session.restore(saved.clone());
          }
        });
    // A session may need the tables and globals before it can make its values.
    if (SnapshotValues.askSessions(state.hostValues, values, instance)) {
      state.restoreObjects(instance.context, values);
    }
  }
}

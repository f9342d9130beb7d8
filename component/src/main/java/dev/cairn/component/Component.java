package dev.cairn.component;

import dev.cairn.component.format.ComponentReader;
import dev.cairn.component.format.Skeleton;
import dev.cairn.component.format.ValidComponent;
import dev.cairn.component.runtime.GeneratedClasses;
import dev.cairn.component.runtime.Store;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid component. It is immutable and thread-safe, and all its instances share its compiled
 * code. Loading throws an {@link InputException} that locates the fault of a bad component.
 *
 * <pre>{@code
 * Component component = Component.load(Path.of("versions.wasm"));
 * try (ComponentInstance instance = component.instantiate(imports, limits)) {
 *   Object version = instance.function("parse").call("1.2.3");
 * }
 * }</pre>
 */
public final class Component {
  private final String name;
  final byte[] bytes;
  final ValidComponent code;
  final GeneratedClasses classes = new GeneratedClasses();

  Component(String name, byte[] bytes, ComponentReader.ModuleSource modules) {
    try {
      this.name = name;
      this.code = ComponentReader.read(bytes, modules);
      this.bytes = Skeleton.of(bytes);
    } catch (InputException e) {
      throw e.inFile(name);
    }
  }

  /** Only reflection names this class otherwise, so a tool that shrinks jars would drop it. */
  static Class<?> kept() {
    return InternalsAccess.class;
  }

  public static Component load(Path file) throws IOException {
    return loader().load(file);
  }

  /** Reads the stream to its end, and leaves it open. */
  public static Component load(InputStream in) throws IOException {
    return loader().load(in);
  }

  public static Component load(byte[] bytes) {
    return loader().load(bytes);
  }

  /**
   * Loads a component that {@link ComponentCompiler} compiled under a name.
   *
   * @throws IllegalArgumentException if the class loader has no such component
   */
  public static Component loadCompiled(ClassLoader classLoader, String name) {
    return ComponentCompiler.load(classLoader, name);
  }

  /** For loading with options. */
  public static Loader loader() {
    return new Loader();
  }

  /** What errors call this component: its file, the name that it was given, or the empty string. */
  public String name() {
    return name;
  }

  /** The names of its imports, such as {@code wasi:cli/stdout@0.2.0}. */
  public List<String> imports() {
    return List.copyOf(code.type().imports().keySet());
  }

  /** The names of its exports. */
  public List<String> exports() {
    return List.copyOf(code.type().exports().keySet());
  }

  public ComponentInstance instantiate() {
    return instantiate(ComponentImports.NONE);
  }

  public ComponentInstance instantiate(ComponentImports imports) {
    return instantiate(imports, Limits.DEFAULT);
  }

  /**
   * Makes an instance. The limits hold for all its core instances together.
   *
   * @throws InputException listing each import that is missing, or whose Java types do not fit
   */
  public ComponentInstance instantiate(ComponentImports imports, Limits limits) {
    try {
      return new ComponentInstance(
          this, Store.instantiate(code.body(), imports.hosts, limits, classes));
    } catch (InputException e) {
      throw e.inFile(name);
    }
  }

  /** Blocks until no call under these limits needs to generate code for a core module. */
  public void precompile(Limits limits) {
    for (WasmModule module : code.modules()) {
      module.precompile(limits);
    }
  }

  /** Writes the code generated so far to the {@link Loader#cache}, if there is one. */
  public void saveCache() {
    for (WasmModule module : code.modules()) {
      module.saveCache();
    }
  }

  /** Options for loading. */
  public static final class Loader {
    private @Nullable String name;
    private @Nullable Path cache;

    private Loader() {}

    /** What errors call the component. */
    public Loader name(String componentName) {
      name = componentName;
      return this;
    }

    /** As {@link WasmModule.Loader#cache}. */
    public Loader cache(@Nullable Path directory) {
      cache = directory;
      return this;
    }

    public Component load(Path file) throws IOException {
      String shown = name != null ? name : file.toString();
      return compile(shown, InputFiles.read(file, ComponentLimit.BYTES.most()));
    }

    /** Reads the stream to its end, and leaves it open. */
    public Component load(InputStream in) throws IOException {
      return compile(name != null ? name : "", in.readNBytes(ComponentLimit.BYTES.most() + 1));
    }

    public Component load(byte[] bytes) {
      return compile(name != null ? name : "", bytes.clone());
    }

    private Component compile(String shown, byte[] bytes) {
      WasmModule.Loader modules = WasmModule.loader().name(shown).cache(cache);
      return new Component(
          shown,
          bytes,
          (ordinal, all, start, end) -> modules.load(Arrays.copyOfRange(all, start, end)));
    }
  }
}

package dev.cairn.wasm;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.HandedOver;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.FeatureCheck;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.runtime.GeneratedCode;
import dev.cairn.wasm.runtime.Instantiation;
import dev.cairn.wasm.runtime.Layout;
import dev.cairn.wasm.runtime.ModuleCode;
import dev.cairn.wasm.runtime.PrecompiledCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A valid module in the binary format. It is immutable and thread-safe, and all its instances share
 * its compiled code. It is collected, with its classes, once nothing refers to it or to them.
 *
 * <p>Loading throws an {@link InputException} that locates the fault of a bad module. The serial
 * form is the module's bytes; a JVM that receives the same module many times compiles it once.
 */
public final class WasmModule implements Serializable {
  private static final long serialVersionUID = 1;

  final transient Layout layout;
  final transient ModuleCode code;
  private final transient String name;
  private final transient Map<String, dev.cairn.wasm.format.Export> exports = new LinkedHashMap<>();
  private transient volatile byte @Nullable [] digest;

  WasmModule(String name, Layout layout, ModuleCode code) {
    this.name = name;
    this.layout = layout;
    this.code = code;
    layout.symbols().locate(name, null);
    for (dev.cairn.wasm.format.Export export : layout.module.exports()) {
      exports.put(export.name(), export);
    }
  }

  public static WasmModule load(Path file) throws IOException {
    return loader().load(file);
  }

  /** Reads the stream to its end, and leaves it open. */
  public static WasmModule load(InputStream in) throws IOException {
    return loader().load(in);
  }

  public static WasmModule load(byte[] bytes) {
    return loader().load(bytes);
  }

  /** Loads a module that errors call {@code name}. */
  public static WasmModule load(String name, byte[] bytes) {
    return loader().name(name).load(bytes);
  }

  /**
   * Loads a module that {@link AotCompiler} compiled under a name. Its generated interface has a
   * shorter way to do this.
   *
   * @throws IllegalArgumentException if the class loader has no such module
   */
  public static WasmModule loadCompiled(ClassLoader classLoader, String className) {
    WasmModule module = PrecompiledModules.find(classLoader, className);
    if (module == null) {
      throw new IllegalArgumentException(
          "no compiled module is named "
              + className
              + ": the class path lacks "
              + PrecompiledCode.resourceName(className));
    }
    return module;
  }

  /** For loading with options. */
  public static Loader loader() {
    return new Loader();
  }

  /** What errors call this module: its file, the name that it was given, or the empty string. */
  public String name() {
    return name;
  }

  public List<Import> imports() {
    List<Import> list = new ArrayList<>();
    for (dev.cairn.wasm.format.Import item : layout.module.imports()) {
      list.add(new Import(layout.module, item));
    }
    return List.copyOf(list);
  }

  public List<Export> exports() {
    List<Export> list = new ArrayList<>();
    for (dev.cairn.wasm.format.Export item : exports.values()) {
      list.add(new Export(layout.module, item.name(), item.kind(), item.index()));
    }
    return List.copyOf(list);
  }

  /** A copy of the content of each custom section of this name, in the module's order. */
  public List<byte[]> customSections(String sectionName) {
    List<byte[]> contents = new ArrayList<>();
    for (Section section : layout.module.sections()) {
      if (section.kind() == SectionKind.CUSTOM && section.name().equals(sectionName)) {
        contents.add(Arrays.copyOfRange(layout.module.bytes(), section.start(), section.end()));
      }
    }
    return List.copyOf(contents);
  }

  public Instance instantiate() {
    return instantiate(Imports.NONE);
  }

  public Instance instantiate(Imports imports) {
    return instantiate(imports, Limits.DEFAULT);
  }

  /**
   * Makes an instance, and runs the module's start section under the limits. It calls no export:
   * {@code _start} and {@code _initialize} are yours to call.
   *
   * @throws InputException listing each import that is missing or has another type
   */
  public Instance instantiate(Imports imports, Limits limits) {
    return Instance.create(this, imports, limits, null);
  }

  /**
   * Compiles every function for instances with these limits, on all cores, so that no call of
   * theirs waits for code. Only which limits are set matters, not their values, except that a
   * memory limit above 2 GiB needs other code. For a large module this takes seconds, and much
   * Metaspace.
   */
  public void precompile(Limits limits) {
    code.variant(ModuleCode.optionsFor(limits, pagesOwnMemory(limits))).code().precompile();
  }

  /** Whether the first memory is kept in pages, if an instance with these limits makes it. */
  boolean pagesOwnMemory(Limits limits) {
    DecodedModule decoded = layout.module;
    return !decoded.memories().isEmpty()
        && code.canPage()
        && Instantiation.needsPaging(decoded.memory(0), limits);
  }

  /** Writes the code generated so far to the {@link Loader#cache}, if there is one. */
  public void saveCache() {
    code.saveCache();
  }

  dev.cairn.wasm.format.@Nullable Export export(String exportName) {
    return exports.get(exportName);
  }

  Set<String> exportNames() {
    return exports.keySet();
  }

  /** The SHA-256 of the module's bytes. */
  byte[] digest() {
    byte[] known = digest;
    if (known == null) {
      known = digestOf(layout.module.bytes());
      digest = known;
    }
    return known;
  }

  static byte[] digestOf(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Never called. It names what only reflection finds, so that a jar's minimiser keeps it. */
  static Class<?> kept() {
    return EmbeddingAccess.class;
  }

  private Object writeReplace() {
    return new SerializedModule(this);
  }

  private void readObject(@SuppressWarnings("unused") ObjectInputStream in)
      throws InvalidObjectException {
    throw new InvalidObjectException("a module is read through its serial form");
  }

  /** Options for loading. */
  public static final class Loader {
    private @Nullable String name;
    private @Nullable Path cache;
    private @Nullable Path sourceMap;

    private final Set<WasmFeature> off = EnumSet.noneOf(WasmFeature.class);

    private Loader() {}

    /** Refuses a module that uses one of these features, or one that builds on it. */
    public Loader without(WasmFeature... features) {
      off.addAll(Arrays.asList(features));
      return this;
    }

    /** What errors call the module. */
    public Loader name(String moduleName) {
      name = moduleName;
      return this;
    }

    /**
     * Takes generated code from a directory, where {@link WasmModule#saveCache} puts it. Whoever
     * can write there can run code in this JVM. Null, the default, means no cache.
     */
    public Loader cache(@Nullable Path directory) {
      cache = directory;
      return this;
    }

    /**
     * Names the module's source map, or a directory with the one that its {@code sourceMappingURL}
     * section names. By default that is the directory of the module's file. It is read when a
     * failure first needs it.
     */
    public Loader sourceMap(Path fileOrDirectory) {
      sourceMap = fileOrDirectory;
      return this;
    }

    public WasmModule load(Path file) throws IOException {
      String shown = name != null ? name : file.toString();
      WasmModule module = compile(shown, InputFiles.read(file, FormatLimit.MODULE_BYTES.most()));
      module.layout.symbols().locateFile(file.toAbsolutePath());
      return module;
    }

    /** Reads the stream to its end, and leaves it open. */
    public WasmModule load(InputStream in) throws IOException {
      byte[] bytes =
          in instanceof HandedOver own
              ? own.bytes()
              : in.readNBytes(FormatLimit.MODULE_BYTES.most() + 1);
      return compile(name != null ? name : "", bytes);
    }

    public WasmModule load(byte[] bytes) {
      return compile(name != null ? name : "", bytes.clone());
    }

    private Set<Feature> formatFeatures() {
      Set<Feature> features = EnumSet.noneOf(Feature.class);
      for (WasmFeature feature : off) {
        features.add(Feature.valueOf(feature.name()));
      }
      return features;
    }

    private WasmModule compile(String shown, byte[] bytes) {
      try {
        GeneratedCode code = new GeneratedCode(DecodedModule.decode(bytes), cache);
        if (!off.isEmpty()) {
          FeatureCheck.refuse(code.layout.module, formatFeatures());
        }
        WasmModule module = new WasmModule(shown, code.layout, code);
        code.layout.symbols().locate(shown, sourceMap);
        return module;
      } catch (InputException e) {
        throw e.inFile(shown);
      }
    }
  }
}

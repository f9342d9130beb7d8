package dev.cairn.wasm.runtime;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.GeneratingLoader;
import dev.cairn.wasm.format.DecodedModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A module's code as classes that were compiled ahead of time.
 *
 * <p>The module named {@code a.B} is the resource {@code META-INF/cairn/a.B}: {@code CAIRNAOT}, a
 * byte for the format's version, a byte with bit N set if the variant whose {@link
 * CodeOptions#bits} are N is present, and the module's bytes. That variant's classes are in the
 * package {@code a.B_codeN}, one for each of the {@link FunctionGroups}; in version 1, one for each
 * function. The version covers the whole of this package that those classes use.
 *
 * <p>The resource {@code a/B.cairn}, which may be absent, holds the name in UTF-8. A tool that
 * relocates the package moves that with the classes, and so it leads to the first name.
 */
public final class PrecompiledCode implements ModuleCode {
  private static final byte[] MAGIC = "CAIRNAOT".getBytes(US_ASCII);
  private static final int VERSION = 2;

  public final Layout layout;
  public final String name;
  private final ClassLoader loader;
  private final int present;
  private final @Nullable FunctionGroups groups;
  private final @Nullable Variant[] variants = new Variant[CodeOptions.COUNT];
  private @Nullable GeneratedCode fallback;

  private PrecompiledCode(
      ClassLoader loader, String name, int version, int present, byte[] module) {
    this.loader = loader;
    this.name = name;
    this.present = present;
    // The module was validated when it was compiled, and is as trusted as the classes beside it.
    this.layout = new Layout(DecodedModule.decode(module));
    this.groups = version == 1 ? null : new FunctionGroups(layout.module);
  }

  public static String resourceName(String name) {
    return "META-INF/cairn/" + name;
  }

  public static String pointerName(String name) {
    return name.replace('.', '/') + ".cairn";
  }

  private static @Nullable InputStream open(ClassLoader loader, String name) throws IOException {
    InputStream direct = loader.getResourceAsStream(resourceName(name));
    if (direct != null) {
      return direct;
    }
    try (InputStream pointer = loader.getResourceAsStream(pointerName(name))) {
      return pointer == null
          ? null
          : loader.getResourceAsStream(resourceName(new String(pointer.readAllBytes(), UTF_8)));
    }
  }

  public static String classPrefix(String name, CodeOptions options) {
    return name + "_code" + options.bits() + ".";
  }

  /** The content of the resource. */
  public static byte[] resource(byte[] module, Iterable<CodeOptions> variants) {
    int present = 0;
    for (CodeOptions options : variants) {
      present |= 1 << options.bits();
    }
    ByteWriter out = new ByteWriter();
    out.bytes(MAGIC);
    out.u8(VERSION);
    out.u8(present);
    out.bytes(module);
    return out.toByteArray();
  }

  /** The module of this name, or null if the loader has none. */
  public static @Nullable PrecompiledCode find(ClassLoader loader, String name) {
    try (InputStream in = open(loader, name)) {
      if (in == null) {
        return null;
      }
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new InputException(
            InputException.Kind.MALFORMED, Diagnostic.of("not a compiled module"));
      }
      int version = in.read();
      if (version == 0 || version > VERSION) {
        String message =
            "compiled in format version "
                + version
                + ", but this release reads up to version "
                + VERSION
                + ": use a later Cairn";
        throw new InputException(InputException.Kind.UNSUPPORTED, Diagnostic.of(message));
      }
      return new PrecompiledCode(loader, name, version, in.read(), in.readAllBytes());
    } catch (InputException e) {
      throw e.inFile(resourceName(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean canPage() {
    return stored(new CodeOptions(false, false, true, false)) != null
        || GeneratedCode.isAvailable();
  }

  /** The cheapest stored variant that does all that is wanted. */
  private @Nullable CodeOptions stored(CodeOptions wanted) {
    for (int bits = 0; bits < CodeOptions.COUNT; bits++) {
      boolean covers = CodeOptions.of(bits).covers(wanted);
      if ((present & 1 << bits) != 0 && covers && CodeOptions.of(bits).paged() == wanted.paged()) {
        return CodeOptions.of(bits);
      }
    }
    return null;
  }

  @Override
  public synchronized Variant variant(CodeOptions wanted) {
    CodeOptions options = stored(wanted);
    if (options == null) {
      return fallback(wanted).variant(wanted);
    }
    Variant variant = variants[options.bits()];
    if (variant == null) {
      String prefix = classPrefix(name, options);
      variant =
          new Variant(this, new Classes(loader, prefix, layout.module, groups), options, prefix);
      variants[options.bits()] = variant;
    }
    return variant;
  }

  @Override
  public Variant strictest(CodeOptions wanted, Variant otherwise) {
    return stored(wanted) != null || GeneratedCode.isAvailable() ? variant(wanted) : otherwise;
  }

  private GeneratedCode fallback(CodeOptions wanted) {
    if (!GeneratedCode.isAvailable()) {
      String lacking =
          wanted.paged()
              ? "a memory above 2 GiB"
              : "fuel, a timeout, interruption or a stack depth";
      throw new IllegalArgumentException(
          name
              + " was compiled without code for "
              + lacking
              + ": compile it again, or depend on dev.cairn:cairn-wasm-compiler");
    }
    if (fallback == null) {
      fallback = new GeneratedCode(layout.module, null);
    }
    return fallback;
  }

  @Override
  public void saveCache() {}

  /** The classes of one variant, loaded as they are called. */
  private static final class Classes implements CompiledCode {
    private final String prefix;
    private final AtomicReferenceArray<@Nullable Constructor<?>> constructors;
    private final @Nullable FunctionGroups groups;
    private final int firstFunction;
    private ClassLoader loader;

    Classes(
        ClassLoader loader, String prefix, DecodedModule module, @Nullable FunctionGroups groups) {
      this.loader = loader;
      this.prefix = prefix;
      this.groups = groups;
      this.firstFunction = module.importedFunctionCount();
      this.constructors = new AtomicReferenceArray<>(module.functionCount());
    }

    @Override
    public Callable function(int index, Context context) {
      return CompiledCode.bind(constructor(index), index, context);
    }

    @Override
    public void precompile() {
      for (int index = firstFunction; index < constructors.length(); index++) {
        constructor(index);
      }
    }

    private Constructor<?> constructor(int index) {
      int first = groups == null ? index : groups.firstWith(index);
      Constructor<?> constructor = constructors.get(first);
      if (constructor != null) {
        return constructor;
      }
      try {
        Class<?> type = load(prefix + "F" + first);
        constructor =
            groups == null
                ? type.getConstructor(Context.class)
                : type.getConstructor(Context.class, int.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(
            "the compiled class "
                + prefix
                + "F"
                + first
                + " is missing or damaged; a jar's minimiser must keep its package",
            e);
      }
      constructors.set(first, constructor);
      return constructor;
    }

    private synchronized Class<?> load(String className) throws ClassNotFoundException {
      if (Backend.class.getModule().isNamed() && !(loader instanceof UnnamedCopies)) {
        loader = UnnamedCopies.of(loader, prefix);
      }
      return Class.forName(className, false, loader);
    }
  }

  /**
   * On the module path, the user's module would have to open the classes to Cairn and be given the
   * runtime. This defines them in an unnamed module instead, from the same class files.
   */
  private static final class UnnamedCopies extends GeneratingLoader {
    private final ClassLoader source;

    private UnnamedCopies(ClassLoader source, String prefix) {
      super(Backend.class.getClassLoader(), prefix);
      this.source = source;
      Backend.exportRuntimeTo(getUnnamedModule());
    }

    /** Returns the supertype, so that verifying the caller does not load this class. */
    static ClassLoader of(ClassLoader source, String prefix) {
      return new UnnamedCopies(source, prefix);
    }

    @Override
    protected Map<String, byte[]> generate(String internalName) {
      try (InputStream in = source.getResourceAsStream(internalName + ".class")) {
        return in == null ? Map.of() : Map.of(internalName, in.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

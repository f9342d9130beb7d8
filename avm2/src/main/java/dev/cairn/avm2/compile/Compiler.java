package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.Backend;
import dev.cairn.avm2.runtime.Allocator;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.Library;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.core.internal.StackRoom;
import dev.cairn.jvm.FreshStack;
import dev.cairn.jvm.GeneratingLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Names, generates and loads the JVM classes of one machine. */
public final class Compiler implements Backend, Avm.GuestStacks {
  private static final AtomicInteger MACHINES = new AtomicInteger();

  private final String prefix = "avm2guest" + MACHINES.incrementAndGet() + "/";
  private final Loader loader = new Loader();
  private final Map<Object, String> names = new HashMap<>();
  private final Map<String, AbcMethod> methods = new HashMap<>();
  private final Map<String, AbcTraits> layouts = new HashMap<>();
  private final Map<String, Object[]> constants = new HashMap<>();
  private final Map<String, Allocator> allocators = new HashMap<>();

  public Compiler(Library library) {
    if (GuestFrames.isWatched()) {
      GuestFrames.announce(prefix.replace('/', '.'), this::callOf);
    }

    library.exportTo(loader.getUnnamedModule());

    Module module = Compiler.class.getModule();
    if (module.isNamed()) {
      for (String packageName : module.getPackages()) {
        module.addExports(packageName, loader.getUnnamedModule());
      }
    }
  }

  /** The class that holds a method's code. */
  String classOf(AbcMethod method) {
    String name = names.get(method);
    if (name == null) {
      name = prefix + "M" + methods.size() + "_" + GuestFrames.spell(method.displayName());
      names.put(method, name);
      methods.put(name, method);
    }
    return name;
  }

  /** The class or the interface of the objects with some traits. Scopes of one shape share it. */
  String layoutOf(AbcTraits traits) {
    String name = names.get(traits);
    if (name == null) {
      Object key = traits.role == AbcTraits.Role.SCOPE ? Layouts.shapeOf(traits) : traits;
      name = names.getOrDefault(key, prefix + "T" + layouts.size());
      names.put(key, name);
      names.put(traits, name);
      layouts.putIfAbsent(name, traits);
    }
    return name;
  }

  /** For the static initialiser of a method's class: the objects that its code refers to. */
  public static Object[] constantsOf(Class<?> generated) {
    return ((Loader) generated.getClassLoader()).constantsOf(generated);
  }

  @Override
  public Entry entry(AbcMethod method) {
    return (Entry) instantiate(classOf(method));
  }

  @Override
  public Allocator allocator(AbcTraits traits) {
    String name = layoutOf(traits) + Layouts.ALLOCATOR_SUFFIX;
    Allocator allocator = allocators.get(name);
    if (allocator == null) {
      allocator = (Allocator) instantiate(name);
      allocators.put(name, allocator);
    }
    return allocator;
  }

  private Object instantiate(String name) {
    try {
      return loader.load(name).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof VirtualMachineError exhausted) {
        throw exhausted;
      }
      throw new LinkageError("a generated class is faulty", e);
    }
  }

  @Override
  public List<String> framesOf(Throwable origin) {
    List<String> frames = new ArrayList<>();
    int line = 0;
    for (StackTraceElement frame : origin.getStackTrace()) {
      String owner = frame.getClassName().replace('.', '/');
      // The pieces of a split method come before the method itself, and know the line.
      if (line <= 0 && owner.startsWith(prefix)) {
        line = frame.getLineNumber();
      }
      AbcMethod method = methods.get(owner);
      if (method != null && frame.getMethodName().equals(Signature.RUN)) {
        boolean hasPlace = line > 0 && !method.sourceFile.isEmpty();
        frames.add(method + (hasPlace ? "[" + method.sourceFile + ":" + line + "]" : ""));
        line = 0;
      }
    }
    return frames;
  }

  private @Nullable String callOf(StackTraceElement frame) {
    AbcMethod method = methods.get(frame.getClassName().replace('.', '/'));
    return method != null && frame.getMethodName().equals(Signature.RUN)
        ? method.displayName()
        : null;
  }

  @Override
  public @Nullable Domain callingDomain() {
    Optional<AbcMethod> innermost =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .map(frame -> methods.get(frame.getClassName().replace('.', '/')))
                        .filter(Objects::nonNull)
                        .findFirst());
    return innermost.isPresent() ? innermost.get().unit.domain : null;
  }

  private Map<String, byte[]> build(String name) {
    AbcMethod method = methods.get(name);
    if (method != null) {
      Constants pool = new Constants(name);
      Map<String, byte[]> classes = EntryCompiler.compile(this, Verifier.verify(method), pool);
      constants.put(name, pool.values());
      return classes;
    }
    AbcTraits traits = layouts.get(name);
    if (traits != null) {
      return Map.of(name, new Layouts(this, traits).generate());
    }
    return name.endsWith(Layouts.ALLOCATOR_SUFFIX)
        ? Map.of(name, Layouts.allocator(name))
        : Map.of();
  }

  private final class Loader extends GeneratingLoader {
    Loader() {
      super(Compiler.class.getClassLoader(), prefix);
    }

    Object[] constantsOf(Class<?> generated) {
      return Objects.requireNonNull(constants.get(generated.getName().replace('.', '/')));
    }

    @Override
    protected Map<String, byte[]> generate(String internalName) {
      // The class is initialised next, on this stack, and would stay broken if that overflowed.
      StackRoom.require();
      return FreshStack.call(
          new Callable<>() {
            @Override
            public Map<String, byte[]> call() {
              return build(internalName);
            }
          });
    }
  }
}

package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.link.Backend;
import dev.cairn.avm2.runtime.Allocator;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Cache;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.Library;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.core.internal.GeneratingLoader;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.core.internal.StackRoom;
import dev.cairn.jvm.FreshStack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Names, generates and loads the JVM classes of one machine. */
public final class Compiler implements Backend, Avm.GuestStacks {
  private static final AtomicInteger MACHINES = new AtomicInteger();

  private static final String PREFIX = "avm2guest";

  private final String prefix = PREFIX + MACHINES.incrementAndGet() + "/";
  private final Loader loader;
  private final @Nullable SharedCode shared;
  private final Map<Object, String> names = new HashMap<>();
  private final List<AbcMethod> numbered = new ArrayList<>();
  private final Map<AbcMethod, Integer> numbers = new HashMap<>();
  private final Map<String, AbcMethod> methods = new ConcurrentHashMap<>();
  private final Map<String, AbcTraits> layouts = new HashMap<>();
  private final Map<String, Pools> pools = new ConcurrentHashMap<>();
  private final Map<String, Allocator> allocators = new HashMap<>();
  private @Nullable Sharing sharing;
  private boolean isForAll;

  /** With shared code, this compiles only what that lacks, such as a movie that is loaded. */
  public Compiler(Library library, @Nullable SharedCode shared) {
    this.shared = shared;
    this.loader =
        new Loader(shared == null ? Compiler.class.getClassLoader() : shared.compiler.loader);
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

  /** Names the machine's files that the shared code was compiled from, in their order. */
  public void share(Avm avm, List<AbcUnit> units) {
    if (shared != null) {
      sharing = new Sharing(shared, avm, units);
      avm.sharedLinker = sharing;
    }
  }

  void compileForAll() {
    isForAll = true;
  }

  int numberOf(AbcMethod method) {
    return Objects.requireNonNull(numbers.get(method));
  }

  AbcMethod methodNumbered(int number) {
    return numbered.get(number);
  }

  Object[] perMachineConstants(String className) {
    return Objects.requireNonNull(Objects.requireNonNull(pools.get(className)).perMachine).values();
  }

  /** The class that holds a method's code. */
  String classOf(AbcMethod method) {
    String name = names.get(method);
    name = name == null && sharing != null ? sharing.classOf(method) : name;
    if (name == null) {
      name = prefix + "M" + methods.size() + "_" + GuestFrames.spell(method.displayName());
      names.put(method, name);
      methods.put(name, method);
      numbers.put(method, numbered.size());
      numbered.add(method);
    }
    return name;
  }

  /** The class or the interface of the objects with some traits. Scopes of one shape share it. */
  String layoutOf(AbcTraits traits) {
    String name = names.get(traits);
    name = name == null && sharing != null ? sharing.layoutOf(traits) : name;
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
    String name = classOf(method);
    if (sharing == null || name.startsWith(prefix)) {
      return (Entry) instantiate(name, null);
    }
    loader.load(name);
    return (Entry) instantiate(name, sharing.constantsOf(name));
  }

  @Override
  public Cache.Slot cacheOf(AbcTraits traits, Trait slot) {
    return (Cache.Slot) instantiate(layoutOf(traits) + SlotCaches.INFIX + slot.slot, null);
  }

  @Override
  public Allocator allocator(AbcTraits traits) {
    String name = layoutOf(traits) + Layouts.ALLOCATOR_SUFFIX;
    Allocator allocator = allocators.get(name);
    if (allocator == null) {
      allocator = (Allocator) instantiate(name, null);
      allocators.put(name, allocator);
    }
    return allocator;
  }

  private Object instantiate(String name, Object @Nullable [] constants) {
    try {
      Class<?> type = loader.load(name);
      return constants == null
          ? type.getConstructor().newInstance()
          : type.getConstructor(Object[].class).newInstance((Object) constants);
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
      if (line <= 0 && owner.startsWith(PREFIX)) {
        line = frame.getLineNumber();
      }
      AbcMethod method = methodOf(owner);
      if (method != null && frame.getMethodName().equals(Signature.RUN)) {
        boolean hasPlace = line > 0 && !method.sourceFile.isEmpty();
        frames.add(method + (hasPlace ? "[" + method.sourceFile + ":" + line + "]" : ""));
        line = 0;
      }
    }
    return frames;
  }

  /** For shared code, this is the model's. */
  private @Nullable AbcMethod methodOf(String className) {
    AbcMethod method = methods.get(className);
    return method != null || shared == null ? method : shared.compiler.methods.get(className);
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
                        .map(frame -> methodOf(frame.getClassName().replace('.', '/')))
                        .filter(Objects::nonNull)
                        .findFirst());
    // Shared code is all in the first domain, which is also what null stands for.
    return innermost.isPresent() && numbers.containsKey(innermost.get())
        ? innermost.get().unit.domain
        : null;
  }

  private synchronized Map<String, byte[]> build(String name) {
    AbcMethod method = methods.get(name);
    if (method != null) {
      Pools made = new Pools(name, isForAll);
      Map<String, byte[]> classes = EntryCompiler.compile(this, Verifier.verify(method), made);
      pools.put(name, made);
      return classes;
    }
    AbcTraits traits = layouts.get(name);
    if (traits != null) {
      return Map.of(name, new Layouts(this, traits).generate());
    }
    int infix = name.indexOf(SlotCaches.INFIX);
    AbcTraits holder = infix < 0 ? null : layouts.get(name.substring(0, infix));
    if (holder != null) {
      Trait slot =
          holder.slots().get(Integer.parseInt(name.substring(infix + SlotCaches.INFIX.length())));
      return SlotCaches.generate(this, name, name.substring(0, infix), slot);
    }
    return name.endsWith(Layouts.ALLOCATOR_SUFFIX)
        ? Map.of(name, Layouts.allocator(name))
        : Map.of();
  }

  private final class Loader extends GeneratingLoader {
    Loader(@Nullable ClassLoader parent) {
      super(parent, prefix);
    }

    Object[] constantsOf(Class<?> generated) {
      return Objects.requireNonNull(pools.get(generated.getName().replace('.', '/')))
          .fixed
          .values();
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

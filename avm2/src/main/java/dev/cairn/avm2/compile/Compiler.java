package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.link.Backend;
import dev.cairn.avm2.runtime.Allocator;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.avm2.runtime.Library;
import dev.cairn.avm2.runtime.Traits;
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
  private final List<Edition> numbered = new ArrayList<>();
  private final Map<AbcMethod, Edition> firstEditions = new HashMap<>();
  private final Map<String, Edition> editions = new ConcurrentHashMap<>();
  private final Map<String, AbcTraits> layouts = new HashMap<>();

  private final Map<String, Allocator> allocators = new HashMap<>();
  private final Map<String, Entry> sharedEntries = new HashMap<>();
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
      sharing = new Sharing(this, shared, avm, units);
      avm.sharedLinker = sharing;
      avm.shapes = shared.model.shapes;
    }
  }

  void compileForAll() {
    isForAll = true;
  }

  Edition editionNumbered(int number) {
    return numbered.get(number);
  }

  Object[] perMachineConstants(String className) {
    return Objects.requireNonNull(poolsOf(className).perMachine).values();
  }

  private Pools poolsOf(String className) {
    return Objects.requireNonNull(Objects.requireNonNull(editions.get(className)).pools);
  }

  /** The class that holds a method's newest code. */
  String classOf(AbcMethod method) {
    Edition first = firstEditions.get(method);
    if (first == null) {
      String inShared = sharing == null ? null : sharing.classOf(method);
      if (inShared != null) {
        return inShared;
      }
      first = register(new Edition(method, nameFor(method), numbered.size(), null));
      firstEditions.put(method, first);
    }
    return first.latest().name;
  }

  /** The edition that replaces another. Like any, it is generated when it is first called. */
  Edition after(Edition edition) {
    Edition main = edition.main;
    if (main.next == null) {
      main.next = register(new Edition(main.method, nameFor(main.method), numbered.size(), main));
    }
    return main.next;
  }

  Edition startingAt(Edition main, int loop) {
    Edition edition = main.loops.get(loop);
    if (edition == null) {
      edition = register(new Edition(main, loop, nameFor(main.method), numbered.size()));
      main.loops.put(loop, edition);
    }
    return edition;
  }

  private String nameFor(AbcMethod method) {
    return prefix + "M" + numbered.size() + "_" + GuestFrames.spell(method.displayName());
  }

  private Edition register(Edition edition) {
    editions.put(edition.name, edition);
    numbered.add(edition);
    return edition;
  }

  /** The type that a probe names, or null if this compiler has no code for its objects. */
  @Nullable Traits typeNamed(String name, Avm avm) {
    if (!name.startsWith(PREFIX)) {
      return avm.type(name);
    }
    String layout = name.replace('.', '/');
    AbcTraits traits = layouts.get(layout);
    traits = traits == null && sharing != null ? sharing.traitsOf(layout) : traits;
    return traits != null && traits.role == AbcTraits.Role.INSTANCES ? traits : null;
  }

  @Nullable AbcTraits traitsOf(String layout) {
    return layouts.get(layout);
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
  public boolean isCompiled(AbcMethod method) {
    String name = sharing == null ? null : sharing.classOf(method);
    Edition edition = name == null ? null : editionOf(name);
    return edition != null && edition.pools != null;
  }

  @Override
  public Entry entry(AbcMethod method) {
    return entryOf(classOf(method));
  }

  Entry entryOf(String name) {
    if (sharing == null || name.startsWith(prefix)) {
      return (Entry) instantiate(name, null);
    }
    Entry entry = sharedEntries.get(name);
    if (entry == null) {
      // Its class may be initialised now, and would stay broken if that overflowed.
      StackRoom.require();
      loader.load(name);
      entry = (Entry) instantiate(name, sharing.constantsOf(name));
      sharedEntries.put(name, entry);
    }
    return entry;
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
      Edition edition = editionOf(owner);
      if (edition != null && frame.getMethodName().equals(edition.bodyName)) {
        AbcMethod method = edition.method;
        boolean hasPlace = line > 0 && !method.sourceFile.isEmpty();
        if (line != Handover.LINE) {
          frames.add(method + (hasPlace ? "[" + method.sourceFile + ":" + line + "]" : ""));
        }
        line = 0;
      }
    }
    return frames;
  }

  /** For shared code, this is the model's. */
  private @Nullable Edition editionOf(String className) {
    Edition edition = editions.get(className);
    return edition != null || shared == null ? edition : shared.compiler.editions.get(className);
  }

  private @Nullable String callOf(StackTraceElement frame) {
    Edition edition = editions.get(frame.getClassName().replace('.', '/'));
    return edition != null
            && frame.getMethodName().equals(edition.bodyName)
            && frame.getLineNumber() != Handover.LINE
        ? edition.method.displayName()
        : null;
  }

  @Override
  public @Nullable Domain callingDomain() {
    Optional<Edition> innermost =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .map(frame -> editionOf(frame.getClassName().replace('.', '/')))
                        .filter(Objects::nonNull)
                        .findFirst());
    // Shared code is all in the first domain, which is also what null stands for.
    return innermost.isPresent() && editions.containsKey(innermost.get().name)
        ? innermost.get().method.unit.domain
        : null;
  }

  private synchronized Map<String, byte[]> build(String name) {
    Edition edition = editions.get(name);
    if (edition != null) {
      return EntryCompiler.compile(this, edition, new Pools(name, isForAll));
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
    Loader(@Nullable ClassLoader parent) {
      super(parent, prefix);
    }

    Object[] constantsOf(Class<?> generated) {
      return poolsOf(generated.getName().replace('.', '/')).fixed.values();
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

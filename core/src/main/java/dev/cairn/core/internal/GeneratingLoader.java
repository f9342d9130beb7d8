package dev.cairn.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Defines generated classes when the JVM first asks for them. A static call to a class that does
 * not exist yet therefore compiles its function on the first call.
 *
 * <p>It is Cairn's only class loader. It lives here, below the back end, because code that was
 * compiled ahead of time runs without that.
 */
public class GeneratingLoader extends ClassLoader {
  static {
    // A subclass whose generator is thread-safe registers too. The JVM locks any other as a whole.
    registerAsParallelCapable();
  }

  private final @Nullable String prefix;
  private final @Nullable Class<?> runtime;
  private final Map<String, byte[]> pending = new ConcurrentHashMap<>();

  /**
   * Classes whose internal names start with the prefix come from here, the rest from the parent.
   */
  public GeneratingLoader(@Nullable ClassLoader parent, String prefix) {
    super(parent);
    this.prefix = prefix.replace('/', '.');
    this.runtime = null;
  }

  /**
   * A loader for a class that joins a type of the host to Cairn, neither of which need see the
   * other. It sees what the host's type sees, and then what the runtime does.
   */
  public GeneratingLoader(Class<?> hostType, Class<?> runtime) {
    super(hostType.getClassLoader());
    this.prefix = null;
    this.runtime = runtime;
  }

  /** Defines a class now. */
  public final Class<?> define(byte[] bytes) {
    return defineClass(null, bytes, 0, bytes.length);
  }

  /**
   * Offers classes by their internal names. Each is defined when first needed. Another thread may
   * run a class as soon as it is here, so they are taken from the last: one that comes before its
   * companions is never here without them.
   */
  public final void add(Map<String, byte[]> classes) {
    List<Map.Entry<String, byte[]>> entries = new ArrayList<>(classes.entrySet());
    for (int i = entries.size() - 1; i >= 0; i--) {
      pending.put(entries.get(i).getKey(), entries.get(i).getValue());
    }
  }

  /** Adds classes, and loads them in order on another thread while the guest starts. */
  public final void preload(Map<String, byte[]> classes) {
    if (classes.isEmpty()) {
      return;
    }
    add(classes);
    Thread loading =
        new Thread("cairn-preload") {
          @Override
          public void run() {
            try {
              for (String name : classes.keySet()) {
                Class.forName(name.replace('/', '.'), true, GeneratingLoader.this);
              }
            } catch (ClassNotFoundException | LinkageError | OutOfMemoryError e) {
              // The guest meets the same failure if it needs the class, and reports it then.
            }
          }
        };
    loading.setDaemon(true);
    loading.start();
  }

  /** Whether a class has been added, and so need not be generated. */
  public final boolean has(String internalName) {
    return pending.containsKey(internalName)
        || findLoadedClass(internalName.replace('/', '.')) != null;
  }

  /** Loads a generated class by its internal name. */
  public final Class<?> load(String internalName) {
    try {
      return Class.forName(internalName.replace('/', '.'), false, this);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("no generated class " + internalName, e);
    }
  }

  /**
   * Builds a class that was not {@linkplain #add added}, with its companions. It runs on the
   * caller's thread, whose stack may be nearly spent. In a parallel-capable subclass, several
   * threads may ask for one class at once.
   */
  protected Map<String, byte[]> generate(String internalName) {
    return Map.of();
  }

  @Override
  protected final Class<?> findClass(String name) throws ClassNotFoundException {
    return runtime == null
        ? super.findClass(name)
        : Class.forName(name, false, runtime.getClassLoader());
  }

  @Override
  protected final Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (prefix == null || !name.startsWith(prefix)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    String internalName = name.replace('.', '/');
    if (!has(internalName)) {
      add(generate(internalName));
    }
    synchronized (getClassLoadingLock(name)) {
      loaded = findLoadedClass(name);
      byte[] bytes = pending.get(internalName);
      if (loaded == null && bytes == null) {
        throw new ClassNotFoundException(name);
      }
      // Defining can overflow a deep guest's stack, and is then tried again later.
      if (loaded == null && bytes != null) {
        loaded = defineClass(name, bytes, 0, bytes.length);
      }
      pending.remove(internalName);
      return Objects.requireNonNull(loaded);
    }
  }
}

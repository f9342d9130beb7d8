package dev.cairn.wmlscript.compile;

import dev.cairn.core.internal.GeneratingLoader;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.jvm.FreshStack;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.library.Libraries;
import dev.cairn.wmlscript.runtime.Entry;
import dev.cairn.wmlscript.verify.VerifiedUnit;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Generates the class of a function when the JVM first asks for it. */
final class UnitLoader extends GeneratingLoader {
  private static final String PREFIX = "cairn/wmlscript/Function";

  private final VerifiedUnit unit;
  private final boolean metered;

  /** An entry has no state, so threads that race here lose nothing but the work. */
  private final @Nullable Entry[] entries;

  UnitLoader(VerifiedUnit unit, boolean metered) {
    super(UnitLoader.class.getClassLoader(), PREFIX);
    this.unit = unit;
    this.metered = metered;
    this.entries = new Entry[unit.unit().functions().size()];
    if (GuestFrames.isWatched()) {
      GuestFrames.announce(PREFIX.replace('/', '.'), UnitLoader::callOf);
    }
    for (Class<?> used : new Class<?>[] {Entry.class, Libraries.class, LibraryFunction.class}) {
      used.getModule().addExports(used.getPackageName(), getUnnamedModule());
    }
  }

  /** The function's index, and its name for profilers. */
  static String className(VerifiedUnit unit, int function) {
    return PREFIX
        + function
        + "_"
        + GuestFrames.spell(unit.unit().functions().get(function).name());
  }

  private static @Nullable String callOf(StackTraceElement frame) {
    String className = frame.getClassName();
    return frame.getMethodName().equals("run") && className.indexOf('$') < 0
        ? className.substring(className.indexOf('_') + 1)
        : null;
  }

  Entry entry(int function) {
    Entry entry = entries[function];
    if (entry == null) {
      try {
        entry = (Entry) load(className(unit, function)).getConstructor().newInstance();
      } catch (ReflectiveOperationException failure) {
        if (failure.getCause() instanceof VirtualMachineError exhausted) {
          throw exhausted;
        }
        throw new IllegalStateException(failure);
      }
      entries[function] = entry;
    }
    return entry;
  }

  @Override
  protected Map<String, byte[]> generate(String internalName) {
    int function =
        Integer.parseInt(internalName.substring(PREFIX.length(), internalName.indexOf('_')));
    return FreshStack.call(
        new Callable<Map<String, byte[]>>() {
          @Override
          public Map<String, byte[]> call() {
            return FunctionCompiler.compile(unit, function, metered);
          }
        });
  }
}

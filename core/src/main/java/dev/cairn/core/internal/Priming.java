package dev.cairn.core.internal;

import java.util.HashSet;
import java.util.Set;

/**
 * Keeps a guest from making the JVM initialise a class on a nearly full stack. If an initialiser
 * overflows, its class is lost to every thread for good: one bad step at the right depth would
 * otherwise break {@code Double.toString} for the whole service.
 *
 * <p>So what a guest can reach is initialised before the first one runs. What cannot be known
 * beforehand, such as a character set or the host's own code, is entered only after {@link
 * StackRoom#require()}.
 */
public final class Priming {
  private static final Set<Class<?>> PRIMED = new HashSet<>();

  private static volatile boolean skipped;

  private Priming() {}

  /** For a JVM that runs one guest and ends. It has nobody to protect, and starts sooner. */
  public static void skip() {
    skipped = true;
  }

  public static boolean isSkipped() {
    return skipped;
  }

  /** Initialises, once, all that the code of a language's {@code root} class can reach. */
  public static void prime(Class<?> root) {
    if (skipped) {
      return;
    }
    synchronized (PRIMED) {
      if (!PRIMED.contains(root)) {
        JdkBasics.useOnce();
        ReachableClasses.initialise(root);
        PRIMED.add(root);
      }
    }
  }
}

package dev.cairn.core.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets a profiler name the guest functions in a JVM stack, whatever their language. */
public final class GuestFrames {
  /** Knows the frames of the classes whose names have some prefix. */
  public interface Reader {
    /** The function that a frame is the call of. Null for a piece of one, or for other code. */
    @Nullable String callOf(StackTraceElement frame);
  }

  private static final int LONGEST_SPELLING = 120;

  /** Null unless a profiler runs, since a reader keeps its guest's code alive. */
  private static volatile @Nullable Map<String, Reader> readers;

  private static volatile @Nullable Function<Thread, StackTraceElement[]> stacks;

  private GuestFrames() {}

  /** For a runtime whose guests have calls that a JVM stack does not name. */
  public static void readStacksWith(Function<Thread, StackTraceElement[]> reader) {
    stacks = reader;
  }

  public static StackTraceElement[] stackOf(Thread thread) {
    Function<Thread, StackTraceElement[]> reader = stacks;
    return reader == null ? thread.getStackTrace() : reader.apply(thread);
  }

  /** Starts to collect readers, and returns the map that gets them, by prefix. */
  public static Map<String, Reader> watch() {
    Map<String, Reader> collected = new ConcurrentHashMap<>();
    readers = collected;
    return collected;
  }

  public static void stopWatching() {
    readers = null;
  }

  public static boolean isWatched() {
    return readers != null;
  }

  /** A runtime calls this before it runs classes with this prefix, if {@link #isWatched}. */
  public static void announce(String classPrefix, Reader reader) {
    Map<String, Reader> collected = readers;
    if (collected != null) {
      collected.putIfAbsent(classPrefix, reader);
    }
  }

  /** A guest's name as a part of a JVM name, for other profilers: letters, digits and {@code _}. */
  public static String spell(String name) {
    StringBuilder spelled = new StringBuilder();
    for (int i = Math.max(0, name.length() - LONGEST_SPELLING); i < name.length(); i++) {
      char c = name.charAt(i);
      spelled.append(c < 0x80 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return spelled.toString();
  }
}

package dev.cairn.core.internal;

import dev.cairn.core.GuestException;
import dev.cairn.core.text.Printable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets a log or a profiler name the guest functions in a JVM stack, whatever their language. */
public final class GuestFrames {
  /** Knows the frames of the classes whose names have some prefix. */
  public interface Reader {
    /** The function that a frame is the call of. Null for a piece of one, or for other code. */
    @Nullable String callOf(StackTraceElement frame);

    /**
     * For the innermost frame of a sample: the function that has just returned to it, if that is
     * certain. The JVM stops a thread at a return only after the callee's frame has gone.
     */
    default @Nullable String returnedTo(StackTraceElement frame) {
      return null;
    }
  }

  private static final int MOST_SHOWN = 100;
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

  /**
   * Gives a failure its guest stack, unless it has one, and puts the same frames first in its stack
   * trace, so that a log shows them.
   *
   * @param frames each {@code name}, {@code name (place)} or {@code name[place]}
   */
  public static void attach(GuestException failure, String language, List<String> frames) {
    if (frames.isEmpty() || !failure.guestStack().isEmpty()) {
      return;
    }
    failure.initGuestStack(frames);
    List<StackTraceElement> trace = new ArrayList<>();
    for (int i = 0; i < Math.min(frames.size(), MOST_SHOWN); i++) {
      String frame = Printable.line(frames.get(i));
      boolean inBrackets = frame.endsWith("]");
      int end = inBrackets || frame.endsWith(")") ? frame.lastIndexOf(inBrackets ? "[" : " (") : -1;
      String place =
          end < 0 ? null : frame.substring(end + (inBrackets ? 1 : 2), frame.length() - 1);
      String name = end < 0 ? frame : frame.substring(0, end);
      trace.add(
          new StackTraceElement(
              language,
              name.endsWith("()") ? name.substring(0, name.length() - 2) : name,
              place,
              -1));
    }
    trace.addAll(Arrays.asList(failure.getStackTrace()));
    failure.setStackTrace(trace.toArray(new StackTraceElement[0]));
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

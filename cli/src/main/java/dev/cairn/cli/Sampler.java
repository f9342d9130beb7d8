package dev.cairn.cli;

import dev.cairn.core.internal.GeneratingLoader;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.core.study.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Samples the stacks of the thread that makes it, and of those that start later. While the guest
 * runs it only counts JVM frames; they get the guest's names at the end.
 */
final class Sampler extends Thread {
  static final int INTERVAL_MILLIS = 10;

  /**
   * A long run has samples to spare. After each so many, they are one interval further apart, and
   * count for that much more.
   */
  private static final int SAMPLES_PER_STEP = 50;

  private static final int MOST_INTERVALS = 5;

  /**
   * Reading this many frames takes about a twentieth of an interval. Deeper stacks are read less
   * often.
   */
  private static final int FRAMES_PER_INTERVAL = 500;

  /**
   * Of a deeper stack, this many of the outermost frames are kept, and as many of the innermost.
   */
  private static final int KEPT_FRAMES = 1000;

  private static final StackTraceElement GAP = standIn("[more frames]");

  /** A stack, outermost first, as a path in a tree. */
  private static final class Node {
    final Map<StackTraceElement, Node> callees = new HashMap<>(2);
    long running;
    long waiting;
  }

  private final Map<String, GuestFrames.Reader> readers = GuestFrames.watch();
  private final ThreadGroup group = Thread.currentThread().getThreadGroup();
  private final Set<Thread> ignored = new HashSet<>(threads());
  private final Node root = new Node();
  private volatile boolean finished;

  Sampler() {
    super("cairn-profiler");
    setDaemon(true);
    ignored.remove(Thread.currentThread());
    ignored.add(this);
  }

  /** A frame that the JVM did not have, and that is shown under this name. */
  private static StackTraceElement standIn(String name) {
    return new StackTraceElement("", name, null, -1);
  }

  private List<Thread> threads() {
    Thread[] threads = new Thread[2 * group.activeCount() + 8];
    return Arrays.asList(threads).subList(0, group.enumerate(threads));
  }

  @Override
  public void run() {
    int taken = 0;
    long due = System.nanoTime();
    for (int intervals = 1; !finished; ) {
      long pause = 1_000_000L * INTERVAL_MILLIS * intervals;
      due = Math.max(due + pause, System.nanoTime() + pause / 2);
      LockSupport.parkNanos(due - System.nanoTime());
      if (!readers.isEmpty() && !finished) {
        taken = Math.min(taken + 1, (MOST_INTERVALS - 1) * SAMPLES_PER_STEP);
        intervals = 1 + taken / SAMPLES_PER_STEP + sample(intervals) / FRAMES_PER_INTERVAL;
      }
    }
  }

  /** Reading any stack stops every thread, so those that never run a guest are left alone. */
  private static boolean isHelper(Thread thread) {
    String name = thread.getName();
    return name.startsWith("cairn-")
        && !name.startsWith("cairn-guest-thread")
        && !name.equals("cairn-request");
  }

  /** Returns how many frames it read. */
  private int sample(int weight) {
    int read = 0;
    for (Thread thread : threads()) {
      if (ignored.contains(thread) || isHelper(thread)) {
        continue;
      }
      StackTraceElement[] stack = GuestFrames.stackOf(thread);
      boolean runs = thread.getState() == Thread.State.RUNNABLE;
      read += stack.length;
      Node node = root;
      for (int i = stack.length - 1; i >= 0; i--) {
        boolean isCut = i > KEPT_FRAMES && i == stack.length - KEPT_FRAMES;
        StackTraceElement frame = isCut ? GAP : stack[i];
        i = isCut ? KEPT_FRAMES : i;
        Node callee = node.callees.get(frame);
        if (callee == null) {
          callee = new Node();
          node.callees.put(frame, callee);
        }
        node = callee;
      }
      node.running += runs ? weight : 0;
      node.waiting += runs ? 0 : weight;
    }
    return read;
  }

  /** Stops, and gives the guest's stacks below a root of this name. */
  Region finish(String name) throws InterruptedException {
    finished = true;
    LockSupport.unpark(this);
    join();
    GuestFrames.stopWatching();
    Region profile = new Region(name);
    return profile.add(new Naming(profile).visit(root, profile, ""));
  }

  /** Turns the tree of JVM frames into one of guest functions. */
  private final class Naming {
    private final Region profile;
    private final Map<StackTraceElement, String> names = new HashMap<>();
    private final Map<StackTraceElement, @Nullable String> returned = new HashMap<>();

    Naming(Region profile) {
      this.profile = profile;
    }

    /**
     * Returns the samples that were added at or below {@code function}.
     *
     * @param work what the JVM is doing for the function, if that is not running it
     */
    long visit(Node node, Region function, String work) {
      long total = 0;
      if (function != profile) {
        total = node.running + node.waiting;
        if (!work.isEmpty()) {
          function.child(work).add(total);
        } else if (node.waiting > 0) {
          function.child("[waiting]").add(node.waiting);
        }
      }
      for (Map.Entry<StackTraceElement, Node> callee : node.callees.entrySet()) {
        moveReturns(callee.getKey(), callee.getValue());
        String name = names.get(callee.getKey());
        if (name == null) {
          name = guestName(callee.getKey());
          names.put(callee.getKey(), name);
        }
        if (name.isEmpty()) {
          total +=
              visit(callee.getValue(), function, work.isEmpty() ? workOf(callee.getKey()) : work);
        } else {
          Region called = function.child(name);
          long samples = visit(callee.getValue(), called, "");
          called.add(samples);
          total += samples;
        }
      }
      return total;
    }

    /** Gives the samples that were taken as a callee returned to that callee. */
    private void moveReturns(StackTraceElement frame, Node node) {
      GuestFrames.Reader reader = node.running == 0 ? null : readerOf(frame);
      if (reader == null) {
        return;
      }
      if (!returned.containsKey(frame)) {
        returned.put(frame, reader.returnedTo(frame));
      }
      String callee = returned.get(frame);
      if (callee != null) {
        Node moved = new Node();
        moved.running = node.running;
        node.running = 0;
        node.callees.put(standIn(callee), moved);
      }
    }

    private String guestName(StackTraceElement frame) {
      if (frame.getClassName().isEmpty()) {
        return frame.getMethodName();
      }
      GuestFrames.Reader reader = readerOf(frame);
      String name = reader == null ? null : reader.callOf(frame);
      return name == null ? "" : name.isEmpty() ? "(unnamed)" : name;
    }

    private GuestFrames.@Nullable Reader readerOf(StackTraceElement frame) {
      for (Map.Entry<String, GuestFrames.Reader> reader : readers.entrySet()) {
        if (frame.getClassName().startsWith(reader.getKey())) {
          return reader.getValue();
        }
      }
      return null;
    }

    private static String workOf(StackTraceElement frame) {
      String type = frame.getClassName();
      if (type.startsWith("dev.cairn.jvm.") || type.equals(GeneratingLoader.class.getName())) {
        return "[compiling]";
      }
      return type.startsWith("dev.cairn.wasm.")
              && type.endsWith("Callable")
              && !type.contains(".runtime.")
          ? "[host]"
          : "";
    }
  }
}

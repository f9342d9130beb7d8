package dev.cairn.ngs.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The guest functions that the latest exception has left. Each function reports itself as it is
 * unwound, so a throw needs no Java stack trace.
 */
public final class Trace {
  private static final int MAX_FRAMES = 64;

  private final Body[] bodies = new Body[MAX_FRAMES];
  private final int[] lines = new int[MAX_FRAMES];
  private @Nullable Throwable exception;
  private int count;

  Trace() {}

  void add(Throwable unwinding, Body body, int line) {
    if (unwinding != exception) {
      exception = unwinding;
      count = 0;
    }
    if (count < MAX_FRAMES) {
      bodies[count] = body;
      lines[count] = line;
    }
    count++;
  }

  /** Throws again at the end of a {@code finally} block, with the frames of the first throw. */
  Thrown rethrow(Realm realm, Object value) {
    return exception instanceof Thrown thrown && thrown.value(realm) == value
        ? thrown
        : Thrown.of(value);
  }

  /** The frames that an exception has left, innermost first. */
  public List<String> of(Throwable unwound) {
    List<String> frames = new ArrayList<>();
    if (unwound == exception) {
      for (int i = 0; i < Math.min(count, MAX_FRAMES); i++) {
        frames.add(bodies[i].describe(lines[i]));
      }
      if (count > MAX_FRAMES) {
        frames.add("(" + (count - MAX_FRAMES) + " more)");
      }
    }
    return frames;
  }

  /** Lists up to {@code limit} running functions on the guest's standard error. */
  public static void print(Realm realm, int limit) {
    realm.charge(realm.depth);
    realm.library().warn("VM: stacktrace: depth=" + realm.depth);
    int printed = 0;
    for (StackTraceElement element : new Throwable().getStackTrace()) {
      String function = Body.callOf(element);
      if (printed != limit && function != null) {
        realm.library().warn("#" + printed++ + " " + function);
      }
    }
  }
}

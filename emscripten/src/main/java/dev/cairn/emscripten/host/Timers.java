package dev.cairn.emscripten.host;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls that a guest has asked for later. Those with a negative id are signals. */
final class Timers {
  static final int MAIN_LOOP = 0;

  private static final int MOST_TIMERS = 4096;

  /**
   * @param due the instance's age, in nanoseconds
   * @param period negative if it fires once
   */
  record Timer(int id, long due, long period, long function, long argument) {}

  private final Map<Integer, Timer> timers = new LinkedHashMap<>();
  private int lastId;

  /** The id of one of the three timers of {@code setitimer}. */
  static int signal(int which) {
    return -1 - (which & 3);
  }

  int add(long due, long period, long function, long argument) {
    lastId = Math.max(1, lastId + 1);
    put(new Timer(lastId, due, period, function, argument));
    return lastId;
  }

  void put(Timer timer) {
    if (timers.size() >= MOST_TIMERS) {
      throw new Abort("more than " + MOST_TIMERS + " timers are set");
    }
    timers.put(timer.id(), timer);
  }

  void cancel(int id) {
    timers.remove(id);
  }

  void clear() {
    timers.clear();
  }

  /** The next to fire, or null if only signals are left: an alarm keeps no program alive. */
  @Nullable Timer next() {
    Timer next = null;
    boolean alive = false;
    for (Timer timer : timers.values()) {
      alive |= timer.id() >= MAIN_LOOP;
      next = next == null || timer.due() < next.due() ? timer : next;
    }
    return alive ? next : null;
  }

  void fired(Timer timer, long now) {
    cancel(timer.id());
    if (timer.period() >= 0) {
      put(
          new Timer(
              timer.id(),
              now + timer.period(),
              timer.period(),
              timer.function(),
              timer.argument()));
    }
  }

  void save(DataOutputStream out) throws IOException {
    out.writeInt(lastId);
    out.writeInt(timers.size());
    for (Timer timer : timers.values()) {
      out.writeInt(timer.id());
      out.writeLong(timer.due());
      out.writeLong(timer.period());
      out.writeLong(timer.function());
      out.writeLong(timer.argument());
    }
  }

  void restore(DataInputStream in) throws IOException {
    clear();
    lastId = in.readInt();
    for (int count = Family.readCount(in); count > 0; count--) {
      put(new Timer(in.readInt(), in.readLong(), in.readLong(), in.readLong(), in.readLong()));
    }
  }
}

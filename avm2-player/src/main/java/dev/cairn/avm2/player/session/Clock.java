package dev.cairn.avm2.player.session;

import dev.cairn.core.MemoryLimitException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** The simulated time, and the timers that wait on it. Frames move it, and so does reading it. */
public final class Clock {
  private static final int MOST_TIMERS = 100_000;
  private static final int BYTES_PER_TIMER = 128;
  private static final long MICROS_PER_MILLI = 1000;

  /** No timer is faster than this, so a frame always ends. */
  private static final long SHORTEST_DELAY = 10 * MICROS_PER_MILLI;

  /** Reading the clock takes this long, so that code which waits for it in a loop comes out. */
  private static final long MICROS_PER_READING = 1;

  private record Alarm(int id, long due, long period, boolean repeats, Runnable action)
      implements Comparable<Alarm> {
    @Override
    public int compareTo(Alarm other) {
      return due != other.due ? Long.compare(due, other.due) : Integer.compare(id, other.id);
    }
  }

  private final Session session;
  private final Map<Integer, Alarm> byId = new HashMap<>();
  private final TreeSet<Alarm> queue = new TreeSet<>();
  private long now;
  private long frameStart;
  private int lastId;

  Clock(Session session) {
    this.session = session;
  }

  public Duration elapsed() {
    return Duration.ofNanos(now).multipliedBy(1000);
  }

  boolean isIdle() {
    return queue.isEmpty();
  }

  /** For {@code getTimer}. */
  public int read() {
    now += MICROS_PER_READING;
    return (int) (now / MICROS_PER_MILLI);
  }

  /** Answers the timer's id, which is never 0. */
  public int schedule(double milliseconds, boolean repeats, Runnable action) {
    if (byId.size() == MOST_TIMERS) {
      throw new MemoryLimitException("more than " + MOST_TIMERS + " timers are running");
    }
    session.avm.grow((long) byId.size() * BYTES_PER_TIMER, BYTES_PER_TIMER);
    long period = Math.max(SHORTEST_DELAY, ((int) milliseconds) * MICROS_PER_MILLI);
    add(new Alarm(++lastId, now + period, period, repeats, action));
    return lastId;
  }

  private void add(Alarm alarm) {
    byId.put(alarm.id(), alarm);
    queue.add(alarm);
  }

  public void cancel(int id) {
    Alarm alarm = byId.remove(id);
    if (alarm != null) {
      queue.remove(alarm);
    }
  }

  /**
   * Lets the rest of a frame's time pass, and runs each timer at its moment. Code that has waited
   * makes timers and the next frame late, and they do not catch up.
   */
  public void advance(double milliseconds) {
    long end = frameStart + (long) Math.ceil(milliseconds * MICROS_PER_MILLI);
    while (!queue.isEmpty() && queue.first().due() < end) {
      session.avm.work(1);
      Alarm alarm = queue.first();
      now = Math.max(now, alarm.due());
      cancel(alarm.id());
      if (alarm.repeats()) {
        add(new Alarm(alarm.id(), now + alarm.period(), alarm.period(), true, alarm.action()));
      }
      session.attempt(alarm.action());
    }
    now = Math.max(now, end);
    frameStart = now;
  }
}

package dev.cairn.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one timer of all running calls. It sets a meter's {@link Meter#alarm} when the deadline has
 * passed, the thread is interrupted, or a virtual thread should give way. A meter stays listed
 * between calls that follow closely, so a call seldom takes the lock. The thread ends when idle.
 */
final class Watchdog extends Thread {
  private static final long LONGEST_NAP = 5_000_000;
  private static final long SHORTEST_NAP = 200_000;
  private static final int IDLE_NAPS = 10;

  /** Guards itself and {@link #running}. */
  private static final List<Meter> METERS = new ArrayList<>();

  private static @Nullable Watchdog running;

  private Watchdog() {
    super(null, null, "cairn-timer", 0, false);
    setDaemon(true);
    setContextClassLoader(null);
  }

  static void watch(Meter meter) {
    synchronized (METERS) {
      if (running == null) {
        Watchdog timer = new Watchdog();
        timer.start();
        running = timer;
      } else if (meter.allowedNanos < LONGEST_NAP) {
        LockSupport.unpark(running);
      }
      if (!meter.watched) {
        METERS.add(meter);
        meter.watched = true;
      }
    }
  }

  static @Nullable Meter mostUrgent(Thread thread) {
    Meter found = null;
    synchronized (METERS) {
      for (int i = 0; i < METERS.size(); i++) {
        Meter meter = METERS.get(i);
        boolean stops = meter.runner == thread && meter.interruptible;
        if (stops && (found == null || meter.nanosLeft() < found.nanosLeft())) {
          found = meter;
        }
      }
    }
    return found;
  }

  static boolean isStopped(Thread thread) {
    synchronized (METERS) {
      for (int i = 0; i < METERS.size(); i++) {
        if (METERS.get(i).runner == thread && METERS.get(i).reasonToStop() != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** By name, since Java 17 has no virtual threads to ask about. */
  static boolean isVirtual(Thread thread) {
    return thread.getClass().getName().equals("java.lang.VirtualThread");
  }

  @Override
  public void run() {
    for (int idle = 0; ; ) {
      long nap;
      synchronized (METERS) {
        idle = METERS.isEmpty() ? idle + 1 : 0;
        if (idle > IDLE_NAPS) {
          running = null;
          return;
        }
        nap = round();
      }
      LockSupport.parkNanos(nap);
      // Some containers interrupt every thread, which would end every nap at once.
      Thread.interrupted();
    }
  }

  /** Looks at each meter, without allocating, and returns how long to sleep. */
  private static long round() {
    long nap = LONGEST_NAP;
    for (int i = METERS.size() - 1; i >= 0; i--) {
      Meter meter = METERS.get(i);
      Thread thread = meter.runner;
      if (thread == null) {
        forgetUnlessEntered(i);
      } else if (meter.interruptible) {
        // The deadline may be that of an earlier call. A false alarm only costs a poll.
        long left = meter.nanosLeft();
        // A stop raises the alarm of its own meter, but not of one that it has lent to.
        boolean lenderStops = !meter.isStopped() && meter.reasonToStop() != null;
        if (left <= 0 || lenderStops || thread.isInterrupted() || isVirtual(thread)) {
          meter.alarm = true;
        }
        nap = Math.min(nap, left > 0 ? left : meter.allowedNanos);
      }
    }
    return Math.max(nap, SHORTEST_NAP);
  }

  /** A call sets its runner and then reads {@code watched}, so one of the two sees the other. */
  private static void forgetUnlessEntered(int index) {
    Meter meter = METERS.get(index);
    meter.watched = false;
    if (meter.runner != null) {
      meter.watched = true;
    } else {
      METERS.set(index, METERS.get(METERS.size() - 1));
      METERS.remove(METERS.size() - 1);
    }
  }
}

package dev.cairn.avm2.player.session;

import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.library.system.SystemClasses;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of Timer, and the functions that set timers. */
public class Timer extends Dispatcher {
  private double delay;
  private int repeatCount;
  private int currentCount;

  /** The clock's id, or 0 while this is stopped. */
  private int alarm;

  public Timer(Traits traits) {
    super(traits);
  }

  private static Clock clock(Avm avm) {
    return Session.of(avm).clock;
  }

  /** An ABC file has no frames to count, and measures real time. */
  public static int getTimer(Avm avm) {
    return Session.of(avm).isMovie() ? clock(avm).read() : SystemClasses.getTimer(avm);
  }

  public static int setTimeout(
      Avm avm, @Nullable Object function, double delay, @Nullable Object[] arguments) {
    return clock(avm).schedule(delay, false, caller(function, arguments.clone()));
  }

  public static int setInterval(
      Avm avm, @Nullable Object function, double delay, @Nullable Object[] arguments) {
    return clock(avm).schedule(delay, true, caller(function, arguments.clone()));
  }

  private static Runnable caller(@Nullable Object function, @Nullable Object[] arguments) {
    return () -> Access.callValue(Values.requireObject(function), null, arguments);
  }

  public static void cancel(Avm avm, int id) {
    clock(avm).cancel(id);
  }

  public final void initTimer(double milliseconds, int repeats) {
    setDelay(milliseconds);
    repeatCount = repeats;
  }

  public final double getDelay() {
    return delay;
  }

  public final void setDelay(double milliseconds) {
    if (!(milliseconds >= 0 && Double.isFinite(milliseconds))) {
      throw Errors.rangeError(2066);
    }
    delay = milliseconds;
    if (getRunning()) {
      stop();
      start();
    }
  }

  public final int getRepeatCount() {
    return repeatCount;
  }

  public final void setRepeatCount(int repeats) {
    repeatCount = repeats;
    if (isDone()) {
      stop();
    }
  }

  private boolean isDone() {
    return repeatCount != 0 && currentCount >= repeatCount;
  }

  public final int getCurrentCount() {
    return currentCount;
  }

  public final boolean getRunning() {
    return alarm != 0;
  }

  public final void start() {
    if (!getRunning()) {
      alarm = clock(avm()).schedule(delay, true, this::tick);
    }
  }

  public final void stop() {
    clock(avm()).cancel(alarm);
    alarm = 0;
  }

  public final void reset() {
    stop();
    currentCount = 0;
  }

  private void tick() {
    currentCount++;
    Events.send(this, "TimerEvent", "timer");
    if (isDone()) {
      stop();
      Events.send(this, "TimerEvent", "timerComplete");
    }
  }
}

package dev.cairn.emscripten.host;

import dev.cairn.core.internal.Jump;
import dev.cairn.wasi.WasiExitException;
import dev.cairn.wasm.WasmFunction;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;

/** The life of a command: {@code main}, the timers and the main loop that outlive it, and exit. */
public final class Program implements Family {
  public static final String FORMS =
      """
      exit vi
      _exit vi
      emscripten_force_exit vi
      emscripten_exit_with_live_runtime v
      emscripten_unwind_to_js_event_loop v
      _emscripten_runtime_keepalive_clear v
      emscripten_runtime_keepalive_push v
      emscripten_runtime_keepalive_pop v
      emscripten_sleep vi
      emscripten_set_main_loop viii
      emscripten_set_main_loop_arg viiii
      emscripten_cancel_main_loop v
      emscripten_async_call viii
      emscripten_set_timeout iidi
      emscripten_set_interval iidi
      emscripten_clear_timeout vi
      emscripten_clear_interval vi
      _setitimer_js iid
      alarm ii
      """;

  private static final int DEFAULT_FRAME_RATE = 60;
  private static final int SIGALRM = 14;
  private static final int STACK_ALIGNMENT = 16;

  /** Drops the guest's stack, and leaves its timers running. */
  private static final class ToEventLoop extends Jump {}

  private final Guest guest;
  private final Timers timers = new Timers();
  private boolean running;

  public Program(Guest guest) {
    this.guest = guest;
  }

  @Override
  public long call(String name, long[] a) {
    switch (name) {
      case "exit", "emscripten_force_exit" -> throw exit((int) a[0]);
      case "_exit" -> throw guest.wasi.exit((int) a[0]);
      case "emscripten_exit_with_live_runtime", "emscripten_unwind_to_js_event_loop" ->
          throw leave();
      case "_emscripten_runtime_keepalive_clear",
          "emscripten_runtime_keepalive_push",
          "emscripten_runtime_keepalive_pop" -> {
        // A program lives for as long as it has timers, so there is nothing to count.
      }
      case "emscripten_sleep" -> guest.sleepUntil(after((double) a[0]));
      case "emscripten_set_main_loop" -> mainLoop(a[0], 0, (int) a[1], a[2]);
      case "emscripten_set_main_loop_arg" -> mainLoop(a[0], a[1], (int) a[2], a[3]);
      case "emscripten_cancel_main_loop" -> timers.cancel(Timers.MAIN_LOOP);
      case "emscripten_async_call" -> timers.add(after((int) a[2]), -1, a[0], a[1]);
      case "emscripten_set_timeout", "emscripten_set_interval" -> {
        double millis = Double.longBitsToDouble(a[1]);
        long period = name.equals("emscripten_set_interval") ? nanos(millis) : -1;
        return timers.add(after(millis), period, a[0], a[2]);
      }
      case "emscripten_clear_timeout", "emscripten_clear_interval" -> timers.cancel((int) a[0]);
      case "_setitimer_js" -> signalAfter(Double.longBitsToDouble(a[1]), (int) a[0]);
      case "alarm" -> signalAfter(1000.0 * a[0], 0);
      default -> throw Family.unlisted(name);
    }
    return 0;
  }

  /** Runs {@code main} and then the timers, and returns the exit status. */
  public int run(List<String> arguments) {
    WasmFunction main = main();
    long stack = guest.has(Helper.STACK_SAVE) ? guest.call(Helper.STACK_SAVE) : 0;
    running = true;
    try {
      int status = 0;
      try {
        status = callMain(main, arguments);
      } catch (ToEventLoop left) {
        // The timers take over.
      }
      runTimers();
      throw exit(status);
    } catch (WasiExitException exit) {
      restoreStack(stack);
      return exit.status();
    } finally {
      running = false;
      timers.clear();
    }
  }

  /** A program that does not shut its runtime down can be run again. */
  private void restoreStack(long stack) {
    try {
      if (stack != 0) {
        guest.callIfPresent(Helper.STACK_RESTORE, stack);
      }
    } catch (WasiExitException echo) {
      // A thread has exited, which stops whatever else this call runs.
    }
  }

  /** Runs the routine of a spawned thread. {@code pthread_exit} leaves it for the event loop. */
  void runThread(long routine, long argument) {
    running = true;
    try {
      guest.call(Helper.EXIT_THREAD, guest.callPointer(routine, argument));
    } catch (ToEventLoop exited) {
      // It has said goodbye itself.
    }
  }

  private WasmFunction main() {
    WasmFunction main = guest.find(Helper.MAIN);
    main = main != null ? main : guest.find(Helper.PLAIN_MAIN);
    main = guest.has(Helper.START) ? guest.find(Helper.START) : main;
    if (main == null) {
      throw new IllegalArgumentException("the module exports no main");
    }
    return main;
  }

  private int callMain(WasmFunction main, List<String> arguments) {
    if (main.type().parameters().isEmpty()) {
      int status = (int) main.callRaw();
      return main.type().results().isEmpty() ? 0 : status;
    }
    // The optimiser drops both of these from a program that does not read its arguments.
    boolean reads = guest.has(Helper.STACK_ALLOC) || guest.has(Helper.MALLOC);
    return (int) (reads ? main.callRaw(arguments.size(), argv(arguments)) : main.callRaw(0, 0));
  }

  private long argv(List<String> arguments) {
    long size = 4L * (arguments.size() + 1);
    for (String argument : arguments) {
      size += Guest.terminated(argument).length;
    }
    size = (size + STACK_ALIGNMENT - 1) & -STACK_ALIGNMENT;
    long argv =
        guest.has(Helper.STACK_ALLOC) ? guest.call(Helper.STACK_ALLOC, size) : guest.malloc(size);
    long next = argv + 4L * (arguments.size() + 1);
    for (int i = 0; i < arguments.size(); i++) {
      byte[] bytes = Guest.terminated(arguments.get(i));
      guest.writeInt(argv + 4L * i, next);
      guest.memory().write(next, bytes);
      next += bytes.length;
    }
    guest.writeInt(argv + 4L * arguments.size(), 0);
    return argv;
  }

  private void runTimers() {
    for (Timers.Timer next = timers.next(); next != null; next = timers.next()) {
      guest.sleepUntil(next.due());
      guest.charge(0);
      timers.fired(next, guest.age());
      try {
        if (next.id() >= Timers.MAIN_LOOP) {
          guest.callPointer(next.function(), next.argument());
        } else if (guest.has(Helper.TIMER)) {
          guest.call(Helper.TIMER, next.argument(), Double.doubleToRawLongBits(guest.age() / 1e6));
        } else {
          guest.callIfPresent(Helper.RAISE, SIGALRM);
        }
      } catch (ToEventLoop left) {
        // It has come back to where it wanted to be.
      }
    }
  }

  /** Only a build with {@code EXIT_RUNTIME} exports its handlers. */
  private RuntimeException exit(int status) {
    guest.callIfPresent(Helper.EXIT_HANDLERS);
    if (guest.has(Helper.FLUSH)) {
      guest.call(Helper.FLUSH, 0);
    } else {
      guest.callIfPresent(Helper.FLUSH_ALL);
    }
    guest.callIfPresent(Helper.FLUSH_OWN_FILES);
    return guest.wasi.exit(status);
  }

  private RuntimeException leave() {
    return running ? new ToEventLoop() : new Abort("only main can leave for the event loop");
  }

  private void mainLoop(long function, long argument, int rate, long leaves) {
    long period = nanos(1000.0 / (rate > 0 ? rate : DEFAULT_FRAME_RATE));
    timers.put(new Timers.Timer(Timers.MAIN_LOOP, guest.age(), period, function, argument));
    if (leaves != 0) {
      throw leave();
    }
  }

  /** As in JavaScript, a signal is delivered from the event loop, and never interrupts code. */
  private void signalAfter(double millis, int which) {
    int id = Timers.signal(which);
    timers.cancel(id);
    if (millis > 0) {
      timers.put(new Timers.Timer(id, after(millis), -1, 0, which));
    }
  }

  private long after(double millis) {
    return guest.age() + nanos(millis);
  }

  private static long nanos(double millis) {
    return (long) (Math.min(Math.max(millis, 0), Integer.MAX_VALUE) * 1e6);
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    timers.save(out);
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    timers.restore(in);
  }
}

package dev.cairn.emscripten.host;

import dev.cairn.core.files.Errno;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmFunction;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * POSIX threads. Each is an instance of its own on the shared memory. It makes its system calls
 * itself, where a worker in JavaScript must ask the main thread.
 */
public final class Threads implements Family {
  public static final String FORMS =
      """
      __pthread_create_js iiiii
      _emscripten_init_main_thread_js vi
      __emscripten_init_main_thread_js vi
      _emscripten_thread_cleanup vi
      __emscripten_thread_cleanup vi
      _emscripten_default_pthread_stack_size i
      emscripten_num_logical_cores i
      emscripten_check_blocking_allowed v
      emscripten_runtime_keepalive_check i
      _emscripten_thread_set_strongref vi
      _emscripten_thread_mailbox_await vi
      _emscripten_notify_mailbox_postmessage vii viii
      _emscripten_notify_thread_queue iii
      _emscripten_notify_task_queue iiiii
      _emscripten_receive_on_main_thread_js *
      emscripten_receive_on_main_thread_js *
      emscripten_webgl_create_context iii
      emscripten_set_canvas_element_size iiii
      """;

  private static final int OLD_STACK_BYTES = 2 << 20;
  private static final int FIRST_STACK_FIELD = 36;
  private static final int LAST_STACK_FIELD = 76;
  private static final int MOST_UNJOINED = 1 << 16;
  private static final int UNKNOWN_TARGET = -4;
  private static final long ATTRIBUTES_OF_C11 = 0xffffffffL;

  /** The bits of a thread's state. Its memory is freed when it has both. */
  private static final int RETURNED = 1;

  private static final int RELEASED = 2;

  /** What the threads of one guest share. */
  public abstract static class Group {
    private final int most;
    private final long stackBytes;
    private final Map<Long, Integer> states = new ConcurrentHashMap<>();

    /** Takes how many may be spawned at once, and the stack of one whose attributes do not say. */
    protected Group(int most, long stackBytes) {
      this.most = most;
      this.stackBytes = stackBytes;
    }

    protected abstract Imports importsOfThread();

    /** The object that serves a thread's instance. */
    protected abstract Threads of(Instance thread);
  }

  private final Guest guest;
  private final Program program;
  private final Group group;

  public Threads(Guest guest, Program program, Group group) {
    this.guest = guest;
    this.program = program;
    this.group = group;
  }

  @Override
  public long call(String name, long[] a) {
    return switch (name) {
      case "__pthread_create_js" -> create(a[0], a[1], a[2], a[3]);
      case "_emscripten_init_main_thread_js", "__emscripten_init_main_thread_js" ->
          initialise(a[0], 1);
      case "_emscripten_thread_cleanup", "__emscripten_thread_cleanup" -> {
        mark(a[0], RELEASED);
        yield freeEnded();
      }
      case "_emscripten_default_pthread_stack_size" -> OLD_STACK_BYTES;
      case "emscripten_num_logical_cores" ->
          Math.max(1, Math.min(group.most, Runtime.getRuntime().availableProcessors()));
      // There is no event loop to wake. A thread reads its mail whenever it waits.
      case "emscripten_check_blocking_allowed",
          "emscripten_runtime_keepalive_check",
          "_emscripten_thread_set_strongref",
          "_emscripten_thread_mailbox_await",
          "_emscripten_notify_mailbox_postmessage" ->
          0;
      case "_emscripten_notify_thread_queue", "_emscripten_notify_task_queue" -> 1;
      case "_emscripten_receive_on_main_thread_js", "emscripten_receive_on_main_thread_js" ->
          throw new Abort("the guest asks its main thread to run JavaScript");
      // Old builds import these for any program with threads. There is no canvas to act on.
      case "emscripten_webgl_create_context" -> 0;
      case "emscripten_set_canvas_element_size" -> UNKNOWN_TARGET;
      default -> throw Family.unlisted(name);
    };
  }

  private long create(long thread, long attributes, long routine, long argument) {
    freeEnded();
    long field = stackField(thread, attributes);
    long top = guest.readPointer(field);
    long bottom = top - guest.readPointer(field + 4);
    if (group.most == 0 || group.states.size() >= MOST_UNJOINED) {
      return Errno.AGAIN.code;
    }
    group.states.put(thread, 0);
    Consumer<Instance> body =
        instance -> group.of(instance).run(thread, top, bottom, routine, argument);
    if (guest.caller().spawn(group.importsOfThread(), body)) {
      return 0;
    }
    group.states.remove(thread);
    return Errno.AGAIN.code;
  }

  /** {@code struct pthread} differs between versions, but its stack's size follows the address. */
  private long stackField(long thread, long attributes) {
    long size =
        attributes == 0 || attributes == ATTRIBUTES_OF_C11 ? 0 : guest.readPointer(attributes);
    if (size == 0) {
      boolean asks = guest.build.signatures().containsKey("_emscripten_default_pthread_stack_size");
      size = asks ? OLD_STACK_BYTES : group.stackBytes;
    }
    for (long field = thread + FIRST_STACK_FIELD; field <= thread + LAST_STACK_FIELD; field += 4) {
      if (guest.readPointer(field + 4) == size && guest.readPointer(field) > size) {
        return field;
      }
    }
    throw new Abort("the threads of this version of Emscripten are not supported");
  }

  /** Runs on the new thread, in its own instance. */
  private void run(long thread, long top, long bottom, long routine, long argument) {
    try {
      guest.enter(
          () -> {
            guest.callIfPresent(Helper.STACK_SET_LIMITS, top, bottom);
            guest.callIfPresent(Helper.STACK_CHECK_LIMITS, top, bottom);
            guest.call(Helper.STACK_RESTORE, top);
            initialise(thread, 0);
            program.runThread(routine, argument);
            return this;
          });
    } finally {
      mark(thread, RETURNED);
    }
  }

  private long initialise(long thread, long isMain) {
    WasmFunction init = guest.instance().findFunction("_emscripten_thread_init").orElse(null);
    if (init == null || Signatures.of(init.type()).contains("?")) {
      throw new Abort("the module needs _emscripten_thread_init here, but does not export it");
    }
    long[] arguments = {thread, isMain, isMain, 1, isMain * group.stackBytes};
    init.callRaw(Arrays.copyOf(arguments, init.type().parameters().size()));
    guest.callIfPresent(Helper.THREAD_LOCALS);
    guest.callIfPresent(Helper.OLD_THREAD_LOCALS);
    return 0;
  }

  private void mark(long thread, int bit) {
    group.states.computeIfPresent(thread, (address, state) -> state | bit);
  }

  /** A thread that has been joined may still be on its stack, so it is freed by a later call. */
  private long freeEnded() {
    for (long thread : List.copyOf(group.states.keySet())) {
      guest.charge(64);
      if (group.states.remove(thread, RETURNED | RELEASED)) {
        guest.call(Helper.FREE_THREAD, thread);
      }
    }
    return 0;
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeInt(group.states.size());
    for (Map.Entry<Long, Integer> thread : group.states.entrySet()) {
      out.writeLong(thread.getKey());
      out.writeInt(thread.getValue());
    }
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    group.states.clear();
    for (int count = Family.readCount(in); count > 0; count--) {
      group.states.put(in.readLong(), in.readInt());
    }
  }
}

package dev.cairn.emscripten.host;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.wasm.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The heap, aborts, the console, and what a sandbox refuses: other processes and the network. */
public final class Basics implements Family {
  public static final String FORMS =
      """
      emscripten_resize_heap ii
      emscripten_get_heap_max i
      emscripten_notify_memory_growth vi
      emscripten_memcpy_big viii iiii
      emscripten_memcpy_js viii
      _emscripten_memcpy_js viii
      setTempRet0 vi
      getTempRet0 i
      abort v
      _abort_js v
      __assert_fail viiii
      __handle_stack_overflow v vi
      segfault v
      alignfault v
      emscripten_throw_string vi
      emscripten_throw_number vd
      __call_sighandler vii
      emscripten_console_log vi
      emscripten_console_warn vi
      emscripten_console_error vi
      emscripten_console_trace vi
      emscripten_out vi
      emscripten_outn vii
      emscripten_err vi
      emscripten_errn vii
      emscripten_dbg vi
      emscripten_dbgn vii
      emscripten_log viii
      emscripten_get_callstack iiii
      _emscripten_out vi
      _emscripten_err vi
      _emscripten_get_progname vii
      emscripten_debugger v
      emscripten_has_asyncify i
      emscripten_random f
      getentropy iii
      getloadavg iii
      system ii
      _emscripten_system ii
      _emscripten_lookup_name ii
      getaddrinfo iiiii
      getnameinfo iiiiiiii
      gethostbyname ii
      gethostbyaddr iiii
      getprotobyname ii
      getprotobynumber ii
      __cxa_atexit iiii
      pthread_rwlock_* *
      _dlinit vi
      """;

  private static final int NAME_LOOKUP_FAILED = -4;
  private static final int MOST_ENTROPY = 256;

  /** {@code EM_LOG_WARN} and {@code EM_LOG_ERROR}. */
  private static final int LOG_TO_ERRORS = 6;

  private final Guest guest;

  /** Small enough to stay in the processor's first cache. */
  private final byte[] copying = new byte[8192];

  public Basics(Guest guest) {
    this.guest = guest;
  }

  @Override
  public long call(String name, long[] a) {
    return switch (name) {
      case "emscripten_resize_heap" -> resize(a[0]);
      case "emscripten_get_heap_max" -> mostBytes();
      case "emscripten_memcpy_big", "emscripten_memcpy_js", "_emscripten_memcpy_js" ->
          copy(a[0], a[1], a[2]);
      case "setTempRet0" -> {
        guest.setTempRet0((int) a[0]);
        yield 0;
      }
      case "getTempRet0" -> guest.getTempRet0();
      case "abort", "_abort_js" -> throw new Abort("the guest called abort");
      case "__assert_fail" -> throw failedAssertion(a);
      case "__handle_stack_overflow" -> throw new Abort("the guest's stack overflowed");
      case "segfault" -> throw new Abort("segmentation fault");
      case "alignfault" -> throw new Abort("alignment fault");
      case "emscripten_throw_string" -> throw new Abort("the guest threw " + guest.text(a[0]));
      case "emscripten_throw_number" ->
          throw new Abort("the guest threw " + Double.longBitsToDouble(a[0]));
      case "__call_sighandler" -> guest.callPointer(a[0], a[1]);
      case "emscripten_console_log", "emscripten_out", "emscripten_outn", "_emscripten_out" ->
          printLine(1, a);
      case "emscripten_console_warn",
          "emscripten_console_error",
          "emscripten_console_trace",
          "emscripten_err",
          "emscripten_errn",
          "emscripten_dbg",
          "emscripten_dbgn",
          "_emscripten_err" ->
          printLine(2, a);
      case "emscripten_log" -> log(a[0], new LogFormat(guest, a[2]).format(guest.text(a[1])));
      case "emscripten_get_callstack" -> noCallStack(a[1], (int) a[2]);
      // Old builds import these, and their JavaScript does nothing without threads and exit.
      case "__cxa_atexit", "pthread_rwlock_*", "_dlinit" -> 0;
      case "_emscripten_get_progname" -> programName(a[0], a[1]);
      case "emscripten_random" ->
          Float.floatToRawIntBits((ByteBuffer.wrap(random(4)).getInt() >>> 8) * 0x1p-24f);
      case "getentropy" -> entropy(a[0], a[1]);
      case "system" -> a[0] == 0 ? 0 : fail(Errno.NOSYS);
      case "_emscripten_system" -> a[0] == 0 ? 0 : -Errno.NOSYS.code;
      case "getloadavg" -> fail(Errno.NOSYS);
      case "getaddrinfo", "getnameinfo" -> NAME_LOOKUP_FAILED;
      case "emscripten_notify_memory_growth",
          "emscripten_debugger",
          "emscripten_has_asyncify",
          "_emscripten_lookup_name",
          "gethostbyname",
          "gethostbyaddr",
          "getprotobyname",
          "getprotobynumber" ->
          0;
      default -> throw Family.unlisted(name);
    };
  }

  private long mostBytes() {
    long limit = guest.caller().limits().memory().orElse(Long.MAX_VALUE);
    return Math.min(guest.build.mostBytes(), limit / Memory.PAGE_BYTES * Memory.PAGE_BYTES);
  }

  /** Grows by a quarter or more where it can, since each growth may copy the whole memory. */
  private long resize(long wanted) {
    Memory memory = guest.memory();
    long pages = (wanted + Memory.PAGE_BYTES - 1) / Memory.PAGE_BYTES - memory.pages();
    if (wanted > mostBytes() || pages <= 0) {
      return pages <= 0 ? 1 : 0;
    }
    long room = mostBytes() / Memory.PAGE_BYTES - memory.pages() - pages;
    for (long spare = Math.max(0, Math.min(room, memory.pages() / 4 - pages)); ; spare /= 4) {
      guest.charge(wanted);
      try {
        memory.grow(pages + spare);
        return 1;
      } catch (MemoryLimitException full) {
        if (spare == 0) {
          return 0;
        }
      }
    }
  }

  private long copy(long target, long source, long length) {
    guest.charge(length);
    for (long done = 0; done < length; done += copying.length) {
      int count = (int) Math.min(length - done, copying.length);
      guest.memory().read(source + done, copying, 0, count);
      guest.memory().write(target + done, copying, 0, count);
    }
    return target;
  }

  private Abort failedAssertion(long[] a) {
    String place = guest.text(a[1]) + ":" + (int) a[2];
    return new Abort(
        "assertion failed: " + guest.text(a[0]) + " (" + guest.text(a[3]) + ", " + place + ")");
  }

  private long printLine(int fd, long[] a) {
    int most = a.length > 1 ? (int) Math.min(a[1], Integer.MAX_VALUE) : Integer.MAX_VALUE;
    int length = guest.stringLength(a[0], most);
    try {
      Handle stream = guest.wasi.descriptors().handle(fd);
      for (long done = 0; done < length; done += Guest.CHUNK_BYTES) {
        int count = (int) Math.min(length - done, Guest.CHUNK_BYTES);
        stream.write(guest.budget(), guest.memory().readBytes(a[0] + done, count), 0, count);
      }
      stream.write(guest.budget(), new byte[] {'\n'}, 0, 1);
      stream.flush();
    } catch (IOException nobodyToTell) {
      // These functions have no result.
    }
    return 0;
  }

  private long log(long flags, String message) {
    byte[] line = GuestText.encode(message + '\n');
    try {
      Handle stream = guest.wasi.descriptors().handle((flags & LOG_TO_ERRORS) != 0 ? 2 : 1);
      stream.write(guest.budget(), line, 0, line.length);
      stream.flush();
    } catch (IOException nobodyToTell) {
      // It has no result.
    }
    return 0;
  }

  /** Writes the empty text, and returns its size. */
  private long noCallStack(long buffer, int capacity) {
    if (buffer != 0 && capacity > 0) {
      guest.memory().writeByte(buffer, (byte) 0);
    }
    return 1;
  }

  private long programName(long buffer, long capacity) {
    List<String> arguments = guest.wasi.settings().arguments();
    byte[] name = Guest.terminated(arguments.isEmpty() ? "" : arguments.get(0));
    if (capacity > 0) {
      int length = (int) Math.min(name.length, capacity);
      name[length - 1] = 0;
      guest.memory().write(buffer, name, 0, length);
    }
    return 0;
  }

  private long entropy(long buffer, long length) {
    if (length > MOST_ENTROPY) {
      return fail(Errno.IO);
    }
    guest.memory().write(buffer, random((int) length));
    return 0;
  }

  private byte[] random(int length) {
    byte[] bytes = new byte[length];
    try {
      guest.wasi.settings().fillWithRandom(bytes);
    } catch (IOException e) {
      throw new Abort("the host has no random bytes: " + e.getMessage());
    }
    return bytes;
  }

  private long fail(Errno errno) {
    guest.setErrno(errno.code);
    return -1;
  }
}

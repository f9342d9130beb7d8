package dev.cairn.emscripten.host;

import dev.cairn.wasm.Memory;
import dev.cairn.wasm.WasmException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * {@code longjmp}, and the part of the Itanium C++ ABI's exception handling that Emscripten keeps
 * outside the module. Later versions moved allocation and reference counts in; their exports are
 * used where they exist. An exception is known by the address of the thrown object.
 */
public final class CppExceptions implements Family {
  public static final String FORMS =
      """
      _emscripten_throw_longjmp v
      emscripten_longjmp vii
      emscripten_longjmp_jmpbuf vii
      __cxa_allocate_exception ii
      __cxa_free_exception vi
      __cxa_increment_exception_refcount vi
      __cxa_decrement_exception_refcount vi
      __cxa_throw viii
      __cxa_rethrow v
      __cxa_rethrow_primary_exception vi
      __resumeException vi
      __cxa_find_matching_catch_* *
      llvm_eh_typeid_for ii
      __cxa_begin_catch ii
      __cxa_end_catch v
      __cxa_get_exception_ptr ii
      __cxa_uncaught_exceptions i
      __cxa_current_primary_exception i
      __cxa_current_exception_type i
      __cxa_call_unexpected vi
      __throw_exception_with_stack_trace vi
      """;

  // The header before a thrown object, as offsets from that object.
  private static final int HEADER = -24;
  private static final int REFERENCES = HEADER;
  private static final int TYPE = HEADER + 4;
  private static final int DESTRUCTOR = HEADER + 8;
  private static final int CAUGHT = HEADER + 12;
  private static final int RETHROWN = HEADER + 13;
  private static final int ADJUSTED = HEADER + 16;

  private static final int MOST_HANDLERS = 1 << 16;

  private final Guest guest;
  private final Unwinding unwinding;

  /** The exceptions whose handlers are running, innermost first. */
  private final Deque<Long> handled = new ArrayDeque<>();

  private long inFlight;
  private int uncaught;

  public CppExceptions(Guest guest, Unwinding unwinding) {
    this.guest = guest;
    this.unwinding = unwinding;
  }

  @Override
  public long call(String name, long[] a) {
    switch (name) {
      case "_emscripten_throw_longjmp" -> throw longjmp();
      case "emscripten_longjmp", "emscripten_longjmp_jmpbuf" -> {
        guest.call(Helper.SET_THREW, a[0], a[1] == 0 ? 1 : a[1]);
        throw longjmp();
      }
      case "__cxa_throw" -> throw begin(a[0], a[1], a[2]);
      case "__cxa_rethrow" -> throw rethrow();
      case "__resumeException" -> throw raise(a[0]);
      case "__cxa_call_unexpected" -> throw new Abort("unexpected " + describe(a[0]));
      case "__throw_exception_with_stack_trace" ->
          throw new WasmException(guest.tag(Guest.CPP_TAG), (int) a[0]);
      case "__cxa_rethrow_primary_exception" -> {
        if (a[0] != 0) {
          throw throwAgain(a[0]);
        }
      }
      case "__cxa_free_exception" -> guest.call(Helper.FREE, a[0] + HEADER);
      case "__cxa_increment_exception_refcount" -> retain(a[0]);
      case "__cxa_decrement_exception_refcount" -> release(a[0]);
      case "__cxa_end_catch" -> endCatch();
      default -> {
        return query(name, a);
      }
    }
    return 0;
  }

  private long query(String name, long[] a) {
    return switch (name) {
      case "__cxa_allocate_exception" -> allocate(a[0]);
      case "__cxa_find_matching_catch_*" -> findHandler(a);
      case "llvm_eh_typeid_for" -> a[0];
      case "__cxa_begin_catch" -> beginCatch(a[0]);
      case "__cxa_get_exception_ptr" -> caughtObject(a[0]);
      case "__cxa_uncaught_exceptions" -> uncaught;
      case "__cxa_current_primary_exception" -> handled.isEmpty() ? 0 : retain(handled.peek());
      case "__cxa_current_exception_type" -> handled.isEmpty() ? 0 : typeOf(handled.peek());
      default -> throw Family.unlisted(name);
    };
  }

  private RuntimeException longjmp() {
    return unwinding.canLand()
        ? Unwinding.unwind()
        : new Abort("longjmp to a function that has returned");
  }

  private long allocate(long size) {
    long header = guest.malloc(size - HEADER);
    guest.memory().fill(header, -HEADER, (byte) 0);
    return header - HEADER;
  }

  private RuntimeException begin(long thrown, long type, long destructor) {
    guest.writeInt(thrown + TYPE, type);
    guest.writeInt(thrown + DESTRUCTOR, destructor);
    guest.writeInt(thrown + ADJUSTED, 0);
    if (!guest.has(Helper.RETAIN_EXCEPTION)) {
      guest.writeInt(thrown + REFERENCES, 0);
      guest.writeInt(thrown + CAUGHT, 0);
    }
    uncaught++;
    return raise(thrown);
  }

  private RuntimeException rethrow() {
    if (handled.isEmpty()) {
      return new Abort("throw without an exception to rethrow");
    }
    return throwAgain(handled.peek());
  }

  private RuntimeException throwAgain(long thrown) {
    // The handler or the exception_ptr that the unwinding ends must not destroy it.
    guest.memory().writeByte(thrown + RETHROWN, (byte) 1);
    guest.memory().writeByte(thrown + CAUGHT, (byte) 0);
    uncaught++;
    return raise(thrown);
  }

  private RuntimeException raise(long thrown) {
    if (unwinding.canLand()) {
      inFlight = thrown;
      return Unwinding.unwind();
    }
    inFlight = 0;
    uncaught = Math.max(0, uncaught - 1);
    return new Abort("uncaught " + describe(thrown));
  }

  /** Leaves the first of these types that catches the exception in {@code tempRet0}. */
  private long findHandler(long[] types) {
    long thrown = inFlight;
    long selector = thrown == 0 ? 0 : typeOf(thrown);
    if (thrown != 0) {
      guest.writeInt(thrown + ADJUSTED, thrown);
    }
    for (int i = 0; i < types.length && selector != 0; i++) {
      if (types[i] == 0 || types[i] == selector) {
        break;
      }
      if (guest.call(Helper.CAN_CATCH, types[i], selector, thrown + ADJUSTED) != 0) {
        selector = types[i];
        break;
      }
    }
    guest.setTempRet0((int) selector);
    return thrown;
  }

  private long beginCatch(long thrown) {
    if (handled.size() >= MOST_HANDLERS) {
      throw new Abort("more than " + MOST_HANDLERS + " nested handlers of exceptions");
    }
    Memory memory = guest.memory();
    if (memory.readByte(thrown + CAUGHT) == 0) {
      memory.writeByte(thrown + CAUGHT, (byte) 1);
      uncaught--;
    }
    memory.writeByte(thrown + RETHROWN, (byte) 0);
    handled.push(retain(thrown));
    return caughtObject(thrown);
  }

  private void endCatch() {
    if (handled.isEmpty()) {
      throw new Abort("the end of a handler that did not begin");
    }
    guest.call(Helper.SET_THREW, 0, 0);
    inFlight = 0;
    release(handled.pop());
  }

  /** What a handler binds: a thrown pointer itself, or the base class's part of an object. */
  private long caughtObject(long thrown) {
    if (guest.has(Helper.EXCEPTION_POINTER)) {
      return guest.call(Helper.EXCEPTION_POINTER, thrown);
    }
    if (guest.call(Helper.IS_POINTER, typeOf(thrown)) != 0) {
      return guest.readPointer(thrown);
    }
    long adjusted = guest.readPointer(thrown + ADJUSTED);
    return adjusted != 0 ? adjusted : thrown;
  }

  private long retain(long thrown) {
    if (guest.has(Helper.RETAIN_EXCEPTION)) {
      guest.call(Helper.RETAIN_EXCEPTION, thrown);
    } else if (thrown != 0) {
      guest.writeInt(thrown + REFERENCES, guest.readPointer(thrown + REFERENCES) + 1);
    }
    return thrown;
  }

  private void release(long thrown) {
    if (guest.has(Helper.RELEASE_EXCEPTION)) {
      guest.call(Helper.RELEASE_EXCEPTION, thrown);
    } else if (thrown != 0) {
      long references = guest.readPointer(thrown + REFERENCES) - 1;
      guest.writeInt(thrown + REFERENCES, references);
      if (references == 0 && guest.memory().readByte(thrown + RETHROWN) == 0) {
        destroy(thrown);
      }
    }
  }

  private void destroy(long thrown) {
    long destructor = guest.readPointer(thrown + DESTRUCTOR);
    if (destructor != 0) {
      guest.callPointer(destructor, thrown);
    }
    if (guest.has(Helper.FREE_EXCEPTION)) {
      guest.call(Helper.FREE_EXCEPTION, thrown);
    } else {
      guest.call(Helper.FREE, thrown + HEADER);
    }
  }

  private long typeOf(long thrown) {
    return guest.readPointer(thrown + TYPE);
  }

  private String describe(long thrown) {
    return new CppTypes(guest).describe(thrown, typeOf(thrown));
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeInt(uncaught);
    out.writeInt(handled.size());
    for (long thrown : handled) {
      out.writeLong(thrown);
    }
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    inFlight = 0;
    uncaught = in.readInt();
    handled.clear();
    for (int count = Family.readCount(in); count > 0; count--) {
      handled.add(in.readLong());
    }
  }
}

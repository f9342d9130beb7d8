package dev.cairn.ngs;

import dev.cairn.core.GuestException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.core.internal.Meter;
import dev.cairn.core.internal.Priming;
import dev.cairn.ngs.io.Utf8;
import dev.cairn.ngs.library.Builtins;
import dev.cairn.ngs.library.Exit;
import dev.cairn.ngs.runtime.Body;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Calls;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsFunction;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Thrown;
import dev.cairn.ngs.runtime.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One running guest. It is for one thread at a time, and stays usable after a call has failed. */
public final class NgsInstance implements AutoCloseable {
  final Realm realm;
  private final Builtins builtins;

  private boolean closed;

  private NgsInstance(NgsHost host, Limits limits) {
    this.realm = new Realm(limits);
    this.builtins = new Builtins(realm, host.services);
    realm.install(builtins);
  }

  static NgsInstance start(NgsProgram program, NgsHost host, Limits limits) {
    Priming.prime(NgsInstance.class);
    NgsInstance instance = new NgsInstance(host, limits);
    try {
      // A class, not a lambda, which would cost start-up time.
      instance.enter(
          new Supplier<Object>() {
            @Override
            public Object get() {
              return instance.run(program, host);
            }
          });
      return instance;
    } catch (RuntimeException failure) {
      instance.closeAfter(failure);
      throw failure;
    }
  }

  private Object run(NgsProgram program, NgsHost host) {
    List<String> arguments = new ArrayList<>(host.arguments);
    arguments.add(0, program.name);
    realm.global("ARGS").value = HostValues.toGuest(this, arguments);
    for (Map.Entry<String, NgsFunction> function : host.functions.entrySet()) {
      String name = Utf8.toGuest(function.getKey());
      realm.global(name).value = new HostFunction(this, name, function.getValue());
    }
    for (NgsProgram library : host.libraries) {
      Unit.run(realm, library.code);
    }
    return Unit.run(realm, program.code);
  }

  /**
   * Calls a global function. An argument is null, a {@code Boolean}, a {@code Number}, a {@code
   * CharSequence}, a {@code byte[]}, a {@code List} or {@code Map} of such, which are copied, or an
   * {@link NgsValue} of this instance.
   *
   * @throws NoSuchElementException if the global is no function
   * @throws NgsException if the guest throws a value that it does not catch
   * @throws NgsExitException if it calls {@code System.exit}
   * @throws LimitException if it reaches a limit
   */
  public NgsValue call(String function, @Nullable Object... arguments) {
    if (closed) {
      throw new IllegalStateException("the instance is closed");
    }
    Object callee = global(function).value;
    if (!(callee instanceof JsFunction || callee instanceof Builtin)) {
      throw new NoSuchElementException("there is no function " + function);
    }
    return enter(
        () -> {
          Object[] values = new Object[arguments.length];
          for (int i = 0; i < values.length; i++) {
            values[i] = HostValues.toGuest(this, arguments[i]);
          }
          return new NgsValue(this, Calls.enter(Calls.callable(callee), Special.NULL, values));
        });
  }

  /** The value of a global variable, which is undefined if nothing was stored to it. */
  public NgsValue global(String name) {
    return new NgsValue(this, realm.global(Utf8.toGuest(name)).value);
  }

  /** The fuel that is left, or {@code Long.MAX_VALUE} if it is not limited. */
  public long fuel() {
    return realm.meter.fuel();
  }

  /** Runs guest code under the limits, and turns its failures into those of the API. */
  <T> T enter(Supplier<T> work) {
    int entered = realm.meter.enter();
    int depth = realm.depth;

    try {
      return describingThrows(work);
    } catch (Exit exit) {
      throw new NgsExitException(exit.status);
    } catch (Body.Halted halted) {
      throw traced(new NgsException("halted by the halt instruction"), halted);
    } catch (LimitException limit) {
      throw traced(limit, limit);
    } catch (StackOverflowError overflow) {
      throw traced(new StackExhaustedException("call stack exhausted"), overflow);
    } catch (OutOfMemoryError full) {
      throw traced(new MemoryLimitException("the Java heap is full"), full);
    } finally {
      realm.depth = depth;
      realm.meter.exit(entered);
      if (entered == Meter.OUTERMOST) {
        builtins.flushOutput();
      }
    }
  }

  private <T> T describingThrows(Supplier<T> work) {
    try {
      return work.get();
    } catch (Thrown thrown) {
      List<String> frames = frames(thrown);
      Object value = thrown.value(realm);
      NgsException uncaught =
          new NgsException("uncaught exception: " + describe(value), new NgsValue(this, value));
      GuestFrames.attach(uncaught, "ngs", frames);
      throw uncaught;
    }
  }

  private String describe(Object value) {
    try {
      return Utf8.toHost(Conversions.toJsString(realm, value).text(realm));
    } catch (Thrown | StackOverflowError noString) {
      return Conversions.typeName(value);
    }
  }

  private GuestException traced(GuestException failure, Throwable unwound) {
    GuestFrames.attach(failure, "ngs", frames(unwound));
    return failure;
  }

  private List<String> frames(Throwable unwound) {
    List<String> frames = new ArrayList<>();
    for (String frame : realm.trace.of(unwound)) {
      frames.add(Utf8.toHost(frame));
    }
    return frames;
  }

  /** After an exit, a failure to write the guest's files is the one to report. */
  private void closeAfter(RuntimeException failure) {
    try {
      close();
    } catch (UncheckedIOException unwritten) {
      if (failure instanceof NgsExitException) {
        throw unwritten;
      }
      failure.addSuppressed(unwritten);
    }
  }

  /**
   * Writes and closes the files that the guest left open. Its values can still be read.
   *
   * @throws UncheckedIOException if one of them cannot be written
   */
  @Override
  public void close() {
    closed = true;
    try {
      builtins.closeFiles();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

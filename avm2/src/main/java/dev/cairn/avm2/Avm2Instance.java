package dev.cairn.avm2;

import dev.cairn.avm2.compile.SharedCode;
import dev.cairn.avm2.machine.Boundary;
import dev.cairn.avm2.machine.Environment;
import dev.cairn.avm2.machine.Machine;
import dev.cairn.avm2.machine.Program;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ErrorObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.GuestFrames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A program in a machine of its own. One thread at a time may use it.
 *
 * <p>From the guest come null, {@link Avm2Undefined#VALUE}, Boolean, String, a Number (an Integer
 * if the value is one, otherwise a Double) and {@link Avm2Object}. Those may also go in, and so may
 * any other Number, CharSequence or Character, and an {@link Avm2Function}. A Collection goes in as
 * a new Array, a Map as a new Object, and a {@code byte[]} as a new ByteArray.
 *
 * <p>A call throws {@link Avm2Exception} for an error that the guest does not catch, and a {@link
 * dev.cairn.core.LimitException} at a limit. The instance can be called again after either.
 */
public final class Avm2Instance {
  private static final int MOST_ERRORS_KEPT = 1000;

  final HostValues values;
  final Machine machine;

  private final Avm avm;
  private final Environment environment;
  private final List<Avm2Exception> uncaught = new ArrayList<>();
  private boolean hasRun;

  Avm2Instance(
      Program program,
      Avm2Host host,
      Limits limits,
      Environment environment,
      @Nullable SharedCode shared) {
    this.environment = environment;
    this.avm = new Avm(environment.library(), limits, program.swfVersion, host.trace);
    this.values = new HostValues(this, avm);
    avm.timeZone = host.timeZone;
    if (!host.functions.isEmpty()) {
      HostScript.define(avm, host.functions, values);
    }
    List<Program> libraries = new ArrayList<>();
    for (Avm2Program library : host.libraries) {
      libraries.add(library.code);
    }
    this.machine = new Machine(avm, new Border(), libraries, program, shared);
    environment.attach(machine);
  }

  /**
   * Starts the program, once. An ABC file runs its last script. A movie runs the code of its first
   * frame, constructs its root class and plays that frame. As in the debug player, an uncaught
   * error of a movie is traced rather than thrown: see {@link #uncaughtErrors}.
   *
   * @throws InputException if the movie's code is ActionScript 1 or 2
   */
  public void run() {
    Program program = machine.main.program;
    if (hasRun) {
      throw new IllegalStateException(program.name + " has been run already");
    }
    program.requireAvm2();
    hasRun = true;
    enter(
        new Boundary.Work() {
          @Override
          public @Nullable Object run() {
            environment.start();
            return null;
          }
        });
  }

  /** The errors that {@link #run} traced for a movie, up to the first thousand. */
  public List<Avm2Exception> uncaughtErrors() {
    return List.copyOf(uncaught);
  }

  /**
   * Reads a public definition, such as {@code com.example.Rules}, or a static member of one, such
   * as {@code com.example.Rules.LIMIT}. The script that defines it runs first, if it has not yet.
   */
  public @Nullable Object get(String qualifiedName) {
    return enter(() -> values.toHost(lookUp(qualifiedName)));
  }

  /** Calls a function of a package, or a static method. It is named as for {@link #get}. */
  public @Nullable Object call(String qualifiedName, @Nullable Object... arguments) {
    return enter(
        () ->
            values.toHost(
                Access.callValue(lookUp(qualifiedName), null, values.allToGuest(arguments))));
  }

  /**
   * Makes an instance of a class.
   *
   * @throws IllegalArgumentException if the class is one of primitives, as String is
   */
  public Avm2Object construct(String className, @Nullable Object... arguments) {
    Object made =
        enter(() -> Access.constructValue(lookUp(className), values.allToGuest(arguments)));
    if (made instanceof ScriptObject object) {
      return new Avm2Object(this, object);
    }
    throw new IllegalArgumentException(className + " makes no objects");
  }

  /** The fuel that is left, or {@code Long.MAX_VALUE} if fuel is not limited. */
  public long fuel() {
    return avm.meter.fuel();
  }

  private @Nullable Object lookUp(String qualifiedName) {
    Multiname name = Multiname.parse(qualifiedName);
    if (avm.domain.findScript(name) == null) {
      // The host may call into a frame that has not been played.
      machine.main.defineAll();
    }
    int dot = qualifiedName.lastIndexOf('.');
    if (dot > qualifiedName.lastIndexOf(':') && avm.domain.findScript(name) == null) {
      Multiname holder = Multiname.parse(qualifiedName.substring(0, dot));
      if (avm.domain.findScript(holder) != null) {
        Object type = avm.domain.get(holder);
        Multiname member = Multiname.of(qualifiedName.substring(dot + 1));
        if (!Access.has(type, member, avm)) {
          throw Errors.referenceError(1069, member, avm.traitsOf(type));
        }
        return Access.get(type, member, avm);
      }
    }
    return avm.domain.get(name);
  }

  @Nullable Object enter(Boundary.Work work) {
    int entered = avm.meter.enter();
    try {
      try {
        return work.run();
      } catch (AvmError error) {
        throw uncaught(error);
      }
    } catch (StackOverflowError overflow) {
      throw withFrames(new StackExhaustedException("call stack exhausted"), overflow);
    } catch (OutOfMemoryError exhausted) {
      throw withFrames(new MemoryLimitException("the JVM's heap is full"), exhausted);
    } catch (LimitException limit) {
      throw withFrames(limit, limit);
    } finally {
      avm.meter.exit(entered);
    }
  }

  private GuestException withFrames(GuestException failure, Throwable origin) {
    GuestFrames.attach(failure, "avm2", Objects.requireNonNull(avm.stacks).framesOf(origin));
    return failure;
  }

  private Avm2Exception uncaught(AvmError error) {
    Object value = error.value(avm);
    String text;
    try {
      text = Values.toString(value);
    } catch (AvmError unprintable) {
      text = Errors.describe(value);
    }
    Avm2Exception failure = new Avm2Exception(text, error.id(), values.toHost(value), this);
    withFrames(failure, value instanceof ErrorObject object ? object.origin : error);
    return failure;
  }

  private final class Border implements Boundary {
    @Override
    public @Nullable Object enter(Work work) {
      return Avm2Instance.this.enter(work);
    }

    @Override
    public @Nullable Object toHost(@Nullable Object value) {
      return values.toHost(value);
    }

    @Override
    public @Nullable Object toGuest(@Nullable Object value) {
      return values.toGuest(value);
    }

    @Override
    public void report(AvmError error) {
      Avm2Exception failure = uncaught(error);
      if (uncaught.size() < MOST_ERRORS_KEPT) {
        uncaught.add(failure);
      }
      StringBuilder text = new StringBuilder(String.valueOf(failure.getMessage()));
      for (String frame : failure.guestStack()) {
        text.append("\n\tat ").append(frame);
      }
      avm.trace(text.toString());
    }
  }
}

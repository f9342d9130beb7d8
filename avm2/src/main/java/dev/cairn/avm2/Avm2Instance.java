package dev.cairn.avm2;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.catalog.FlashCatalog;
import dev.cairn.avm2.compile.Compiler;
import dev.cairn.avm2.library.bytes.EmbeddedData;
import dev.cairn.avm2.link.AbcScript;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.ErrorObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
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
  /** Work that may run guest code. */
  interface Work {
    @Nullable Object run();
  }

  final HostValues values;
  final List<AbcUnit> units = new ArrayList<>();

  private final Avm2Program program;
  private final Avm avm;
  private final Compiler compiler = new Compiler();
  private final List<Avm2Exception> uncaught = new ArrayList<>();
  private boolean hasRun;

  Avm2Instance(Avm2Program program, Avm2Host host, Limits limits) {
    this.program = program;
    this.avm = new Avm(new Catalog(), limits, program.swfVersion, host.trace);
    this.values = new HostValues(this, avm);
    avm.timeZone = host.timeZone;
    avm.stacks = compiler;
    if (!host.functions.isEmpty()) {
      HostScript.define(avm, host.functions, values);
    }
    for (Avm2Program library : host.libraries) {
      link(library);
    }
    units.addAll(link(program));
  }

  private List<AbcUnit> link(Avm2Program linked) {
    if (!linked.embeddedFiles.isEmpty()) {
      EmbeddedData.link(avm, linked.embeddedFiles);
    }
    List<AbcUnit> made = new ArrayList<>();
    try {
      for (Avm2Program.Block block : linked.blocks) {
        made.add(new AbcUnit(block.file(), avm.domain, compiler));
      }
    } catch (AvmError error) {
      Diagnostic diagnostic = Diagnostic.of(String.valueOf(error.getMessage()));
      throw new InputException(InputException.Kind.INVALID, diagnostic).inFile(linked.name);
    }
    return made;
  }

  /**
   * Starts the program, once. An ABC file runs its last script. A movie runs the scripts that are
   * not lazy, constructs its root class and plays the first frame. As in the debug player, an
   * uncaught error of a movie is traced rather than thrown: see {@link #uncaughtErrors}.
   */
  public void run() {
    if (hasRun) {
      throw new IllegalStateException(program.name + " has been run already");
    }
    hasRun = true;
    int entered = avm.meter.enter();
    try {
      for (int i = 0; i < units.size(); i++) {
        if (!program.blocks.get(i).isLazy()) {
          play(units.get(i));
        }
      }
      if (program.rootClass != null) {
        play(null);
      }
    } finally {
      avm.meter.exit(entered);
    }
  }

  /** Runs the last script of a file or, given none, the root class. */
  private void play(@Nullable AbcUnit unit) {
    try {
      enter(
          new Work() {
            @Override
            public @Nullable Object run() {
              return unit == null ? startRoot() : startLastScript(unit);
            }
          });
    } catch (Avm2Exception error) {
      if (!program.isMovie) {
        throw error;
      }
      uncaught.add(error);
      StringBuilder text = new StringBuilder(String.valueOf(error.getMessage()));
      for (String frame : error.guestStack()) {
        text.append("\n\tat ").append(frame);
      }
      avm.trace(text.toString());
    }
  }

  private static Object startLastScript(AbcUnit unit) {
    List<AbcScript> scripts = unit.scripts();
    if (scripts.isEmpty()) {
      throw Errors.verifyError(1047);
    }
    return scripts.get(scripts.size() - 1).initialize();
  }

  private Object startRoot() {
    Object root = avm.domain.get(Multiname.parse(Objects.requireNonNull(program.rootClass)));
    if (root instanceof ClassObject type && type.instanceTraits.isSubtypeOf(avm.type("Sprite"))) {
      return FlashCatalog.startRoot(type);
    }
    throw Errors.typeError(2023, avm.traitsOf(root).qualifiedName());
  }

  /** The errors that {@link #run} traced for a movie. */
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

  @Nullable Object enter(Work work) {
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
    failure.initGuestStack(compiler.framesOf(origin));
    return failure;
  }

  private GuestException uncaught(AvmError error) {
    Object value = error.value(avm);
    String text;
    try {
      text = Values.toString(value);
    } catch (AvmError unprintable) {
      text = Errors.describe(value);
    }
    Avm2Exception failure = new Avm2Exception(text, error.id(), values.toHost(value), this);
    return withFrames(failure, value instanceof ErrorObject object ? object.origin : error);
  }
}

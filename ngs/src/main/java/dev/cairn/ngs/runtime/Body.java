package dev.cairn.ngs.runtime;

import dev.cairn.ngs.format.JscFile;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of a compiled function. The class is shared by every guest that runs the file;
 * each has a copy of the object, which leads to its own globals, constants and caches.
 */
@SuppressWarnings("NullAway.Init") // Only a linked copy is called.
public abstract class Body extends Callable implements Cloneable {
  public static final String CLASS_PREFIX = "ngs.";

  private static final int LONGEST_CLASS_NAME = 200;

  public Realm realm;
  public Cell[] cells;
  public Object[] constants;

  /** One for each instruction that names a property or method, in their order. */
  public Site[] sites;

  private Unit unit;
  private String name;

  /** The class for a function. It spells the name, for profilers and {@code VM.stackTrace}. */
  public static String className(String functionName, int uniqueSuffix) {
    StringBuilder out = new StringBuilder(CLASS_PREFIX);
    for (int i = 0; i < functionName.length() && out.length() < LONGEST_CLASS_NAME; i++) {
      char c = functionName.charAt(i);
      if (c == '_' || (c < 0x80 && Character.isLetterOrDigit(c))) {
        out.append(c);
      } else {
        out.append('$').append(HexFormat.of().toHexDigits((byte) c));
      }
    }
    return out.append('-').append(uniqueSuffix).toString();
  }

  /** The function that a JVM frame is the call of, if it is one. */
  public static @Nullable String callOf(StackTraceElement frame) {
    boolean isEntry = frame.getMethodName().equals("call") || frame.getMethodName().equals("run");
    return isEntry && frame.getClassName().startsWith(CLASS_PREFIX)
        ? functionName(frame.getClassName())
        : null;
  }

  private static String functionName(String className) {
    StringBuilder out = new StringBuilder();
    for (int i = CLASS_PREFIX.length(); className.charAt(i) != '-'; i++) {
      if (className.charAt(i) == '$') {
        out.append((char) HexFormat.fromHexDigits(className, i + 1, i + 3));
        i += 2;
      } else {
        out.append(className.charAt(i));
      }
    }
    return out.toString();
  }

  final Body linkedTo(Unit owner, String functionName, Site[] functionSites) {
    try {
      Body copy = (Body) clone();
      copy.unit = owner;
      copy.realm = owner.realm;
      copy.cells = owner.cells;
      copy.constants = owner.constants;
      copy.name = functionName;
      copy.sites = functionSites;
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  final String describe(int line) {
    String position = unit.position(line);
    return position.isEmpty() ? name : name + " (" + position + ")";
  }

  /** Ends a call that an exception leaves, and returns what to throw on. */
  public final Throwable unwind(Throwable exception, int outerDepth, int line) {
    Throwable placed = placed(exception, line);
    realm.depth = outerDepth;
    realm.trace.add(placed, this, line);
    return placed;
  }

  /** The value for a guest's handler. What a guest may not catch is thrown on. */
  public final Object caught(Throwable exception, int outerDepth, int line) throws Throwable {
    Throwable placed = placed(exception, line);
    if (placed instanceof Thrown thrown) {
      realm.depth = outerDepth + 1;
      return thrown.value(realm);
    }
    throw placed;
  }

  private Throwable placed(Throwable exception, int line) {
    Throwable guests = exception instanceof StackOverflowError ? realm.overflow() : exception;
    if (guests instanceof Thrown thrown && thrown.needsPosition()) {
      thrown.place(realm, unit.position(line), name.equals(JscFile.Function.TOP_LEVEL));
      if (realm.traceErrors) {
        realm.library().warn("VM: error: " + ((JsString) thrown.value(realm)).text(realm));
        Trace.print(realm, -1);
      }
    }
    return guests;
  }

  public final Thrown rethrow(Object value) {
    return realm.trace.rethrow(realm, value);
  }

  public static Halted halt() {
    return new Halted();
  }

  /** The {@code halt} instruction, at which the original sleeps for ever. */
  public static final class Halted extends RuntimeException {
    private Halted() {
      super(null, null, false, false);
    }
  }
}

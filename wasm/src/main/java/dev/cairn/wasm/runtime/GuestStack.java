package dev.cairn.wasm.runtime;

import dev.cairn.core.GuestException;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.core.text.Printable;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.symbols.Place;
import dev.cairn.wasm.symbols.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the guest's frames out of a JVM stack trace. */
final class GuestStack {
  private static final int MAX_FRAMES = 100;
  private static final int UNKNOWN_OFFSET = 65535;

  /** In place of a function: the frame is generated code that only passes arguments on. */
  private static final int GLUE = -1;

  /**
   * What a JVM frame of generated code stands for.
   *
   * @param offset in the module, or {@link Symbols#NO_OFFSET}
   * @param isEntry whether the call began in this frame; if not, it is a piece of a later one
   */
  private record Position(int function, int offset, boolean isEntry) {}

  private GuestStack() {}

  /**
   * Decodes a frame of a module's classes. Nothing else knows how {@link CompiledCode} names them.
   */
  private static Position decode(
      StackTraceElement frame, DecodedModule module, boolean withOffset) {
    String method = frame.getMethodName();
    int function = MethodNames.functionOf(method);
    if (function < 0) {
      return decodeFormat1(frame, module);
    }
    // Jars in two class loaders may have one name.
    if (function < module.importedFunctionCount() || function >= module.functionCount()) {
      return new Position(GLUE, Symbols.NO_OFFSET, false);
    }
    int line = withOffset ? frame.getLineNumber() : 0;
    int offset = line <= 0 ? Symbols.NO_OFFSET : new Positions(module, function).offsetOf(line);
    return new Position(function, offset, method.indexOf('$') < 0);
  }

  private static Position decodeFormat1(StackTraceElement frame, DecodedModule module) {
    String className = frame.getClassName();
    int nameStart = className.lastIndexOf('.') + 1;
    int pieceStart = className.indexOf('$', nameStart);
    int function =
        functionIndex(className, nameStart, pieceStart < 0 ? className.length() : pieceStart);
    String method = frame.getMethodName();
    if (function < module.importedFunctionCount()
        || function >= module.functionCount()
        || !(method.startsWith("run") || (method.startsWith("resume") && pieceStart >= 0))) {
      return new Position(GLUE, Symbols.NO_OFFSET, false);
    }
    int line = frame.getLineNumber();
    int offset =
        line < 0 || line >= UNKNOWN_OFFSET ? Symbols.NO_OFFSET : module.bodyStart(function) + line;
    return new Position(function, offset, pieceStart < 0 && method.equals("run"));
  }

  private static int functionIndex(String className, int start, int end) {
    boolean isFunction = className.startsWith("F", start) && end > start + 1;
    for (int i = start + 1; isFunction && i < end; i++) {
      isFunction = Character.isDigit(className.charAt(i));
    }
    return isFunction ? Integer.parseInt(className, start + 1, end, 10) : GLUE;
  }

  private static String prefix(StackTraceElement frame) {
    return frame.getClassName().substring(0, frame.getClassName().lastIndexOf('.') + 1);
  }

  /**
   * Gives a failure the guest's frames: as its guest stack, and in its stack trace in place of the
   * generated ones.
   *
   * @param origin what the guest's code threw, which may be the failure itself
   */
  static void attach(GuestException failure, Throwable origin, Context entered) {
    Map<String, Layout> layouts = new HashMap<>();
    for (Context context : Links.around(entered)) {
      layouts.put(context.variant.classPrefix(), context.layout);
    }
    List<String> guestFrames = new ArrayList<>();
    List<StackTraceElement> trace = new ArrayList<>();
    boolean inCall = false;
    for (StackTraceElement element : Activations.traceOf(origin)) {
      Layout layout = layouts.get(prefix(element));
      if (layout == null) {
        if (!isMachinery(element) && (origin == failure || !guestFrames.isEmpty())) {
          trace.add(element);
        }
        continue;
      }
      Position position =
          decode(element, layout.module, !inCall && guestFrames.size() < MAX_FRAMES);
      if (position.function == GLUE) {
        continue;
      }
      // Of the pieces of one call, the innermost knows the offset.
      if (!inCall && guestFrames.size() < MAX_FRAMES) {
        for (Symbols.Frame frame : layout.symbols().frames(position.function, position.offset)) {
          String where = frame.where();
          guestFrames.add(
              where.isEmpty() ? frame.function() : frame.function() + " (" + where + ")");
          trace.add(element(layout.symbols().moduleName(), frame));
        }
      }
      inCall = !position.isEntry;
    }
    if (!guestFrames.isEmpty()) {
      failure.initGuestStack(guestFrames.subList(0, Math.min(guestFrames.size(), MAX_FRAMES)));
      failure.setStackTrace(trace.toArray(new StackTraceElement[0]));
    }
  }

  /** The runtime's helpers would only stand between the guest's frames. */
  private static boolean isMachinery(StackTraceElement frame) {
    return frame.getClassName().startsWith(GuestStack.class.getPackageName())
        || frame.getClassName().contains(".compiler.interpret.");
  }

  /** A stack trace goes to logs as it is, so no name may break its line. */
  private static StackTraceElement element(String module, Symbols.Frame frame) {
    Place place = frame.place();
    boolean hasLine = place != null && place.line() > 0;
    String file = place != null && hasLine ? place.file() : frame.where();
    return new StackTraceElement(
        Printable.line(module),
        Printable.line(frame.function()),
        file.isEmpty() ? null : Printable.line(file),
        place != null && hasLine ? place.line() : -1);
  }

  /** Tells a profiler, if one runs, about code that is about to run. */
  static void announce(Layout layout, ModuleCode.Variant variant) {
    if (GuestFrames.isWatched()) {
      GuestFrames.readStacksWith(new Sampling());
      GuestFrames.announce(variant.classPrefix(), new Frames(layout));
    }
  }

  /** The first lambda of a process would cost it tens of milliseconds. */
  private static final class Sampling implements Function<Thread, StackTraceElement[]> {
    @Override
    public StackTraceElement[] apply(Thread thread) {
      return Activations.sample(thread);
    }
  }

  private record Frames(Layout layout) implements GuestFrames.Reader {
    @Override
    public @Nullable String callOf(StackTraceElement frame) {
      Position position = decode(frame, layout.module, false);
      return position.isEntry ? layout.symbols().shownName(position.function) : null;
    }

    /** A function without a loop is stopped nowhere but after a call. */
    @Override
    public @Nullable String returnedTo(StackTraceElement frame) {
      Position position = decode(frame, layout.module, false);
      if (position.function == GLUE) {
        return null;
      }
      DecodedModule module = layout.module;
      for (CodeReader in = module.code(position.function); !in.atEnd(); ) {
        if (in.next() == Opcode.LOOP) {
          return null;
        }
      }
      int offset = decode(frame, module, true).offset;
      for (CodeReader in = module.code(position.function); !in.atEnd(); ) {
        if (in.next() == Opcode.CALL
            && in.offset() == offset
            && in.index() >= module.importedFunctionCount()) {
          return layout.symbols().shownName(in.index());
        }
      }
      return null;
    }
  }
}

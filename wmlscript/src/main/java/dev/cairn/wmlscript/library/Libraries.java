package dev.cairn.wmlscript.library;

import dev.cairn.wmlscript.FatalError;
import dev.cairn.wmlscript.Invalid;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.runtime.Exit;
import dev.cairn.wmlscript.runtime.Failures;
import dev.cairn.wmlscript.runtime.Machine;

/** CALL_LIB, with the rules that all library functions share. */
public final class Libraries {
  private Libraries() {}

  public static Object call(LibraryFunction function, Object[] values, Machine machine) {
    Arguments arguments = new Arguments(values, machine);
    if ((!machine.services().floats() && function.needsFloats())
        || !arguments.convertFor(function)) {
      return Invalid.VALUE;
    }
    Object result;
    try {
      result = dispatch(function, arguments, machine);
    } catch (Exit exit) {
      throw exit;
    } catch (RuntimeException failure) {
      throw Failures.fromHost(
          FatalError.FATAL_LIBRARY_FUNCTION_ERROR, function.qualifiedName(), failure);
    }
    if (result instanceof String text) {
      machine.allocate(text.length());
    }
    return result;
  }

  private static Object dispatch(LibraryFunction function, Arguments arguments, Machine machine) {
    return switch (function.library()) {
      case 0 -> LangLibrary.call(function, arguments, machine);
      case 1 -> FloatLibrary.call(function, arguments);
      case 2 -> StringLibrary.call(function, arguments, machine);
      case 3 -> UrlLibrary.call(function, arguments, machine);
      default -> HostLibraries.call(function, arguments, machine);
    };
  }

  static IllegalStateException misrouted(LibraryFunction function) {
    return new IllegalStateException(function.qualifiedName() + " has no implementation");
  }
}

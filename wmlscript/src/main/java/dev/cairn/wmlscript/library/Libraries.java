package dev.cairn.wmlscript.library;

import dev.cairn.core.internal.Suggestions;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.runtime.Exit;
import dev.cairn.wmlscript.runtime.Failures;
import dev.cairn.wmlscript.runtime.Fatal;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;

/** CALL_LIB, with the rules that all library functions share. */
public final class Libraries {
  private Libraries() {}

  public static Object call(LibraryFunction function, Object[] values, Machine machine) {
    Arguments arguments = new Arguments(values, machine);
    if ((!machine.host().floats() && function.needsFloats()) || !arguments.convertFor(function)) {
      return Invalid.VALUE;
    }
    Object result;
    try {
      result = dispatch(function, values, machine);
    } catch (Exit exit) {
      throw exit;
    } catch (RuntimeException failure) {
      throw Failures.fromHost(Fatal.LIBRARY_FUNCTION_ERROR, function.qualifiedName(), failure);
    }
    if (result instanceof String text) {
      machine.allocate(text.length());
    }
    return result;
  }

  private static Object dispatch(LibraryFunction function, Object[] values, Machine machine) {
    Arguments arguments = new Arguments(values, machine);
    if (function == LibraryFunction.MISSING) {
      String name = arguments.string(0);
      String hint = Suggestions.didYouMean(name, LibraryFunction.qualifiedNames());
      throw new Fatal(Fatal.LIBRARY_FUNCTION_ERROR, name + " is not available" + hint, null);
    }
    return switch (function.library()) {
      case 0 -> LangLibrary.call(function, arguments, machine);
      case 1 -> FloatLibrary.call(function, arguments);
      case 2 -> StringLibrary.call(function, arguments, machine);
      case 3 -> UrlLibrary.call(function, arguments, machine);
      default -> machine.host().call(function, values, machine);
    };
  }

  public static IllegalStateException misrouted(LibraryFunction function) {
    return new IllegalStateException(function.qualifiedName() + " has no implementation");
  }
}

package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.GuestFrames;

/**
 * Names the method of a function after the guest's own name, so that any profiler shows it: {@code
 * parse_f12} is function 12. A piece of that method adds a {@code $} and more.
 */
public final class MethodNames {
  private static final int LONGEST = 80;

  private MethodNames() {}

  public static String of(Layout layout, int function) {
    String name = layout.symbols().rawName(function) == null ? "" : layout.symbols().name(function);
    int parameters = name.indexOf('(');
    name = name.substring(0, Math.min(parameters > 0 ? parameters : name.length(), LONGEST));
    return GuestFrames.spell(name) + bare(function);
  }

  /** The method's name for a function that has none. */
  public static String bare(int function) {
    return "_f" + function;
  }

  /** The function of a method or of its piece, or -1 if it is other generated code. */
  static int functionOf(String method) {
    int end = method.indexOf('$') < 0 ? method.length() : method.indexOf('$');
    int start = method.lastIndexOf("_f", end);
    return start < 0 ? -1 : Integer.parseInt(method, start + 2, end, 10);
  }
}

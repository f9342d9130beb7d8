package dev.cairn.wasm.compiler;

import java.util.List;

/**
 * The JDK's Vector API, which only generated code names. A JVM offers it if it was started with
 * {@code --add-modules jdk.incubator.vector}, or by Cairn's launcher.
 */
final class VectorModule {
  /**
   * {@code never} keeps to lanes. {@code load} adds the module when a function wants it, which
   * spares other runs its cost and its warning. {@code always} is for tests: the rival always wins.
   */
  static final String PROPERTY = "cairn.vectorApi";

  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static boolean isForced() {
    return "always".equals(System.getProperty(PROPERTY));
  }

  static boolean mayBeOffered() {
    String choice = System.getProperty(PROPERTY);
    return !"never".equals(choice)
        && ("load".equals(choice) || ModuleLayer.boot().findModule(NAME).isPresent());
  }

  /** Returns whether its classes are ready. It needs a stack with room. */
  static synchronized boolean initialise() {
    try {
      if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
        // As the JDK does for an agent. The manifest of the launcher's jar allows the call.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
      for (String lane : List.of("Byte", "Short", "Int", "Long", "Float", "Double")) {
        Class.forName(NAME + "." + lane + "Vector");
      }
      Class.forName(NAME + ".VectorOperators");
      return true;
    } catch (ReflectiveOperationException absent) {
      return false;
    }
  }
}

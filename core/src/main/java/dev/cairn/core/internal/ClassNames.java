package dev.cairn.core.internal;

/**
 * The internal names of Cairn's own classes, for generated code. They are never spelled in a
 * string, where a tool that relocates packages would miss them.
 */
public final class ClassNames {
  private ClassNames() {}

  public static String of(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  /** The package of a class, with a slash at its end. */
  public static String packageOf(Class<?> type) {
    return type.getPackageName().replace('.', '/') + "/";
  }
}

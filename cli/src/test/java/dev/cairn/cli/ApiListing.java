package dev.cairn.cli;

import dev.cairn.core.internal.Meter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What users can depend on, a line for each thing: exported classes, options and exit statuses. */
final class ApiListing {
  private static final Pattern EXPORT = Pattern.compile("exports\\s+([\\w.]+)\\s*;");
  private static final int SHOWN_MODIFIERS =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  /** What the classes of a compiled jar may use. It is not API, but such jars must keep running. */
  private static final String COMPILED_CODE_USES =
      "Access Arithmetic Atomics SharedAccess Callable Comparisons Context FuncRef GcArray GlobalCell LinearMemory"
          + " MemoryOps RefOps Strips Struct TableOps TableStore Thrown Traps";

  private final TreeSet<String> lines = new TreeSet<>();

  private ApiListing() {}

  /** The listing of each module that offers anything, by the module's directory. */
  static Map<String, List<String>> of(Path root) throws IOException, ReflectiveOperationException {
    Map<String, List<String>> listings = new TreeMap<>(Map.of("cli", commandLine()));
    for (Path module : list(root)) {
      Path sources = module.resolve("src/main/java");
      if (Files.exists(sources.resolve("module-info.java"))) {
        ApiListing listing = new ApiListing();
        for (var export :
            EXPORT
                .matcher(Files.readString(sources.resolve("module-info.java")))
                .results()
                .toList()) {
          listing.addPackage(export.group(1), sources.resolve(export.group(1).replace('.', '/')));
        }
        if (!listing.lines.isEmpty()) {
          listings.put(module.getFileName().toString(), List.copyOf(listing.lines));
        }
      }
    }
    return listings;
  }

  static List<String> compiledCode() throws ReflectiveOperationException {
    ApiListing listing = new ApiListing();
    listing.addClass(Meter.class);
    for (String name : COMPILED_CODE_USES.split(" ", -1)) {
      listing.addClass(Class.forName("dev.cairn.wasm.runtime." + name));
    }
    return List.copyOf(listing.lines);
  }

  static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    }
  }

  private static List<String> commandLine() throws IllegalAccessException {
    List<String> lines = new ArrayList<>();
    for (Command command : Command.values()) {
      for (Option option : command.options()) {
        for (String name : option.names()) {
          lines.add(
              "cairn "
                  + command.word()
                  + " "
                  + name
                  + (option.takesValue() ? " VALUE" : "")
                  + (option.repeats() ? "..." : ""));
        }
      }
    }
    for (Field status : ExitStatus.class.getDeclaredFields()) {
      lines.add("exit " + status.getInt(null) + " " + status.getName());
    }
    Formats.ALL.forEach(
        format -> format.extensions().forEach(name -> lines.add("extension " + name)));
    return lines.stream().sorted().toList();
  }

  private void addPackage(String name, Path sources)
      throws IOException, ReflectiveOperationException {
    for (Path source : list(sources)) {
      String file = source.getFileName().toString();
      if (file.matches("\\w+\\.java")) {
        addClass(
            Class.forName(
                name + "." + file.replace(".java", ""), false, getClass().getClassLoader()));
      }
    }
  }

  private void addClass(Class<?> type) throws IllegalAccessException {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    String kind =
        type.isAnnotation()
            ? "annotation"
            : type.isInterface()
                ? "interface"
                : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    add(
        type,
        kind + variables(type.getTypeParameters()),
        type.getModifiers(),
        type.isSealed() ? " sealed" : "");
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> add(type, "is " + parent.getTypeName(), 0, ""));
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        boolean constant = Modifier.isStatic(field.getModifiers()) && field.getType().isPrimitive();
        add(
            type,
            field.getName() + ": " + field.getGenericType().getTypeName(),
            field.getModifiers(),
            constant ? " = " + field.get(null) : "");
      }
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      addCallable(constructor, "new", "");
    }
    for (Method method : type.getDeclaredMethods()) {
      addCallable(method, method.getName(), ": " + method.getGenericReturnType().getTypeName());
    }
    for (Class<?> nested : type.getDeclaredClasses()) {
      addClass(nested);
    }
  }

  private void addCallable(Executable callable, String name, String result) {
    if (isVisible(callable.getModifiers()) && !callable.isSynthetic()) {
      String parameters =
          "(" + names(callable.getGenericParameterTypes()) + (callable.isVarArgs() ? "...)" : ")");
      String thrown = names(callable.getGenericExceptionTypes());
      add(
          callable.getDeclaringClass(),
          name + variables(callable.getTypeParameters()) + parameters + result,
          callable.getModifiers(),
          thrown.isEmpty() ? "" : " throws " + thrown);
    }
  }

  private void add(Class<?> owner, String member, int modifiers, String rest) {
    String words =
        modifiers == 0 ? "" : " [" + Modifier.toString(modifiers & SHOWN_MODIFIERS) + "]";
    lines.add((owner.getName() + " " + member + words + rest).replace("java.lang.", ""));
  }

  private static String variables(Type[] variables) {
    return variables.length == 0 ? "" : "<" + names(variables) + ">";
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}

package dev.cairn.wasm;

import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.External;
import dev.cairn.wasm.runtime.JsString;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * All that a guest can reach. A guest takes what it declares and ignores the rest.
 *
 * <p>Immutable, so one set can serve many instances on many threads if its functions allow that.
 * Instances that import the same memory, table, variable or instance belong to one thread at a
 * time.
 */
public final class Imports {
  /** Nothing at all. */
  public static final Imports NONE = builder().build();

  /** Stands for an import that each instance makes for itself. */
  enum Own {
    MEMORY,
    TABLE
  }

  /** Stands for a global that each instance makes for itself. */
  record OwnGlobal(@Nullable Object initial) {}

  /** The two names of an import. */
  record Name(String module, String name) {}

  /** Each item is one of those, a {@link HostFunction}, an {@link External} or a built-in. */
  private final Map<String, Map<String, Object>> items = new HashMap<>();

  private final Map<String, HostModule> hostModules;

  final boolean trapsOnMissing;

  /** The module whose imports' names are string constants, if there are string built-ins. */
  final @Nullable String stringModule;

  final Map<String, Object> namedValues;
  final Map<String, String> exportAliases;

  /** By module and name. A record as a key would cost a cold JVM tens of milliseconds. */
  private final Map<List<String>, Name> redirects;

  private Imports(Builder builder) {
    trapsOnMissing = builder.trapsOnMissing;
    stringModule = builder.stringModule;
    namedValues = new HashMap<>(builder.namedValues);
    exportAliases = new HashMap<>(builder.exportAliases);
    redirects = new HashMap<>(builder.redirects);
    for (Map.Entry<String, Map<String, Object>> module : builder.items.entrySet()) {
      items.put(module.getKey(), new HashMap<>(module.getValue()));
    }
    hostModules = new HashMap<>(builder.hostModules);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Whether there is a single item of this name. A {@link HostModule} is not asked. */
  public boolean contains(String module, String name) {
    return item(module, name) != null;
  }

  /** Whether {@link Builder#trapOnMissingFunctions} was asked for. */
  public boolean trapsOnMissingFunctions() {
    return trapsOnMissing;
  }

  /** What a guest's import is looked up as. */
  Name target(String module, String name) {
    Name target = redirects.isEmpty() ? null : redirects.get(List.of(module, name));
    return target != null ? target : new Name(module, name);
  }

  @Nullable Object item(String module, String name) {
    return items.getOrDefault(module, Map.of()).get(name);
  }

  @Nullable HostModule hostModule(String module) {
    return hostModules.get(module);
  }

  /** The most threads that a host module offers, or -1 if none has wasi-threads. */
  int threads() {
    int most = -1;
    for (HostModule module : hostModules.values()) {
      most = Math.max(most, module.threads().orElse(-1));
    }
    return most;
  }

  Set<String> names(String module) {
    return new TreeSet<>(items.getOrDefault(module, Map.of()).keySet());
  }

  /**
   * Collects imports. A later one replaces an earlier one of the same name, and a single item takes
   * precedence over a {@link HostModule}.
   *
   * <p>A lambda must declare its parameter types, as in {@code (Caller caller, int x) -> x + 1}.
   * Its type is checked against the guest's when an instance is made. Its result is dropped if the
   * guest expects none.
   */
  @SuppressWarnings({"overloads", "FunctionalInterfaceClash"}) // Declared types select one.
  public static final class Builder {
    private final Map<String, Map<String, Object>> items = new HashMap<>();
    private final Map<String, HostModule> hostModules = new HashMap<>();

    private final Map<String, Object> namedValues = new HashMap<>();
    private final Map<String, String> exportAliases = new HashMap<>();
    private final Map<List<String>, Name> redirects = new HashMap<>();

    private boolean trapsOnMissing;
    private @Nullable String stringModule;

    private Builder() {}

    public Imports build() {
      return new Imports(this);
    }

    public Builder add(HostModule module) {
      forget(module.name());
      serve(module.name(), module);
      for (String other : module.otherNames()) {
        serve(other, module);
      }
      return this;
    }

    /** A guest must not reach a host module that was replaced, under one of its other names. */
    private void forget(String name) {
      for (Iterator<HostModule> all = hostModules.values().iterator(); all.hasNext(); ) {
        if (all.next().name().equals(name)) {
          all.remove();
        }
      }
    }

    /** No host module loses its own name to another's other name. */
    private void serve(String name, HostModule module) {
      HostModule earlier = hostModules.get(name);
      if (earlier == null || !earlier.name().equals(name)) {
        hostModules.put(name, module);
      }
    }

    /** Adds all that {@code other} has. */
    public Builder addAll(Imports other) {
      other.items.forEach(
          (module, named) -> named.forEach((name, item) -> put(module, name, item)));
      for (HostModule module : other.hostModules.values()) {
        forget(module.name());
      }
      for (Map.Entry<String, HostModule> named : other.hostModules.entrySet()) {
        serve(named.getKey(), named.getValue());
      }
      namedValues.putAll(other.namedValues);
      exportAliases.putAll(other.exportAliases);
      redirects.putAll(other.redirects);
      trapsOnMissing |= other.trapsOnMissing;
      stringModule = other.stringModule != null ? other.stringModule : stringModule;
      return this;
    }

    /**
     * Lets a module link although functions that it imports are missing. Calling one is a trap.
     * Libraries built for JavaScript often import glue that they never call.
     */
    public Builder trapOnMissingFunctions() {
      trapsOnMissing = true;
      return this;
    }

    /**
     * Looks a guest's import up under other names, which errors then use too. This undoes what a
     * minifier did.
     */
    public Builder redirect(String module, String name, String toModule, String toName) {
      redirects.put(List.of(module, name), new Name(toModule, toName));
      return this;
    }

    /** Lets an instance find an export under a second name, unless another export has that name. */
    public Builder exportAlias(String alias, String export) {
      exportAliases.put(alias, export);
      return this;
    }

    /** Adds every export of another instance. */
    public Builder instance(String module, Instance instance) {
      for (String name : instance.module().exportNames()) {
        put(module, name, instance.external(name));
      }
      for (String alias : instance.imports.exportAliases.keySet()) {
        External export = instance.find(alias);
        if (export != null) {
          put(module, alias, export);
        }
      }
      return this;
    }

    public Builder memory(String module, String name, Memory memory) {
      return put(module, name, memory.memory);
    }

    public Builder table(String module, String name, Table table) {
      return put(module, name, table.table);
    }

    /**
     * Gives each instance a fresh memory of the type that its module asks for. It counts as the
     * instance's own in limits, snapshots and {@link Instance#close}.
     */
    public Builder ownMemory(String module, String name) {
      return put(module, name, Own.MEMORY);
    }

    /** As {@link #ownMemory}, for a table. It starts full of nulls. */
    public Builder ownTable(String module, String name) {
      return put(module, name, Own.TABLE);
    }

    /** As {@link #ownMemory}, for a global that starts with a value. */
    public Builder ownGlobal(String module, String name, @Nullable Object initial) {
      return put(module, name, new OwnGlobal(initial));
    }

    /**
     * Adds the built-ins of {@code wasm:js-string}, whose strings are {@link String}s.
     *
     * @param constants the module from which each imported global is the string of its own name
     */
    public Builder jsStrings(String constants) {
      stringModule = constants;
      for (JsString builtin : JsString.values()) {
        put(JsString.MODULE, builtin.importName, builtin);
      }
      return this;
    }

    /**
     * Names a host object, or a host function that is {@linkplain Instance#wrap wrapped}, so that a
     * {@link Snapshot} can refer to it. A restored instance gets the value that its own imports
     * have under the name.
     */
    public Builder namedValue(String name, Object value) {
      namedValues.put(name, Objects.requireNonNull(value));
      return this;
    }

    public Builder global(String module, String name, Global global) {
      return put(module, name, global.cell);
    }

    public Builder tag(String module, String name, Tag tag) {
      return put(module, name, tag.identity);
    }

    /**
     * Adds the methods of {@code object} that are marked {@link WasmImport}. Each may take a {@link
     * Caller} first. Their types are read as {@link Instance#exports} describes.
     */
    public Builder functions(String module, Object object) {
      Map<String, Method> found = new HashMap<>();
      for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
        collect(type.getDeclaredMethods(), found);
      }
      collect(object.getClass().getMethods(), found);
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            object.getClass().getName() + " has no method marked @WasmImport");
      }
      found.forEach((name, method) -> put(module, name, MethodImports.of(object, method)));
      return this;
    }

    private static void collect(Method[] methods, Map<String, Method> found) {
      for (Method method : methods) {
        WasmImport mark = method.getAnnotation(WasmImport.class);
        if (mark != null && !method.isBridge()) {
          String name = mark.value().isEmpty() ? method.getName() : mark.value();
          Method other = found.putIfAbsent(name, method);
          if (other != null
              && !other.equals(method)
              && other.getDeclaringClass() == method.getDeclaringClass()) {
            throw new IllegalArgumentException(
                JavaTypes.describe(method) + ": two methods are the import " + name);
          }
        }
      }
    }

    /** Adds a lambda of any functional interface, whose method is read as in {@link #functions}. */
    public <T> Builder function(String module, String name, Class<T> type, T body) {
      return put(module, name, HostFunction.of(type, body));
    }

    public Builder function(String module, String name, HostFunction function) {
      return put(module, name, function);
    }

    /** Adds a function of another instance. */
    public Builder function(String module, String name, WasmFunction function) {
      return put(module, name, function.reference);
    }

    public Builder function(String module, String name, Lambdas.NoneToVoid body) {
      return lambda(module, name, ">", LambdaCallable.NONE_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.NoneToInt body) {
      return lambda(module, name, ">I", LambdaCallable.NONE_TO_INT, body);
    }

    public Builder function(String module, String name, Lambdas.Int1ToVoid body) {
      return lambda(module, name, "I>", LambdaCallable.INT1_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Int1ToInt body) {
      return lambda(module, name, "I>I", LambdaCallable.INT1_TO_INT, body);
    }

    public Builder function(String module, String name, Lambdas.Int2ToVoid body) {
      return lambda(module, name, "II>", LambdaCallable.INT2_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Int2ToInt body) {
      return lambda(module, name, "II>I", LambdaCallable.INT2_TO_INT, body);
    }

    public Builder function(String module, String name, Lambdas.Int3ToVoid body) {
      return lambda(module, name, "III>", LambdaCallable.INT3_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Int3ToInt body) {
      return lambda(module, name, "III>I", LambdaCallable.INT3_TO_INT, body);
    }

    public Builder function(String module, String name, Lambdas.Int4ToVoid body) {
      return lambda(module, name, "IIII>", LambdaCallable.INT4_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Int4ToInt body) {
      return lambda(module, name, "IIII>I", LambdaCallable.INT4_TO_INT, body);
    }

    public Builder function(String module, String name, Lambdas.Int5ToVoid body) {
      return lambda(module, name, "IIIII>", LambdaCallable.INT5_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Int5ToInt body) {
      return lambda(module, name, "IIIII>I", LambdaCallable.INT5_TO_INT, body);
    }

    public Builder function(String module, String name, Lambdas.Int6ToVoid body) {
      return lambda(module, name, "IIIIII>", LambdaCallable.INT6_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Int6ToInt body) {
      return lambda(module, name, "IIIIII>I", LambdaCallable.INT6_TO_INT, body);
    }

    public Builder function(String module, String name, Lambdas.NoneToLong body) {
      return lambda(module, name, ">L", LambdaCallable.NONE_TO_LONG, body);
    }

    public Builder function(String module, String name, Lambdas.Int2ToLong body) {
      return lambda(module, name, "II>L", LambdaCallable.INT2_TO_LONG, body);
    }

    public Builder function(String module, String name, Lambdas.Long1ToVoid body) {
      return lambda(module, name, "L>", LambdaCallable.LONG1_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Long1ToLong body) {
      return lambda(module, name, "L>L", LambdaCallable.LONG1_TO_LONG, body);
    }

    public Builder function(String module, String name, Lambdas.Long2ToLong body) {
      return lambda(module, name, "LL>L", LambdaCallable.LONG2_TO_LONG, body);
    }

    public Builder function(String module, String name, Lambdas.NoneToDouble body) {
      return lambda(module, name, ">D", LambdaCallable.NONE_TO_DOUBLE, body);
    }

    public Builder function(String module, String name, Lambdas.Double1ToVoid body) {
      return lambda(module, name, "D>", LambdaCallable.DOUBLE1_TO_VOID, body);
    }

    public Builder function(String module, String name, Lambdas.Double1ToDouble body) {
      return lambda(module, name, "D>D", LambdaCallable.DOUBLE1_TO_DOUBLE, body);
    }

    public Builder function(String module, String name, Lambdas.Double2ToDouble body) {
      return lambda(module, name, "DD>D", LambdaCallable.DOUBLE2_TO_DOUBLE, body);
    }

    private Builder lambda(String module, String name, String signature, int form, Object body) {
      int arrow = signature.indexOf('>');
      FunctionType type =
          new FunctionType(
              types(signature.substring(0, arrow)), types(signature.substring(arrow + 1)));
      return put(module, name, new HostFunction(type, form, body));
    }

    private static ValType[] types(String letters) {
      ValType[] types = new ValType[letters.length()];
      for (int i = 0; i < types.length; i++) {
        char letter = letters.charAt(i);
        types[i] = letter == 'I' ? ValType.I32 : letter == 'L' ? ValType.I64 : ValType.F64;
      }
      return types;
    }

    private Builder put(String module, String name, Object item) {
      Map<String, Object> named = items.get(module);
      if (named == null) {
        named = new HashMap<>();
        items.put(module, named);
      }
      named.put(name, item);
      return this;
    }
  }
}

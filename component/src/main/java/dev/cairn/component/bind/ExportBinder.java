package dev.cairn.component.bind;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.runtime.Exports;
import dev.cairn.component.runtime.GuestResource;
import dev.cairn.component.runtime.Items;
import dev.cairn.component.runtime.Lifted;
import dev.cairn.component.runtime.RuntimeResource;
import dev.cairn.component.runtime.Store;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.value.WitName;
import dev.cairn.core.internal.Suggestions;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Implements Java interfaces with the exports of one instance. */
public final class ExportBinder {
  private final Store store;
  private final List<String> faults = new ArrayList<>();

  public ExportBinder(Store store) {
    this.store = store;
  }

  /** Implements an interface for the whole world. */
  public Object bind(Class<?> type) {
    try {
      return instance(type, store.exports().type(), store.exports().items());
    } catch (JavaShape.Mismatch mismatch) {
      throw Signatures.unlinkable(mismatch);
    }
  }

  private Object instance(Class<?> type, Extern instance, Items items) {
    Map<String, Object> offered = new LinkedHashMap<>();
    instance
        .members()
        .forEach(
            (name, member) -> {
              boolean isCallable = member.sort() == Sort.FUNC && !name.startsWith("[method]");
              if (isCallable || member.sort() == Sort.INSTANCE) {
                offered.put(name, items.get(name));
              }
            });
    List<Method> methods = abstractMethods(type, false);
    Object[] targets = new Object[methods.size()];
    for (int i = 0; i < targets.length; i++) {
      Method method = methods.get(i);
      String name = find(type, method, offered.keySet());
      Object item = name == null ? null : offered.get(name);
      if (item instanceof Items nested && method.getParameterCount() == 0) {
        targets[i] =
            instance(method.getReturnType(), requireNonNull(instance.members().get(name)), nested);
      } else if (item != null) {
        targets[i] = lifted(type, method, item);
      }
    }
    ExportClass generated = generate(type, false, methods, targets);
    bindResources(generated, targets);
    return GeneratedClass.instantiate(generated.constructor(), (Object) targets);
  }

  private Object lifted(Class<?> type, Method method, Object item) {
    if (!(item instanceof Lifted)) {
      faults.add(
          type.getSimpleName()
              + "."
              + method.getName()
              + ": that export is no function of the guest's");
    }
    return item;
  }

  private void bindResources(ExportClass generated, Object[] targets) {
    for (int i = 0; i < targets.length; i++) {
      for (Lifting.HandleUse use : generated.handles().get(i)) {
        RuntimeResource resource =
            ((Lifted) targets[i]).abi.instance.resource(use.type().resource());
        boolean isPlain = use.as().isAssignableFrom(GuestResource.class);
        if (!resource.isHosts() && !isPlain && !resource.prototypes.containsKey(use.as())) {
          resource(use.as(), resource);
        }
      }
    }
  }

  private void resource(Class<?> type, RuntimeResource resource) {
    Map<String, Object> offered = new LinkedHashMap<>();
    for (Exports.Entry entry : store.exports().methodsOf(resource)) {
      offered.putIfAbsent(entry.name(), entry.function());
    }
    List<Method> methods = abstractMethods(type, true);
    Object[] targets = new Object[methods.size()];
    for (int i = 0; i < targets.length; i++) {
      String name = find(type, methods.get(i), offered.keySet());
      if (name != null) {
        targets[i] = lifted(type, methods.get(i), requireNonNull(offered.get(name)));
      }
    }
    ExportClass generated = generate(type, true, methods, targets);
    resource.prototypes.put(
        type,
        (GuestResource)
            GeneratedClass.instantiate(generated.constructor(), resource, null, targets));
    bindResources(generated, targets);
  }

  private ExportClass generate(
      Class<?> type, boolean isResource, List<Method> methods, Object[] targets) {
    if (!faults.isEmpty()) {
      throw new JavaShape.Mismatch(String.join("\n", faults));
    }
    List<@Nullable FuncType> types = new ArrayList<>();
    for (Object target : targets) {
      types.add(target instanceof Lifted function ? function.type : null);
    }
    return store.classes.get(
        List.of(type, isResource, types),
        ExportClass.class,
        () -> ExportClass.generate(type, isResource, methods, types));
  }

  private @Nullable String find(Class<?> type, Method method, Set<String> names) {
    WitName named = method.getAnnotation(WitName.class);
    if (named != null && names.contains(named.value())) {
      return named.value();
    }
    List<String> found = new ArrayList<>();
    for (String name : names) {
      if (Naming.matches(method, name)) {
        found.add(name);
      }
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    String wanted = named != null ? named.value() : method.getName();
    faults.add(
        type.getSimpleName()
            + "."
            + method.getName()
            + (found.isEmpty()
                ? ": nothing is exported under that name" + Suggestions.didYouMean(wanted, names)
                : ": choose among " + String.join(", ", found) + " with @WitName"));
    return null;
  }

  private static List<Method> abstractMethods(Class<?> type, boolean isResource) {
    if (!JavaShape.raw(type).isInterface() || type.isSealed()) {
      throw new JavaShape.Mismatch(type.getName() + " is not an interface that can be implemented");
    }
    Map<String, Method> methods = new TreeMap<>();
    for (Method method : type.getMethods()) {
      String signature =
          method.getName() + Asm.descriptor(method.getReturnType(), method.getParameterTypes());
      if (Modifier.isAbstract(method.getModifiers()) && !(isResource && Naming.isClose(method))) {
        methods.put(signature, method);
      }
    }
    return List.copyOf(methods.values());
  }
}

package dev.cairn.component.runtime;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.Sort;
import dev.cairn.core.internal.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What the outermost instance exports, and how the host finds a function there. */
public final class Exports {
  /**
   * An exported function.
   *
   * @param instance the name of the exported instance that has it, or the empty string
   */
  public record Entry(String instance, String name, FuncType type, Func function) {
    public String fullName() {
      return join(instance, name);
    }
  }

  private final Extern type;
  private final Items items;
  private final List<Entry> functions = new ArrayList<>();
  private final Map<String, List<Entry>> byName = new HashMap<>();
  private final Map<RuntimeResource, List<Entry>> methods = new HashMap<>();

  Exports(ComponentType component, Items items) {
    this.type = new Extern(Sort.INSTANCE, new InstanceType(component.exports(), Set.of()));
    this.items = items;
    collect("", type, items);
  }

  static String join(String instance, String name) {
    return instance.isEmpty() ? name : instance + "#" + name;
  }

  private void collect(String path, Extern instance, Items values) {
    for (Map.Entry<String, Extern> member : instance.members().entrySet()) {
      String name = member.getKey();
      Object value = values.get(name);
      if (value instanceof RuntimeResource resource && !resource.isHosts()) {
        resource.name = methods.containsKey(resource) ? resource.name : name;
        methods.putIfAbsent(resource, new ArrayList<>());
      } else if (member.getValue().sort() == Sort.INSTANCE) {
        collect(join(path, name), member.getValue(), (Items) value);
      } else if (value instanceof Func function) {
        Entry entry = new Entry(path, name, (FuncType) member.getValue().type(), function);
        functions.add(entry);
        byName.putIfAbsent(name, new ArrayList<>());
        byName.get(name).add(entry);
        List<Entry> ofResource =
            name.startsWith("[method]")
                ? methods.get(values.get(ExternName.parse(name).owner()))
                : null;
        if (ofResource != null) {
          ofResource.add(entry);
        }
      }
    }
  }

  public Extern type() {
    return type;
  }

  public Items items() {
    return items;
  }

  public List<Entry> functions() {
    return functions;
  }

  public List<Entry> methodsOf(RuntimeResource resource) {
    return methods.getOrDefault(resource, List.of());
  }

  /** The function of an interface in any compatible version, or null. */
  public @Nullable Entry find(String interfaceName, String name) {
    for (Entry entry : byName.getOrDefault(name, List.of())) {
      if (Host.serves(interfaceName, entry.instance)) {
        return entry;
      }
    }
    return null;
  }

  /**
   * The function that a user means by {@code name}, {@code interface#name}, {@code interface.name}
   * or {@code interface.name@version}.
   *
   * @throws IllegalArgumentException if there is none, or more than one
   */
  public Entry function(String written) {
    List<Entry> found = new ArrayList<>(byName.getOrDefault(written, List.of()));
    for (Entry entry : found) {
      if (entry.instance.isEmpty()) {
        return entry;
      }
    }
    for (Entry entry : found.isEmpty() ? functions : List.<Entry>of()) {
      if (entry.fullName().equals(written)) {
        return entry;
      }
      if (written.contains(entry.name) && spellings(entry).contains(written)) {
        found.add(entry);
      }
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "no function is exported as "
              + written
              + Suggestions.didYouMean(written, byName.keySet()));
    }
    StringJoiner choices = new StringJoiner(", ");
    for (Entry entry : found) {
      choices.add(entry.fullName());
    }
    throw new IllegalArgumentException(written + " is ambiguous; write one of " + choices);
  }

  private static List<String> spellings(Entry entry) {
    if (entry.instance.isEmpty() || entry.instance.contains("#")) {
      return List.of();
    }
    ExternName name = ExternName.parse(entry.instance);
    List<String> spellings = new ArrayList<>();
    for (String prefix : List.of(entry.instance, name.unversioned(), name.label())) {
      spellings.add(prefix + "#" + entry.name);
      spellings.add(prefix + "." + entry.name);
    }
    spellings.add(name.unversioned() + "." + entry.name + "@" + name.version());
    return spellings;
  }
}

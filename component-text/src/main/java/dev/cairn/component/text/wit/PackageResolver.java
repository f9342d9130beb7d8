package dev.cairn.component.text.wit;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.TypeDef;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the interfaces and worlds that packages refer to, and resolves each once. */
final class PackageResolver {
  /** An interface or a world, where it was written. */
  static final class Entry {
    final String name;
    final Syntax.Container syntax;
    final Source source;

    /** The interfaces that it uses types of. */
    final Set<Entry> uses = new LinkedHashSet<>();

    private @Nullable TypeDef type;
    private boolean resolving;

    Entry(String name, Syntax.Container syntax, Source source) {
      this.name = name;
      this.syntax = syntax;
      this.source = source;
    }

    TypeDef type() {
      return requireNonNull(type);
    }
  }

  /** A part of a package, with the package's name. */
  record Source(Syntax.UsePath packageName, Map<String, Syntax.UsePath> uses) {
    String nameOf(String item) {
      return packageName.inPackage() + "/" + item + packageName.version();
    }
  }

  final WitDocs docs = new WitDocs();
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, List<Entry>> unversioned = new HashMap<>();
  private final Set<String> packages = new HashSet<>();
  private final Map<String, InstanceType> interfaces = new LinkedHashMap<>();
  private int depth;
  private long worldItems;

  WitPackage resolve(List<SourceText> files, List<List<SourceText>> dependencies) {
    List<Entry> own = addPackage(files);
    for (List<SourceText> dependency : dependencies) {
      addPackage(dependency);
    }
    List<String> ownInterfaces = new ArrayList<>();
    Map<String, ComponentType> worlds = new LinkedHashMap<>();
    for (Entry entry : own) {
      resolve(entry, entry.syntax.name().place());
      if (entry.type() instanceof ComponentType world) {
        worlds.put(entry.syntax.name().text(), world);
      } else {
        ownInterfaces.add(entry.name);
      }
    }
    return new WitPackage(interfaces, ownInterfaces, worlds, docs);
  }

  /** Returns the entries of the package that the files make up. */
  private List<Entry> addPackage(List<SourceText> files) {
    List<Syntax.Part> parts = new ArrayList<>();
    Syntax.UsePath name = null;
    for (SourceText file : files) {
      List<Syntax.Part> inFile = WitParser.parse(file);
      Syntax.UsePath declared = inFile.get(0).packageName();
      if (declared != null && name != null && !id(declared).equals(id(name))) {
        throw declared.name().place().invalid("the files beside this are of package " + id(name));
      }
      name = declared != null ? declared : name;
      parts.add(inFile.get(0));
      for (Syntax.Part nested : inFile.subList(1, inFile.size())) {
        add(requireNonNull(nested.packageName()), List.of(nested));
      }
    }
    if (name == null) {
      throw files.get(0).malformed(0, "expected a line such as `package example:name;`");
    }
    return add(name, parts);
  }

  private static String id(Syntax.UsePath packageName) {
    return packageName.inPackage() + packageName.version();
  }

  private List<Entry> add(Syntax.UsePath name, List<Syntax.Part> parts) {
    if (!packages.add(id(name))) {
      throw name.name().place().invalid("the package " + id(name) + " is defined twice");
    }
    List<Entry> added = new ArrayList<>();
    Labels labels = new Labels();
    for (Syntax.Part part : parts) {
      Source source = new Source(name, part.uses());
      for (Syntax.Container container : part.containers()) {
        String label = labels.add(container.name());
        Entry entry = new Entry(source.nameOf(label), container, source);
        entries.put(entry.name, entry);
        unversioned
            .computeIfAbsent(name.inPackage() + "/" + label, k -> new ArrayList<>())
            .add(entry);
        added.add(entry);
      }
    }
    return added;
  }

  /** The interface or world that a path names, resolved. */
  Entry find(Syntax.UsePath written, Source source, boolean isWorld) {
    Syntax.UsePath path =
        written.inPackage().isEmpty()
            ? source.uses().getOrDefault(written.name().text(), written)
            : written;
    String label = path.name().text();
    String name =
        path.inPackage().isEmpty()
            ? source.nameOf(label)
            : path.inPackage() + "/" + label + path.version();
    List<Entry> versions = unversioned.getOrDefault(name, List.of());
    Entry entry = entries.getOrDefault(name, versions.size() == 1 ? versions.get(0) : null);
    Syntax.Place place = written.name().place();
    String noun = isWorld ? "world" : "interface";
    if (entry == null) {
      boolean known = path.inPackage().isEmpty() || packages.contains(id(path));
      String hint =
          known ? Suggestions.didYouMean(name, entries.keySet()) : "; put its package in deps/";
      throw place.invalid("unknown " + noun + " " + name + hint);
    }
    if (entry.syntax.isWorld() != isWorld) {
      throw place.invalid(name + (isWorld ? " is not a world" : " is not an interface"));
    }
    resolve(entry, place);
    return entry;
  }

  /** The interface with the full name that a world has for it. */
  @Nullable Entry named(String name) {
    return entries.get(name);
  }

  private void resolve(Entry entry, Syntax.Place place) {
    if (entry.type != null) {
      return;
    }
    if (entry.resolving) {
      throw place.invalid(entry.name + " depends on itself");
    }
    entry.resolving = true;
    descend(place);
    if (entry.syntax.isWorld()) {
      entry.type = new WorldResolver(this, entry).resolve();
    } else {
      InstanceType type = resolveInterface(entry.syntax, entry.source, entry.uses);
      interfaces.put(entry.name, type);
      entry.type = type;
    }
    docs.put(entry.type, "", entry.syntax.docs());
    ascend();
  }

  InstanceType resolveInterface(Syntax.Container syntax, Source source, Set<Entry> uses) {
    return new InstanceType(new TypeResolver(this, source, uses).resolve(syntax.items()), Set.of());
  }

  /** Bounds the recursion through definitions that are used before they are written. */
  void descend(Syntax.Place place) {
    place.check(ComponentLimit.NESTING, ++depth);
  }

  void ascend() {
    depth--;
  }

  /** Bounds the copying of items from world to world. */
  void countWorldItems(int count, Syntax.Place place) {
    worldItems += count;
    place.check(ComponentLimit.ITEMS, worldItems);
  }
}

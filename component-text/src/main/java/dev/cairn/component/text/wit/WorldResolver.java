package dev.cairn.component.text.wit;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.Sort;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Resolves a world, with what it includes and the interfaces that its items use. */
final class WorldResolver {
  private final PackageResolver packages;
  private final PackageResolver.Entry world;
  private final Syntax.Place place;
  private final Map<String, Extern> imports = new LinkedHashMap<>();
  private final Map<String, Extern> exports = new LinkedHashMap<>();
  private final Labels importLabels = new Labels();
  private final Labels exportLabels = new Labels();

  /** The interfaces that an export uses. Those that are not exported as well are imported. */
  private final Set<PackageResolver.Entry> usedByExports = new LinkedHashSet<>();

  WorldResolver(PackageResolver packages, PackageResolver.Entry world) {
    this.packages = packages;
    this.world = world;
    this.place = world.syntax.name().place();
  }

  ComponentType resolve() {
    TypeResolver types = new TypeResolver(packages, world.source, world.uses);
    Map<String, Extern> own = types.resolve(world.syntax.items());
    for (PackageResolver.Entry used : world.uses) {
      importInterface(used);
    }
    own.forEach((name, type) -> add(false, new Syntax.Name(name, place), type));
    for (Syntax.Item item : world.syntax.items()) {
      if (item instanceof Syntax.WorldItem extern) {
        add(extern.exported(), extern.item(), types);
      } else if (item instanceof Syntax.Include include) {
        include(include);
      }
    }
    for (PackageResolver.Entry used : usedByExports) {
      if (!exports.containsKey(used.name)) {
        importInterface(used);
      }
    }
    return new ComponentType(imports, exports, Set.of(), Set.of());
  }

  private void add(boolean exported, Syntax.Item item, TypeResolver types) {
    if (item instanceof Syntax.FunctionItem function) {
      add(exported, function.name(), new Extern(Sort.FUNC, types.function(function)));
    } else if (item instanceof Syntax.Container inline) {
      Set<PackageResolver.Entry> uses = new LinkedHashSet<>();
      InstanceType type = packages.resolveInterface(inline, world.source, uses);
      packages.docs.put(type, "", inline.docs());
      uses.forEach(exported ? usedByExports::add : this::importInterface);
      add(exported, inline.name(), new Extern(Sort.INSTANCE, type));
    } else {
      addInterface(exported, packages.find(((Syntax.Reference) item).path(), world.source, false));
    }
  }

  private void add(boolean exported, Syntax.Name name, Extern type) {
    (exported ? exports : imports).put((exported ? exportLabels : importLabels).add(name), type);
  }

  private void addInterface(boolean exported, PackageResolver.Entry entry) {
    if (exported) {
      packages.countWorldItems(1 + entry.uses.size(), place);
      usedByExports.addAll(entry.uses);
      exports.put(entry.name, new Extern(Sort.INSTANCE, entry.type()));
    } else {
      importInterface(entry);
    }
  }

  private void importInterface(PackageResolver.Entry entry) {
    packages.countWorldItems(1, place);
    if (!imports.containsKey(entry.name)) {
      packages.descend(place);
      entry.uses.forEach(this::importInterface);
      packages.ascend();
      imports.put(entry.name, new Extern(Sort.INSTANCE, entry.type()));
    }
  }

  private void include(Syntax.Include include) {
    ComponentType other = (ComponentType) packages.find(include.world(), world.source, true).type();
    Map<String, Syntax.Name> renamed = new HashMap<>();
    for (Syntax.Rename rename : include.names()) {
      String name = rename.from().text();
      if (!other.imports().containsKey(name) && !other.exports().containsKey(name)) {
        throw rename.from().place().invalid("the included world has nothing named " + name);
      }
      renamed.put(name, rename.to());
    }
    for (boolean exported : new boolean[] {false, true}) {
      Map<String, Extern> items = exported ? other.exports() : other.imports();
      packages.countWorldItems(items.size(), place);
      for (Map.Entry<String, Extern> item : items.entrySet()) {
        PackageResolver.Entry entry = packages.named(item.getKey());
        Syntax.Name name = renamed(item.getKey(), renamed, include.world().name().place());
        if (entry != null) {
          addInterface(exported, entry);
        } else if ((exported ? exports : imports).get(name.text()) != item.getValue()) {
          add(exported, name, item.getValue());
        }
      }
    }
  }

  /** The functions of a resource follow it to its new name. */
  private static Syntax.Name renamed(
      String name, Map<String, Syntax.Name> renamed, Syntax.Place place) {
    String resource = name.startsWith("[") ? ExternName.parse(name).owner() : name;
    Syntax.Name to = renamed.get(resource);
    if (to == null) {
      return new Syntax.Name(name, place);
    }
    int start = name.indexOf(']') + 1;
    return new Syntax.Name(
        name.substring(0, start) + to.text() + name.substring(start + resource.length()),
        to.place());
  }
}

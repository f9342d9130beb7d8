package dev.cairn.component.runtime;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.Subtyping;
import dev.cairn.component.types.Validation;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the imports of the outermost component among the hosts. */
final class HostLinker {
  private static final int MOST_LISTED = 1000;

  private final List<Host.Session> sessions;
  private final List<Diagnostic> faults = new ArrayList<>();
  private final Map<ResourceType, RuntimeResource> resources = new HashMap<>();

  /** Compatible versions of an interface share their resource types. */
  private final Map<String, RuntimeResource> resourcesByName = new HashMap<>();

  HostLinker(List<Host.Session> sessions) {
    this.sessions = sessions;
  }

  Items link(ComponentType component) {
    Subtyping subtyping = new Subtyping(new Validation(0), component.importedResources());
    Map<String, Object> imports = new HashMap<>();
    for (Map.Entry<String, Extern> wanted : component.imports().entrySet()) {
      String name = wanted.getKey();
      Items whole = wholeInstance(name, wanted.getValue(), subtyping);
      imports.put(name, whole != null ? whole : item("", "", name, wanted.getValue()));
    }
    if (!faults.isEmpty()) {
      throw new InputException(InputException.Kind.UNLINKABLE, faults);
    }
    return new Items(imports);
  }

  private @Nullable Items wholeInstance(String name, Extern wanted, Subtyping subtyping) {
    for (Host.Session session : sessions) {
      Exports offered = session.instance(name);
      if (offered != null) {
        try {
          subtyping.require("import " + name, offered.type(), wanted);
          adoptResources(name, wanted, offered.items());
        } catch (InputException mismatch) {
          faults.add(Diagnostic.of(mismatch.diagnostics().get(0).message()));
        }
        return offered.items();
      }
    }
    return null;
  }

  /** Two instances of one component have the same type, but not the same resource types. */
  private void adoptResources(String name, Extern wanted, Object item) {
    ResourceType type = wanted.resource();
    RuntimeResource known =
        type == null ? null : resources.putIfAbsent(type.identity(), (RuntimeResource) item);
    if (known != null && known != item) {
      faults.add(Diagnostic.of("the import " + name + " has another instance's resource type"));
    }
    wanted
        .members()
        .forEach((member, inner) -> adoptResources(name, inner, ((Items) item).get(member)));
  }

  private Items instance(String path, String family, Map<String, Extern> members) {
    Map<String, Object> items = new HashMap<>();
    for (Map.Entry<String, Extern> member : members.entrySet()) {
      items.put(member.getKey(), item(path, family, member.getKey(), member.getValue()));
    }
    return new Items(items);
  }

  private Object item(String path, String family, String name, Extern wanted) {
    if (wanted.sort() == Sort.INSTANCE) {
      String compatible = Exports.join(family, ExternName.parse(name).compatible());
      return instance(Exports.join(path, name), compatible, wanted.members());
    }
    if (wanted.sort() == Sort.TYPE) {
      ResourceType resource = wanted.resource();
      return resource == null ? Items.TYPE : resource(resource, family, name);
    }
    for (int i = 0; wanted.sort() == Sort.FUNC && i < sessions.size(); i++) {
      Func function = sessions.get(i).function(path, name, (FuncType) wanted.type());
      if (function != null) {
        return function;
      }
    }
    if (faults.size() < MOST_LISTED) {
      faults.add(
          Diagnostic.of("missing import " + Exports.join(path, name) + ": " + wanted.type()));
    }
    return Items.TYPE;
  }

  private RuntimeResource resource(ResourceType type, String family, String name) {
    RuntimeResource known = resources.get(type.identity());
    if (known == null) {
      RuntimeResource fresh = new RuntimeResource(null, null);
      fresh.name = name;
      known = resourcesByName.putIfAbsent(Exports.join(family, name), fresh);
      known = known == null ? fresh : known;
      resources.put(type.identity(), known);
    }
    return known;
  }
}

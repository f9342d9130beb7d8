package dev.cairn.component.text.wit;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.TypeDef;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the names that interfaces and worlds give to types, which the types do not carry. */
public final class TypeNames {
  /** An interface, or the imports and exports of a world. */
  public static final class Owner {
    private final String name;
    private final TypeDef type;
    private Map<String, Extern> members;
    private final Map<String, Name> types = new LinkedHashMap<>();

    private Owner(String name, TypeDef type, Map<String, Extern> members) {
      this.name = name;
      this.type = type;
      this.members = members;
    }

    public String name() {
      return name;
    }

    public TypeDef type() {
      return type;
    }

    /** An interface's exports, or a world's imports. */
    public Map<String, Extern> members() {
      return members;
    }

    public Collection<Name> types() {
      return types.values();
    }

    /** Whether other interfaces can refer to it. */
    public boolean isQualified() {
      return name.indexOf(':') >= 0;
    }
  }

  /** One name of a type. */
  public static final class Name {
    private final Owner owner;
    private final String label;
    private final TypeDef type;
    private final @Nullable Name earlier;
    private final Name definition;

    private Name(Owner owner, String label, TypeDef type, @Nullable Name earlier) {
      this.owner = owner;
      this.label = label;
      this.type = type;
      this.earlier = earlier;
      this.definition = earlier == null ? this : earlier.definition;
    }

    public Owner owner() {
      return owner;
    }

    public String label() {
      return label;
    }

    public TypeDef type() {
      return type;
    }

    /** The name that this is a {@code use} or an alias of. */
    public @Nullable Name earlier() {
      return earlier;
    }

    /** The first name of the type. */
    public Name definition() {
      return definition;
    }
  }

  private final Map<TypeDef, Name> names = new HashMap<>();
  private final Map<String, Owner> qualified = new HashMap<>();
  private final Map<TypeDef, Owner> inline = new HashMap<>();

  /**
   * Notes the names in an interface. One that is both imported and exported has one owner, with the
   * members of both: toolchains import only what they use.
   */
  public Owner addInterface(String name, InstanceType type) {
    Owner fresh = new Owner(name, type, type.exports());
    Owner known =
        fresh.isQualified() ? qualified.putIfAbsent(name, fresh) : inline.putIfAbsent(type, fresh);
    Owner owner = known == null ? fresh : known;
    if (known != null && known.type == type) {
      return owner;
    }
    type.exports().forEach((label, member) -> add(owner, label, label, member));
    if (!owner.members.keySet().containsAll(type.exports().keySet())) {
      owner.members = new LinkedHashMap<>(owner.members);
      type.exports().forEach(owner.members::putIfAbsent);
    }
    return owner;
  }

  /** Notes the names in a world and in its interfaces. */
  public Owner addWorld(String name, ComponentType world) {
    Owner owner = new Owner(name, world, world.imports());
    for (Map<String, Extern> items : List.of(world.imports(), world.exports())) {
      items.forEach(
          (label, item) -> {
            if (item.sort() == Sort.INSTANCE) {
              addInterface(label, (InstanceType) item.type());
            } else {
              // An export may have the name of an import, and yet be another type.
              Name namesake = owner.types.get(label);
              Name known = namesake == null ? null : of(item.type());
              boolean isOther =
                  namesake != null && (known == null || known.definition != namesake.definition);
              add(owner, isOther ? "export " + label : label, label, item);
            }
          });
    }
    return owner;
  }

  private void add(Owner owner, String key, String label, Extern item) {
    TypeDef type = item.type();
    if (item.sort() == Sort.TYPE && (type instanceof DataType || type instanceof ResourceType)) {
      Name name = owner.types.computeIfAbsent(key, k -> new Name(owner, label, type, of(type)));
      names.putIfAbsent(type, name);
    }
  }

  /** The nearest name of a type or of what it is an alias of. */
  public @Nullable Name of(TypeDef type) {
    for (TypeDef each = type; each != null; each = each.origin()) {
      Name name = names.get(each);
      if (name != null) {
        return name;
      }
    }
    return null;
  }
}

package dev.cairn.component.text.bindgen;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.text.wit.TypeNames;
import dev.cairn.component.text.wit.WitDocs;
import dev.cairn.component.text.wit.WitPackage;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.Sort;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.text.JavaWords;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Names the top-level interfaces of one Java package, and writes those that are needed. */
public final class JavaPackage {
  /** The packages of WASI that Cairn implements, so that no host needs their interfaces. */
  private static final Pattern BUILT_IN =
      Pattern.compile("wasi:(cli|io|clocks|random|filesystem|sockets|http)/[^@]*(@0\\.2\\..*)?");

  final String name;
  final TypeNames names = new TypeNames();
  final WitDocs docs;

  final TakenNames topLevelNames = new TakenNames();

  private final Map<TypeNames.Owner, JavaScope> scopes = new HashMap<>();
  private final Set<JavaScope> wanted = new HashSet<>();
  private final Deque<JavaScope> unwritten = new ArrayDeque<>();

  private long characters;

  private JavaPackage(String name, WitDocs docs) {
    this.name = name;
    this.docs = docs;
  }

  public static Map<String, String> generate(WitPackage wit, String packageName) {
    if (!JavaWords.isQualifiedName(packageName)) {
      throw new IllegalArgumentException(
          "expected the name of a package, such as com.acme.bindings, found " + packageName);
    }
    JavaPackage java = new JavaPackage(packageName, wit.docs());
    java.declare(wit);
    Map<String, String> sources = new TreeMap<>();
    while (!java.unwritten.isEmpty()) {
      JavaScope scope = java.unwritten.remove();
      sources.put(
          packageName.replace('.', '/') + "/" + scope.name + ".java",
          new InterfaceWriter(java, scope).write());
    }
    return sources;
  }

  /** Whatever a user names most gets the plainest name: worlds, then exports, then imports. */
  private void declare(WitPackage wit) {
    Map<String, TypeNames.Owner> interfaces = new LinkedHashMap<>();
    wit.interfaces().forEach((id, type) -> interfaces.put(id, names.addInterface(id, type)));
    wit.worlds().forEach((id, world) -> want(declare(names.addWorld(id, world))));
    for (String id : wit.own()) {
      want(declare(requireNonNull(interfaces.get(id))));
    }
    for (ComponentType world : wit.worlds().values()) {
      declareInterfaces(world.exports());
      declareInterfaces(world.imports());
    }
    interfaces.values().forEach(this::declare);
  }

  private void declareInterfaces(Map<String, Extern> items) {
    items.forEach(
        (id, item) -> {
          if (item.sort() == Sort.INSTANCE) {
            declare(names.addInterface(id, (InstanceType) item.type()));
          }
        });
  }

  private TypeNames.Owner declare(TypeNames.Owner owner) {
    if (!scopes.containsKey(owner)) {
      boolean isWorld = owner.type() instanceof ComponentType;
      ExternName id = isWorld ? null : ExternName.parse(owner.name());
      String plain = JavaNames.type(id == null ? owner.name() : id.label());
      String inPackage = id == null ? "" : id.owner().substring(id.owner().indexOf(':') + 1);
      boolean distinct = !inPackage.isEmpty() && !JavaNames.type(inPackage).equals(plain);
      String longer = distinct ? JavaNames.type(inPackage) + plain : plain + "Api";
      scopes.put(owner, new JavaScope(owner, topLevelNames.type(plain, longer)));
    }
    return owner;
  }

  /** The interface for a world or for one of WIT's, which will now be written. */
  JavaScope want(TypeNames.Owner owner) {
    JavaScope scope = requireNonNull(scopes.get(owner));
    if (wanted.add(scope)) {
      unwritten.add(scope);
    }
    return scope;
  }

  /** Counts work. WIT shares types and items, which Java spells out at each use. */
  void spend(int count) {
    characters += count;
    if (characters > ComponentLimit.BINDINGS.most()) {
      throw new InputException(
          InputException.Kind.TOO_LARGE,
          Diagnostic.of("cannot generate bindings: " + ComponentLimit.BINDINGS.message()));
    }
  }

  static boolean isBuiltIn(String interfaceName) {
    return BUILT_IN.matcher(interfaceName).matches();
  }
}

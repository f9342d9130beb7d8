package dev.cairn.component.text.bindgen;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.bind.Naming;
import dev.cairn.component.text.wit.TypeNames;
import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A top-level interface, with the names of the classes that are nested in it. */
final class JavaScope {

  final TypeNames.Owner owner;
  final String name;

  /** Its own name, and those of the classes directly in it. */
  final TakenNames taken = new TakenNames();

  /** The classes that are nested twice, which hide others within their variant. */
  final Set<String> caseNames = new HashSet<>();

  private final Map<TypeNames.Name, String> classes = new LinkedHashMap<>();
  private final Map<TypeNames.Name, List<String>> cases = new HashMap<>();

  JavaScope(TypeNames.Owner owner, String name) {
    this.owner = owner;
    this.name = name;
    taken.reserveType(name);
    if (owner.type() instanceof ComponentType) {
      taken.reserveType(importsName());
    }
    for (TypeNames.Name type : owner.types()) {
      DataKind kind = type.type() instanceof DataType data ? data.kind() : null;
      if (type.earlier() == null && (kind == null || kind.needsName() || kind == DataKind.TUPLE)) {
        String plain = JavaNames.type(type.label());
        classes.put(type, taken.type(plain, plain + (kind == null ? "Resource" : "Value")));
        if (kind == DataKind.VARIANT) {
          nameCases(type);
        }
      }
    }
  }

  private void nameCases(TypeNames.Name variant) {
    TakenNames used = new TakenNames();
    used.reserveType(name);
    used.reserveType(requireNonNull(classes.get(variant)));
    List<String> names = new ArrayList<>();
    for (String label : ((DataType) variant.type()).labels()) {
      String plain = JavaNames.type(label);
      names.add(used.type(plain, plain + Naming.CASE_SUFFIX));
    }
    cases.put(variant, names);
    caseNames.addAll(names);
  }

  /** The interface that a world's imported functions get. */
  String importsName() {
    return name.equalsIgnoreCase("Imports") ? "Imports2" : "Imports";
  }

  /** The types that get a class here, in order. */
  Map<TypeNames.Name, String> classes() {
    return classes;
  }

  List<String> casesOf(TypeNames.Name variant) {
    return requireNonNull(cases.get(variant));
  }

  boolean hides(String simpleName) {
    return caseNames.contains(simpleName) || taken.hasType(simpleName);
  }
}

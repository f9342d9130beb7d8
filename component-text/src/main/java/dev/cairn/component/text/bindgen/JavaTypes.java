package dev.cairn.component.text.bindgen;

import dev.cairn.component.bind.Naming;
import dev.cairn.component.text.wit.TypeNames;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.TypeDef;
import dev.cairn.component.value.Result;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Spells the Java types of one source file, and collects the imports and tuples that they need. */
final class JavaTypes {
  /** A record for a tuple that WIT gave no name. */
  record Tuple(String name, List<String> members) {}

  final Set<String> imports = new TreeSet<>();
  final Map<List<String>, Tuple> tuples = new LinkedHashMap<>();

  private final JavaPackage java;
  private final JavaScope scope;

  /** The library's classes that the file has by their simple names, which no tuple may hide. */
  private final Set<String> simpleNames = new HashSet<>();

  JavaTypes(JavaPackage java, JavaScope scope) {
    this.java = java;
    this.scope = scope;
  }

  /** A class of the JDK or of Cairn, by its simple name unless a generated class has that. */
  String library(Class<?> type) {
    String simple = type.getSimpleName();
    if (scope.hides(simple) || java.topLevelNames.hasType(simple)) {
      return type.getName();
    }
    if (!type.getPackageName().equals("java.lang")) {
      imports.add(type.getName());
    }
    simpleNames.add(simple);
    return simple;
  }

  String topLevel(JavaScope other) {
    return other != scope && scope.hides(other.name) ? java.name + "." + other.name : other.name;
  }

  /** The class that is generated for a named type, or null if it gets none. */
  private @Nullable String generated(TypeDef type) {
    TypeNames.Name name = java.names.of(type);
    if (name == null) {
      return null;
    }
    JavaScope home = java.want(name.definition().owner());
    String simple = home.classes().get(name.definition());
    if (simple == null || (home == scope && !scope.caseNames.contains(simple))) {
      return simple;
    }
    return topLevel(home) + "." + simple;
  }

  /**
   * The Java type for one of WIT.
   *
   * @param hint the words that name a tuple here
   */
  String of(DataType type, String hint) {
    String spelled = spell(type, hint);
    java.spend(spelled.length() + hint.length());
    return spelled;
  }

  private String spell(DataType type, String hint) {
    boolean hasClass = type.kind().needsName() || type.kind() == DataKind.TUPLE;
    String generated =
        type.isHandle() ? generated(type.resource()) : hasClass ? generated(type) : null;
    if (generated != null) {
      return type.kind() == DataKind.FLAGS ? library(Set.class) + "<" + generated + ">" : generated;
    }
    TypeNames.Name alias = java.names.of(type);
    String words = alias != null ? alias.label() : hint;
    return switch (type.kind()) {
      case STRING -> library(String.class);
      case LIST -> list(type, words);
      case OPTION -> option(type.member(1), words);
      case RESULT ->
          library(Result.class)
              + "<"
              + boxed(type.payload(0), words)
              + ", "
              + boxed(type.payload(1), words + "-error")
              + ">";
      case TUPLE -> tuple(type, words);
      case RECORD, VARIANT, ENUM, FLAGS, OWN, BORROW ->
          throw unsupported(hint + " uses a type that only a nested instance names");
      default -> Naming.primitive(type.kind()).getName();
    };
  }

  static InputException unsupported(String reason) {
    return new InputException(
        InputException.Kind.UNSUPPORTED, Diagnostic.of("cannot generate bindings: " + reason));
  }

  private String boxed(@Nullable DataType type, String hint) {
    if (type == null) {
      return library(Void.class);
    }
    return type.kind().width() > 0
        ? library(Naming.boxed(Naming.primitive(type.kind())))
        : of(type, hint);
  }

  private String list(DataType type, String hint) {
    DataType element = type.member(0);
    if (element.kind().width() > 0) {
      return type.isBytes() ? "byte[]" : of(element, hint) + "[]";
    }
    return library(List.class) + "<" + of(element, hint + "-entry") + ">";
  }

  private String option(DataType value, String hint) {
    Class<?> primitive = value.kind().width() > 0 ? Naming.primitive(value.kind()) : Object.class;
    if (primitive == int.class || primitive == long.class) {
      return library(primitive == int.class ? OptionalInt.class : OptionalLong.class);
    }
    return primitive == double.class
        ? library(OptionalDouble.class)
        : library(Optional.class) + "<" + boxed(value, hint) + ">";
  }

  private String tuple(DataType type, String hint) {
    List<String> members = members(type, hint);
    Tuple known = tuples.get(members);
    if (known == null) {
      String name = JavaNames.type(hint);
      known = new Tuple(scope.taken.type(name, name + "Tuple", this::isInUse), members);
      tuples.put(members, known);
    }
    return known.name;
  }

  private boolean isInUse(String name) {
    return scope.caseNames.contains(name)
        || simpleNames.contains(name)
        || java.topLevelNames.hasType(name);
  }

  /** The types of the fields of a record or a tuple, or of a function's parameters. */
  List<String> members(DataType type, String hint) {
    List<String> members = new ArrayList<>();
    for (int i = 0; i < type.count(); i++) {
      members.add(of(type.member(i), hint + "-" + fieldWords(type.labels(), i)));
    }
    return members;
  }

  static String fieldWords(List<String> labels, int index) {
    List<String> ordinals =
        List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth");
    if (index < labels.size()) {
      return labels.get(index);
    }
    return index < ordinals.size() ? ordinals.get(index) : "item" + (index + 1);
  }
}

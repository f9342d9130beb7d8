package dev.cairn.avm2.text;

import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.ConstantPool;
import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.NamespaceInfo;
import dev.cairn.avm2.format.Operand;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Spells constants. Namespaces and their sets get labels as they are first used, so that the text
 * does not depend on the order of the pool. An index that is out of range is shown as {@code #N}.
 */
final class PoolPrinter {
  private static final String AS3 = "http://adobe.com/AS3/2006/builtin";

  /** A label, and the first entry of the pool that it stands for. */
  private record Declared(String label, int index) {}

  private final ConstantPool pool;
  private final LabelMaker labels = new LabelMaker();

  // Keys are short and comparable, so that neither long names nor colliding ones slow a look-up.
  private final Map<Long, Declared> namespaces = new LinkedHashMap<>();
  private final Map<String, Declared> sets = new LinkedHashMap<>();
  private final Map<String, Integer> firstIndexByText = new HashMap<>();
  private final Map<Integer, Integer> firstIndexes = new HashMap<>();
  private final Map<Integer, String> setsByIndex = new HashMap<>();
  private final Map<Integer, String> identifiers = new HashMap<>();

  PoolPrinter(ConstantPool pool) {
    this.pool = pool;
  }

  /** Declares the labels that have been handed out. */
  void declare(Output out) {
    for (Declared namespace : namespaces.values()) {
      NamespaceInfo info = pool.namespace(namespace.index);
      out.add("namespace ").add(namespace.label).add(" ").add(Keywords.of(info.kind()));
      out.add(info.uri() == 0 ? "" : " " + Output.quoted(pool.string(info.uri()))).add("\n");
    }
    for (Declared set : sets.values()) {
      out.add("set ").add(set.label).add(" {");
      int[] members = pool.namespaceSet(set.index);
      for (int i = 0; i < members.length; i++) {
        out.add(i == 0 ? "" : ", ").add(namespace(members[i]));
      }
      out.add("}\n");
    }
  }

  boolean holds(Operand table, int index) {
    int size =
        switch (table) {
          case INT -> pool.ints().length;
          case UINT -> pool.uints().length;
          case DOUBLE -> pool.doubles().length;
          case STRING -> pool.strings().size();
          case NAMESPACE -> pool.namespaces().size();
          default -> pool.multinames().size();
        };
    return index > 0 && index < size;
  }

  String constant(Operand table, int index) {
    if (!holds(table, index)) {
      return raw(index);
    }
    return switch (table) {
      case INT -> Integer.toString(pool.intValue(index));
      case UINT -> Integer.toUnsignedString(pool.uintValue(index));
      case DOUBLE -> Double.toString(pool.doubleValue(index));
      case STRING -> Output.quoted(pool.string(index));
      case NAMESPACE -> namespace(index);
      default -> name(index);
    };
  }

  static String raw(int index) {
    return "#" + Integer.toUnsignedString(index);
  }

  String value(DefaultValue value) {
    ConstantKind kind = value.kind();
    int index = value.index();
    if (index == 0) {
      return "default";
    }
    if (kind == null) {
      return raw(value.kindCode());
    }
    return switch (kind) {
      case UNDEFINED -> "undefined";
      case NULL -> "null";
      case TRUE -> "true";
      case FALSE -> "false";
      case INT -> typed("int ", Operand.INT, index);
      case DOUBLE -> typed("double ", Operand.DOUBLE, index);
      case STRING -> typed("string ", Operand.STRING, index);
      case UINT -> "uint " + constant(Operand.UINT, index);
      default -> "namespace " + constant(Operand.NAMESPACE, index);
    };
  }

  private String typed(String type, Operand table, int index) {
    return (holds(table, index) ? "" : type) + constant(table, index);
  }

  /** A multiname. Index 0 is {@code *}. */
  String name(int index) {
    if (!holds(Operand.NAME, index)) {
      return index == 0 ? "*" : raw(index);
    }
    MultinameInfo name = pool.multiname(index);
    MultinameInfo.Kind kind = name.kind();
    if (kind == MultinameInfo.Kind.TYPE_NAME) {
      return name(name.qualifier()) + "<" + name(name.name()) + ">";
    }
    String local = kind.hasRuntimeName() ? "?" : name.name() == 0 ? "*" : identifier(name.name());
    String qualifier =
        kind.hasRuntimeNamespace()
            ? "?"
            : kind.hasNamespaceSet() ? set(name.qualifier()) : namespace(name.qualifier());
    boolean bare = qualifier.equals("\"\"") && name.name() != 0;
    return (name.attribute() ? "@" : "") + (bare ? local : qualifier + "::" + local);
  }

  /** The name without its namespace, to make a label from. */
  String localName(int index) {
    MultinameInfo name = pool.multiname(index);
    return name.kind() == MultinameInfo.Kind.TYPE_NAME
        ? localName(name.qualifier())
        : pool.stringOrEmpty(name.name());
  }

  /** A namespace. Index 0 is {@code *}. */
  String namespace(int index) {
    if (index == 0) {
      return "*";
    }
    NamespaceInfo info = pool.namespace(index);
    ConstantKind kind = info.kind();
    if (kind == ConstantKind.PACKAGE_NAMESPACE && info.uri() != 0) {
      return identifier(info.uri());
    }
    return namespaces.computeIfAbsent(keyOf(index), unused -> new Declared(labelFor(info), index))
        .label;
  }

  /** A number that equal namespaces share. Each private one has its own. */
  private long keyOf(int namespace) {
    NamespaceInfo info = pool.namespace(namespace);
    boolean isDistinct = namespace == 0 || info.kind() == ConstantKind.PRIVATE_NAMESPACE;
    return isDistinct
        ? -namespace
        : (long) firstIndexOf(info.uri()) << Byte.SIZE | info.kind().code();
  }

  /** The same index for all the strings of the pool that are equal. */
  private int firstIndexOf(int string) {
    return string == 0
        ? 0
        : firstIndexes.computeIfAbsent(
            string,
            unused -> firstIndexByText.computeIfAbsent(pool.string(string), text -> string));
  }

  private String labelFor(NamespaceInfo info) {
    String uri = pool.stringOrEmpty(info.uri());
    if (uri.equals(AS3)) {
      return labels.make("AS3");
    }
    String end = uri.substring(Math.max(0, uri.length() - LabelMaker.LONGEST_PART));
    return labels.make(
        Keywords.of(info.kind()),
        end.substring(Math.max(end.lastIndexOf('/'), end.lastIndexOf(':')) + 1));
  }

  private String set(int index) {
    String label = setsByIndex.get(index);
    if (label == null) {
      StringBuilder key = new StringBuilder();
      for (int member : pool.namespaceSet(index)) {
        namespace(member); // Gives it a label, to be declared before the set.
        key.append(keyOf(member)).append(' ');
      }
      label =
          sets.computeIfAbsent(
                  key.toString(),
                  unused -> new Declared(labels.make("set" + (sets.size() + 1)), index))
              .label;
      setsByIndex.put(index, label);
    }
    return label;
  }

  private String identifier(int string) {
    return identifiers.computeIfAbsent(string, unused -> Output.identifier(pool.string(string)));
  }
}

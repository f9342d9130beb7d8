package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.MultinameInfo.Kind;
import dev.cairn.avm2.format.Operand;
import dev.cairn.core.internal.IntList;
import java.util.Map;

/** Reads constants, namespaces and names into the pool. Each method gives an index. */
final class ConstantParser {
  private static final Map<String, ConstantKind> SINGLETONS =
      Map.of(
          "undefined", ConstantKind.UNDEFINED,
          "null", ConstantKind.NULL,
          "true", ConstantKind.TRUE,
          "false", ConstantKind.FALSE);

  final PoolBuilder pool;

  private final Scanner in;
  private final Symbols namespaces;
  private final Symbols sets;

  ConstantParser(Scanner in) {
    this.in = in;
    this.pool = new PoolBuilder(in);
    this.namespaces = new Symbols(in, "namespace");
    this.sets = new Symbols(in, "set");
  }

  void declareNamespace() {
    int start = in.position();
    String label = unusedBy(sets);
    ConstantKind kind = in.keyword(Keywords.NAMESPACE_KINDS, "a kind of namespace");
    int uri = in.peek() == '"' ? pool.string(in.string()) : 0;
    namespaces.define(start, label, pool.namespace(kind, uri));
  }

  void declareSet() {
    sets.define(in.position(), unusedBy(namespaces), set());
  }

  private String unusedBy(Symbols others) {
    int start = in.position();
    String label = in.label();
    if (others.has(label)) {
      throw in.fault(start, label + " names both a namespace and a set");
    }
    return label;
  }

  private int set() {
    IntList members = new IntList();
    in.expect("{");
    while (!in.skip("}")) {
      if (!members.isEmpty()) {
        in.expect(",");
      }
      members.add(namespace());
    }
    return pool.set(members.toArray());
  }

  int namespace() {
    return in.peek() == '%' ? namespaces.use() : inPackage(in.identifier("a namespace"));
  }

  private int inPackage(String name) {
    return pool.namespace(ConstantKind.PACKAGE_NAMESPACE, pool.string(name));
  }

  /** A constant of one table. {@code #N} stands for an index as it is, at most {@code mostRaw}. */
  int constant(Operand table, long mostRaw) {
    if (in.skip("#")) {
      return in.integer(0, mostRaw);
    }
    return switch (table) {
      case INT -> pool.intValue(in.integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
      case UINT -> pool.uintValue(in.integer(0, Scanner.MAX_U32));
      case DOUBLE -> pool.doubleValue(in.number());
      case STRING -> pool.string(in.string());
      case NAMESPACE -> namespace();
      default -> name(0);
    };
  }

  DefaultValue value() {
    if (in.skipWord("default")) {
      return DefaultValue.NONE;
    }
    if (in.skip("#")) {
      return new DefaultValue(in.integer(0, 0xff), 1);
    }
    for (Map.Entry<String, ConstantKind> word : SINGLETONS.entrySet()) {
      if (in.skipWord(word.getKey())) {
        // The index only has to be other than 0.
        return new DefaultValue(word.getValue().code(), Math.max(1, word.getValue().code()));
      }
    }
    if (in.skipWord("namespace")) {
      int index = constant(Operand.NAMESPACE, Scanner.MAX_U30);
      return new DefaultValue(pool.namespaceKind(index).code(), index);
    }
    if (in.skipWord("string") || in.peek() == '"') {
      return value(ConstantKind.STRING, Operand.STRING);
    }
    if (in.skipWord("uint")) {
      return value(ConstantKind.UINT, Operand.UINT);
    }
    return in.skipWord("int") || (!in.skipWord("double") && isInteger(in.peekNumber()))
        ? value(ConstantKind.INT, Operand.INT)
        : value(ConstantKind.DOUBLE, Operand.DOUBLE);
  }

  private DefaultValue value(ConstantKind kind, Operand table) {
    return new DefaultValue(kind.code(), constant(table, Scanner.MAX_U30));
  }

  private static boolean isInteger(String token) {
    return token.contains("0x")
        || (!token.isEmpty() && token.chars().allMatch(c -> c == '-' || (c >= '0' && c <= '9')));
  }

  /** A multiname, or {@code *} for index 0. */
  int name() {
    return constant(Operand.NAME, Scanner.MAX_U30);
  }

  /** The name of a class or a trait. */
  int definedName() {
    int start = in.position();
    int index = name(0);
    MultinameInfo name = pool.multinameAt(index);
    if (name.kind() == Kind.TYPE_NAME) {
      name = pool.multinameAt(name.qualifier());
    }
    if (name.attribute() || name.qualifier() == 0 || name.name() == 0) {
      throw in.fault(start, "a definition needs a plain name, without *, ? or @");
    }
    return index;
  }

  private int name(int depth) {
    int base = simpleName();
    if (base == 0 || in.peek() != '<') {
      return base;
    }
    if (depth == AbcFile.MAX_TYPE_NESTING) {
      throw in.fault(in.position(), "type parameters nest deeper than the limit of " + depth);
    }
    in.expect("<");
    int parameter = name(depth + 1);
    in.expect(">");
    return pool.multiname(Kind.TYPE_NAME, false, base, parameter);
  }

  private int simpleName() {
    boolean attribute = in.skip("@");
    int start = in.position();
    if (in.skip("?")) {
      in.expect("::");
      return localName(Kind.RTQNAME, Kind.RTQNAME_LATE, attribute, 0);
    }
    if (in.peek() == '{' || in.peek() == '%') {
      String label = in.peek() == '%' ? in.label() : "";
      if (label.isEmpty() || sets.has(label)) {
        int set = label.isEmpty() ? set() : sets.get(start, label);
        in.expect("::");
        return localName(Kind.MULTINAME, Kind.MULTINAME_LATE, attribute, set);
      }
      int namespace = namespaces.get(start, label);
      in.expect("::");
      return qualifiedName(attribute, namespace);
    }
    if (in.skip("*")) {
      if (attribute) {
        in.expect("::");
      }
      return attribute || in.skip("::") ? qualifiedName(attribute, 0) : 0;
    }
    String first = in.identifier("a name");
    return in.skip("::")
        ? qualifiedName(attribute, inPackage(first))
        : pool.multiname(Kind.QNAME, attribute, inPackage(""), pool.string(first));
  }

  private int qualifiedName(boolean attribute, int namespace) {
    if (in.peek() == '?') {
      throw in.fault(in.position(), "a run-time name needs a set of namespaces, as in {\"\"}::?");
    }
    return localName(Kind.QNAME, Kind.QNAME, attribute, namespace);
  }

  private int localName(Kind known, Kind late, boolean attribute, int qualifier) {
    if (in.skip("?")) {
      return pool.multiname(late, attribute, qualifier, 0);
    }
    int name = in.skip("*") ? 0 : pool.string(in.identifier("a name"));
    return pool.multiname(known, attribute, qualifier, name);
  }
}

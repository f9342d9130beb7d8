package dev.cairn.avm2.text;

import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.ConstantPool;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.NamespaceInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects constants, each once. Every method gives the constant's index. */
final class PoolBuilder {
  private final class Table<T> {
    final List<T> entries = new ArrayList<>();

    /** Keys are comparable, so that entries made to collide still take logarithmic time. */
    private final Map<Comparable<?>, Integer> indexes = new HashMap<>();

    Table(T placeholder) {
      entries.add(placeholder);
    }

    int add(T entry) {
      if (entry instanceof Number) {
        Census.check(in, entries.size(), "numbers of one type");
      } else {
        in.countEntry();
      }
      entries.add(entry);
      return entries.size() - 1;
    }

    int intern(Comparable<?> key, T entry) {
      return indexes.computeIfAbsent(key, unused -> add(entry));
    }
  }

  private final Table<Integer> ints = new Table<>(0);
  private final Table<Integer> uints = new Table<>(0);
  private final Table<Double> doubles = new Table<>(0.0);
  private final Table<String> strings = new Table<>("");
  private final Table<NamespaceInfo> namespaces = new Table<>(NamespaceInfo.ANY);
  private final Table<int[]> sets = new Table<>(new int[0]);
  private final Table<MultinameInfo> multinames = new Table<>(MultinameInfo.ANY);

  private final Scanner in;

  PoolBuilder(Scanner in) {
    this.in = in;
  }

  int intValue(int value) {
    return ints.intern(value, value);
  }

  int uintValue(int bits) {
    return uints.intern(bits, bits);
  }

  int doubleValue(double value) {
    return doubles.intern(value, value);
  }

  int string(String value) {
    return strings.intern(value, value);
  }

  /** For the strings that only describe: the empty one is index 0. */
  int optionalString(String value) {
    return value.isEmpty() ? 0 : string(value);
  }

  /** Each private namespace is a new one. */
  int namespace(ConstantKind kind, int uri) {
    NamespaceInfo entry = new NamespaceInfo(kind, uri);
    return kind == ConstantKind.PRIVATE_NAMESPACE
        ? namespaces.add(entry)
        : namespaces.intern((long) uri << 8 | kind.code(), entry);
  }

  ConstantKind namespaceKind(int index) {
    return index > 0 && index < namespaces.entries.size()
        ? namespaces.entries.get(index).kind()
        : ConstantKind.NAMESPACE;
  }

  int set(int[] members) {
    return sets.intern(Arrays.toString(members), members);
  }

  int multiname(MultinameInfo.Kind kind, boolean attribute, int qualifier, int name) {
    String key = kind + (attribute ? "@" : " ") + qualifier + " " + name;
    return multinames.intern(key, new MultinameInfo(kind, attribute, qualifier, name));
  }

  ConstantPool build() {
    return new ConstantPool(
        ints.entries.stream().mapToInt(Integer::intValue).toArray(),
        uints.entries.stream().mapToInt(Integer::intValue).toArray(),
        doubles.entries.stream().mapToDouble(Double::doubleValue).toArray(),
        strings.entries,
        namespaces.entries,
        sets.entries,
        multinames.entries);
  }

  /** The multiname at an index, or the placeholder if the index was given raw and is not one. */
  MultinameInfo multinameAt(int index) {
    return multinames.entries.get(index > 0 && index < multinames.entries.size() ? index : 0);
  }
}

package dev.cairn.avm2.format;

import java.util.List;

/**
 * The constants of a file. Entry 0 of each table is a placeholder that the file does not hold. The
 * accessors refuse it, and any index past the end, with {@link AbcException} #1032.
 */
@SuppressWarnings("ArrayRecordComponent")
public record ConstantPool(
    int[] ints,
    int[] uints,
    double[] doubles,
    List<String> strings,
    List<NamespaceInfo> namespaces,
    List<int[]> namespaceSets,
    List<MultinameInfo> multinames) {

  public int intValue(int index) {
    return ints[check("int", index, ints.length)];
  }

  /** The bits of a uint. */
  public int uintValue(int index) {
    return uints[check("uint", index, uints.length)];
  }

  public double doubleValue(int index) {
    return doubles[check("double", index, doubles.length)];
  }

  public String string(int index) {
    return strings.get(check("string", index, strings.size()));
  }

  /** A string that only describes something, so that a bad index is no fault. */
  public String stringOrEmpty(int index) {
    return index > 0 && index < strings.size() ? strings.get(index) : "";
  }

  public NamespaceInfo namespace(int index) {
    return namespaces.get(check("namespace", index, namespaces.size()));
  }

  public int[] namespaceSet(int index) {
    return namespaceSets.get(check("namespace set", index, namespaceSets.size()));
  }

  public MultinameInfo multiname(int index) {
    return multinames.get(check("multiname", index, multinames.size()));
  }

  private static int check(String table, int index, int count) {
    if (index <= 0 || index >= count) {
      throw AbcException.outOfRange(AbcException.POOL_RANGE, -1, table, index, count);
    }
    return index;
  }
}

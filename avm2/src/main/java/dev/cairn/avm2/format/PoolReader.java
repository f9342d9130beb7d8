package dev.cairn.avm2.format;

import static dev.cairn.avm2.format.AbcException.CORRUPT;
import static dev.cairn.avm2.format.AbcException.ILLEGAL_NAMESPACE;
import static dev.cairn.avm2.format.AbcException.POOL_KIND;
import static dev.cairn.avm2.format.AbcException.POOL_RANGE;
import static dev.cairn.avm2.format.AbcFile.MAX_TYPE_NESTING;

import dev.cairn.avm2.format.MultinameInfo.Kind;
import java.util.ArrayList;
import java.util.List;

/** Reads the constant pool, and checks the indexes within it. */
final class PoolReader {
  /** Each use of a name may search its whole set. */
  private static final int MAX_SET_SIZE = 2048;

  private final AbcInput in;
  private final List<String> strings = new ArrayList<>();
  private final List<NamespaceInfo> namespaces = new ArrayList<>();
  private final List<int[]> sets = new ArrayList<>();
  private final List<MultinameInfo> multinames = new ArrayList<>();

  PoolReader(AbcInput in) {
    this.in = in;
  }

  ConstantPool pool(boolean hasFloats) {
    int[] ints = integers("ints");
    int[] uints = integers("uints");
    double[] doubles = new double[in.tableSize(8, "doubles")];
    for (int i = 1; i < doubles.length; i++) {
      doubles[i] = Double.longBitsToDouble(in.i64le());
    }
    if (hasFloats) {
      // Only the float instructions, which the verifier refuses, could use these.
      in.skip((in.tableSize(Float.BYTES, "floats") - 1L) * Float.BYTES);
    }
    strings.add("");
    for (int size = in.countEntries(in.tableSize(1, "strings")); strings.size() < size; ) {
      strings.add(in.string());
    }
    namespaces.add(NamespaceInfo.ANY);
    for (int size = in.countEntries(in.tableSize(2, "namespaces")); namespaces.size() < size; ) {
      namespaces.add(namespace());
    }
    sets.add(new int[0]);
    for (int size = in.countEntries(in.tableSize(1, "namespace sets")); sets.size() < size; ) {
      sets.add(namespaceSet());
    }
    int start = in.position();
    multinames.add(MultinameInfo.ANY);
    for (int size = in.countEntries(in.tableSize(1, "multinames")); multinames.size() < size; ) {
      multinames.add(multiname(size));
    }
    for (MultinameInfo name : multinames) {
      checkTypeName(name, start);
    }
    return new ConstantPool(ints, uints, doubles, strings, namespaces, sets, multinames);
  }

  private int[] integers(String what) {
    int[] values = in.newInts(in.tableSize(1, what));
    for (int i = 1; i < values.length; i++) {
      values[i] = in.u32();
    }
    return values;
  }

  private NamespaceInfo namespace() {
    int code = in.u8();
    ConstantKind kind = ConstantKind.of(code);
    if (kind == null || !kind.isNamespace()) {
      throw wrongKind("namespace", code, namespaces.size());
    }
    return new NamespaceInfo(kind, stringIndex());
  }

  private int[] namespaceSet() {
    int count = in.count(1, "namespaces");
    if (count > MAX_SET_SIZE) {
      throw SwfFile.tooLarge(
          in.position(), "a set of " + count + " namespaces is past the limit of " + MAX_SET_SIZE);
    }
    int[] members = in.newInts(count);
    for (int i = 0; i < members.length; i++) {
      int start = in.position();
      members[i] = namespaceIndex();
      if (members[i] == 0) {
        throw new AbcException(ILLEGAL_NAMESPACE, start, "a namespace set holds namespace 0");
      }
    }
    return members;
  }

  private MultinameInfo multiname(int size) {
    int code = in.u8();
    Kind kind = Kind.of(code);
    if (kind == null) {
      throw wrongKind("multiname", code, multinames.size());
    }
    boolean attribute = code != kind.code(false);
    return switch (kind) {
      case QNAME -> new MultinameInfo(kind, attribute, namespaceIndex(), stringIndex());
      case RTQNAME -> new MultinameInfo(kind, attribute, 0, stringIndex());
      case RTQNAME_LATE -> new MultinameInfo(kind, attribute, 0, 0);
      case MULTINAME -> {
        int name = stringIndex();
        yield new MultinameInfo(kind, attribute, setIndex(), name);
      }
      case MULTINAME_LATE -> new MultinameInfo(kind, attribute, setIndex(), 0);
      case TYPE_NAME -> {
        int base = in.index(POOL_RANGE, "multiname", 1, size);
        int start = in.position();
        int count = in.u30();
        if (count != 1) {
          throw in.malformed(start, "expected 1 type parameter, found " + count);
        }
        yield new MultinameInfo(kind, false, base, in.index(POOL_RANGE, "multiname", 0, size));
      }
    };
  }

  private void checkTypeName(MultinameInfo outermost, int offset) {
    MultinameInfo name = outermost;
    for (int depth = 0; name.kind() == Kind.TYPE_NAME; depth++) {
      if (multinames.get(name.qualifier()).kind() == Kind.TYPE_NAME) {
        throw new AbcException(CORRUPT, offset, "a type is given parameters twice");
      }
      if (depth == MAX_TYPE_NESTING) {
        throw new AbcException(
            CORRUPT, offset, "type parameters nest deeper than the limit of " + MAX_TYPE_NESTING);
      }
      name = multinames.get(name.name());
    }
  }

  private int stringIndex() {
    return in.index(POOL_RANGE, "string", 0, strings.size());
  }

  private int namespaceIndex() {
    return in.index(POOL_RANGE, "namespace", 0, namespaces.size());
  }

  private int setIndex() {
    return in.index(POOL_RANGE, "namespace set", 1, sets.size());
  }

  private AbcException wrongKind(String table, int code, int index) {
    String message = table + " " + index + " has the unknown kind " + code;
    return new AbcException(POOL_KIND, in.position() - 1, message, index);
  }
}

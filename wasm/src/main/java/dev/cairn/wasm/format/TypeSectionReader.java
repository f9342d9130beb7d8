package dev.cairn.wasm.format;

/** Reads recursion groups, interns them, and checks each declared supertype. */
class TypeSectionReader extends BinaryReader {
  private static final int REC = 0x4E;
  private static final int SUB_FINAL = 0x4F;
  private static final int SUB = 0x50;
  private static final int ARRAY = 0x5E;
  private static final int STRUCT = 0x5F;
  private static final int FUNC = 0x60;

  final DecodedModule module;

  TypeSectionReader(DecodedModule module, int start, int end) {
    super(module.bytes, start, end, module.types);
    this.module = module;
  }

  final void readRecGroup() {
    int offset = position;
    int size = 1;
    if (peek() == REC) {
      position++;
      size = count(size(), 2, "types");
    }
    int first = module.types.size();
    FormatLimit.TYPES.check((long) first + size, offset);
    RecGroup draft = new RecGroup(size);
    for (int i = 0; i < size; i++) {
      module.types.add(draft.member(i));
    }
    int[] offsets = new int[size];
    for (int i = 0; i < size; i++) {
      offsets[i] = position;
      readSubtype(draft.member(i), first + i);
    }
    RecGroup group = draft.intern();
    for (int i = 0; i < size; i++) {
      module.types.set(first + i, group.member(i));
      module.typeIndices.putIfAbsent(group.member(i), first + i);
      checkSupertype(group.member(i), first + i, offsets[i]);
    }
  }

  private void readSubtype(DefinedType type, int index) {
    int offset = position;
    int code = u8();
    if (code == SUB || code == SUB_FINAL) {
      int count = vectorLength("supertypes");
      if (count > 1) {
        throw invalid(offset, "expected at most one supertype, found " + count);
      }
      type.defineSubtype(code == SUB_FINAL, count == 0 ? null : supertype(offset, index));
      FormatLimit.SUBTYPE_DEPTH.check(type.depth(), offset);
      code = u8();
    }
    switch (code) {
      case FUNC -> type.defineFunction(valTypes(FormatLimit.PARAMS), valTypes(FormatLimit.RESULTS));
      case STRUCT -> readFields(type, DefinedType.Kind.STRUCT, length(FormatLimit.FIELDS, 0));
      case ARRAY -> readFields(type, DefinedType.Kind.ARRAY, 1);
      default -> throw unknownType(code, "a func, struct or array type");
    }
  }

  private DefinedType supertype(int offset, int subtype) {
    int index = u32();
    DefinedType supertype = typeAt(offset, index);
    if (index >= subtype) {
      if (module.types instanceof LenientTypes lenient) {
        return lenient.standIn(index);
      }
      throw invalid(offset, "supertype " + index + " must come before its subtype " + subtype);
    }
    return supertype;
  }

  /** The length of a vector that adds to {@code already} items under a limit. */
  final int length(FormatLimit limit, int already) {
    int offset = position;
    int length = vectorLength("items");
    limit.check((long) already + length, offset);
    return length;
  }

  private ValType[] valTypes(FormatLimit limit) {
    ValType[] types = new ValType[length(limit, 0)];
    for (int i = 0; i < types.length; i++) {
      types[i] = valType();
    }
    return types;
  }

  private void readFields(DefinedType type, DefinedType.Kind kind, int count) {
    ValType[] fields = new ValType[count];
    boolean[] mutable = new boolean[count];
    for (int i = 0; i < count; i++) {
      int code = peek();
      if (code == ValType.I8.code() || code == ValType.I16.code()) {
        fields[i] = u8() == ValType.I8.code() ? ValType.I8 : ValType.I16;
      } else {
        fields[i] = valType();
      }
      mutable[i] = mutability();
    }
    type.defineAggregate(kind, fields, mutable);
  }

  final boolean mutability() {
    return flags(1, "a mutability of 0 or 1") == 1;
  }

  private void checkSupertype(DefinedType type, int index, int offset) {
    DefinedType supertype = type.supertype();
    if (supertype == null || !isStrict()) {
      return;
    }
    if (supertype.isFinal()) {
      throw invalid(offset, "the supertype of type " + index + " is final");
    }
    if (type.kind() != supertype.kind()
        || !allSubtypes(supertype.params(), type.params())
        || !allSubtypes(type.results(), supertype.results())
        || !fieldsMatch(type, supertype)) {
      throw invalid(
          offset, "expected a subtype of " + supertype + ", but type " + index + " is " + type);
    }
  }

  private static boolean allSubtypes(ValType[] types, ValType[] supertypes) {
    boolean all = types.length == supertypes.length;
    for (int i = 0; all && i < types.length; i++) {
      all = types[i].isSubtypeOf(supertypes[i]);
    }
    return all;
  }

  private static boolean fieldsMatch(DefinedType type, DefinedType supertype) {
    ValType[] fields = type.fields();
    ValType[] inherited = supertype.fields();
    boolean all = fields.length >= inherited.length;
    for (int i = 0; all && i < inherited.length; i++) {
      all =
          supertype.isMutable(i)
              ? type.isMutable(i) && fields[i] == inherited[i]
              : !type.isMutable(i) && fields[i].isSubtypeOf(inherited[i]);
    }
    return all;
  }
}

package dev.cairn.wasm.text.syntax;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads types (Core 3.0, "Text Format: Types"). */
public class TypeParser {
  static final List<ValType> NUMBERS =
      List.of(ValType.I32, ValType.I64, ValType.F32, ValType.F64, ValType.V128);

  private static final Map<String, TextType> BUILT_IN = new HashMap<>();

  static {
    for (ValType type : NUMBERS) {
      BUILT_IN.put(type.toString(), TextType.of(type));
    }
    for (HeapType type : HeapType.ABSTRACT) {
      BUILT_IN.put(type.shorthand(), TextType.of(type.ref(true)));
    }
  }

  private static final int SHARED = 2;
  private static final int REC = 0x4E;
  private static final int SUB_FINAL = 0x4F;
  private static final int SUB = 0x50;
  private static final int ARRAY = 0x5E;
  private static final int STRUCT = 0x5F;

  /** A type index, or -1 if the text gave none, and the signature that the text means. */
  public record TypeUse(long index, Signature signature) {}

  protected final Lexer in;
  protected final ModuleBuilder module;
  private @Nullable InputException undefinedType;

  public TypeParser(Lexer in, ModuleBuilder module) {
    this.in = in;
    this.module = module;
  }

  /** The type that a word names, or null. */
  public static @Nullable TextType builtIn(String word) {
    return BUILT_IN.get(word);
  }

  private @Nullable TextType builtInAhead() {
    if (!in.at(Token.WORD)) {
      return null;
    }
    return in.at("anyfunc") && in.takesFormerNames() ? TextType.FUNCREF : builtIn(in.text());
  }

  public TextType valueType() {
    if (in.acceptOpen("ref")) {
      int code = in.accept("null") ? ValType.NULLABLE_REF_CODE : ValType.REF_CODE;
      TextType type = new TextType(code, heapType());
      in.close();
      return type;
    }
    TextType type = builtInAhead();
    if (type == null) {
      throw in.expected("a type");
    }
    in.next();
    return type;
  }

  public final boolean atReferenceType() {
    TextType type = builtInAhead();
    return type == null ? in.atOpen("ref") : type.isReference();
  }

  public final TextType referenceType() {
    if (!atReferenceType()) {
      throw in.expected("a reference type");
    }
    return valueType();
  }

  /** A heap type, as {@link TextType#heap} holds it. */
  public final long heapType() {
    for (HeapType type : HeapType.ABSTRACT) {
      if (in.accept(type.toString())) {
        return TextType.heapOf(type);
      }
    }
    if (!in.atIndex()) {
      throw in.expected("a heap type");
    }
    return typeIndex();
  }

  private long typeIndex() {
    return Integer.toUnsignedLong(module.symbols(Space.TYPE).resolve(in));
  }

  /** Reads all the {@code (local ...)} groups that come next, and declares their names. */
  public final List<TextType> locals(Symbols names) {
    return typeGroups("local", FormatLimit.LOCALS, names);
  }

  final List<TextType> resultGroups() {
    return typeGroups("result", FormatLimit.RESULTS, null);
  }

  /** {@code names} receives one item for each type. It is null where names are not allowed. */
  private List<TextType> typeGroups(String keyword, FormatLimit limit, @Nullable Symbols names) {
    List<TextType> types = new ArrayList<>();
    while (in.acceptOpen(keyword)) {
      if (names != null && atIdOrName()) {
        in.check(limit, types.size() + 1);
        names.declare(in);
        types.add(valueType());
      } else {
        while (!in.at(Token.CLOSE)) {
          in.check(limit, types.size() + 1);
          types.add(valueType());
          if (names != null) {
            names.add(null);
          }
        }
      }
      in.close();
    }
    return List.copyOf(types);
  }

  private boolean atIdOrName() {
    return in.at(Token.ID) || in.atAnnotation(Scanner.NAME);
  }

  private Signature signature(@Nullable Symbols paramNames) {
    return new Signature(typeGroups("param", FormatLimit.PARAMS, paramNames), resultGroups());
  }

  /** Reads an optional {@code (type x)}, then parameters and results, which must agree with it. */
  public final TypeUse typeUse(@Nullable Symbols paramNames) {
    int position = in.position();
    long index = optionalTypeIndex();
    Signature written = signature(paramNames);
    if (index < 0) {
      return new TypeUse(index, written);
    }
    Signature defined = module.types().signature((int) index);
    if (index >= module.types().size()
        && undefinedType == null
        && (!written.isEmpty() || paramNames != null)) {
      InputException.Kind kind =
          written.isEmpty() ? InputException.Kind.INVALID : InputException.Kind.MALFORMED;
      undefinedType = in.error(kind, position, "unknown type " + index);
    }
    if (index < module.types().size() && !written.isEmpty() && !written.equals(defined)) {
      throw in.error(position, "these parameters and results are not those of type " + index);
    }
    while (defined != null && paramNames != null && paramNames.size() < defined.params().size()) {
      paramNames.add(null);
    }
    return new TypeUse(index, defined == null ? written : defined);
  }

  /** The index of a {@code (type x)} that comes next, or -1. */
  public final long optionalTypeIndex() {
    if (!in.acceptOpen("type")) {
      return -1;
    }
    long index = typeIndex();
    in.close();
    return index;
  }

  /** The error for the first use of a type that was not defined, or not yet implied, by then. */
  public final @Nullable InputException undefinedType() {
    return undefinedType;
  }

  public final int indexOf(TypeUse use, int position) {
    int index =
        use.index() >= 0 ? (int) use.index() : module.types().indexOf(use.signature(), position);
    in.check(FormatLimit.TYPES, module.types().size());
    return index;
  }

  /** Reads the type of a block. */
  public TypeUse blockType() {
    return typeUse(null);
  }

  final void writeBlockType(TypeUse use, Fragment out, int position) {
    if (use.index() >= 0) {
      out.signed(use.index());
    } else {
      module.types().writeBlockType(use.signature(), out, position);
      in.check(FormatLimit.TYPES, module.types().size());
    }
  }

  public static void writeGroupHeader(int size, Fragment out) {
    if (size != 1) {
      out.u8(REC);
      out.u32(size);
    }
  }

  /** Reads what follows the name of a type definition, and defines the next type. */
  public final void definition(Fragment out, boolean aloneInGroup) {
    if (!in.acceptOpen("sub")) {
      composite(out, aloneInGroup);
      return;
    }
    boolean isFinal = in.accept("final");
    Vector supertypes = new Vector();
    while (in.atIndex()) {
      supertypes.add().unsigned(typeIndex());
    }
    boolean plain = isFinal && supertypes.count() == 0;
    if (!plain) {
      out.u8(isFinal ? SUB_FINAL : SUB);
      supertypes.write(out);
    }
    composite(out, plain && aloneInGroup);
    in.close();
  }

  private void composite(Fragment out, boolean plain) {
    Signature signature = null;
    if (in.acceptOpen("func")) {
      signature = signature(new Symbols(Space.LOCAL));
      signature.write(out);
    } else if (in.acceptOpen("array")) {
      out.u8(ARRAY);
      fieldType(out);
    } else if (in.acceptOpen("struct")) {
      out.u8(STRUCT);
      fields().write(out);
    } else {
      throw in.expected("(func, (struct or (array");
    }
    in.close();
    module.types().define(signature, plain);
  }

  private Vector fields() {
    Symbols names = new Symbols(Space.FIELD);
    Vector fields = new Vector();
    while (in.acceptOpen("field")) {
      if (atIdOrName()) {
        names.declare(in);
        fieldType(fields.add());
      } else {
        while (!in.at(Token.CLOSE)) {
          in.check(FormatLimit.FIELDS, names.add(null) + 1);
          fieldType(fields.add());
        }
      }
      in.close();
    }
    if (names.hasNames()) {
      module.types().defineFields(module.types().size(), names);
    }
    module.addNames(Space.FIELD, module.types().size(), names);
    return fields;
  }

  private void fieldType(Fragment out) {
    boolean mutable = in.acceptOpen("mut");
    if (in.accept("i8")) {
      out.u8(ValType.I8.code());
    } else if (in.accept("i16")) {
      out.u8(ValType.I16.code());
    } else {
      valueType().write(out);
    }
    if (mutable) {
      in.close();
    }
    out.u8(mutable ? 1 : 0);
  }

  /** Reads the optional address type of a memory or table, and returns whether it is i64. */
  public final boolean addressType() {
    return !in.accept("i32") && in.accept("i64");
  }

  /** Reads a minimum and an optional maximum. */
  public final Fragment limits(boolean is64) {
    long min = in.unsigned(64, "");
    boolean hasMax = in.atNumber();
    return limits(is64, min, hasMax, hasMax ? in.unsigned(64, "") : 0);
  }

  /** Reads limits, and whether the memory is shared. */
  public final Fragment memoryLimits(boolean is64) {
    long min = in.unsigned(64, "");
    boolean hasMax = in.atNumber();
    Fragment out = limits(is64, min, hasMax, hasMax ? in.unsigned(64, "") : 0);
    if (in.accept("shared")) {
      out.patch(0, limitFlags(is64, hasMax) | SHARED);
    }
    return out;
  }

  private static int limitFlags(boolean is64, boolean hasMax) {
    return (is64 ? 4 : 0) | (hasMax ? 1 : 0);
  }

  public static Fragment limits(boolean is64, long min, boolean hasMax, long max) {
    Fragment out = new Fragment();
    out.u8(limitFlags(is64, hasMax));
    out.unsigned(min);
    if (hasMax) {
      out.unsigned(max);
    }
    return out;
  }

  /** Writes a table, with the expression that fills it if there is one. */
  public static void writeTable(
      TextType element, Fragment limits, @Nullable Fragment initializer, Fragment out) {
    if (initializer != null) {
      out.u8(0x40);
      out.u8(0);
    }
    element.write(out);
    out.append(limits);
    if (initializer != null) {
      out.append(initializer);
    }
  }
}

package dev.cairn.avm2.library.reflect;

import dev.cairn.avm2.library.xml.XmlNode;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The reflective functions, which {@code flash.utils} and {@code avmplus} both offer. */
public final class TypeFunctions {
  private static final String NAMES =
      """
      getQualifiedClassName(value):String
      getQualifiedSuperclassName(value):String
      """;
  private static final int FLASH10_FLAGS = 0x5ff;

  /** The player's int had 29 bits on some machines, and names a wider value a Number on all. */
  private static final int INT_LIMIT = 1 << 28;

  private TypeFunctions() {}

  public static Definition define() {
    return Definition.ofPackage("flash.utils", TypeFunctions.class)
        .members(NAMES + "describeType(value):XML -> describeAll")
        .orElse(defineAvmplus());
  }

  public static Definition defineAvmplus() {
    return Definition.ofPackage("avmplus", TypeFunctions.class)
        .members(NAMES)
        .members(
            """
            describeType(value, flags:uint):XML
            const HIDE_NSURI_METHODS:uint = 0x1
            const INCLUDE_BASES:uint = 0x2
            const INCLUDE_INTERFACES:uint = 0x4
            const INCLUDE_VARIABLES:uint = 0x8
            const INCLUDE_ACCESSORS:uint = 0x10
            const INCLUDE_METHODS:uint = 0x20
            const INCLUDE_METADATA:uint = 0x40
            const INCLUDE_CONSTRUCTOR:uint = 0x80
            const INCLUDE_TRAITS:uint = 0x100
            const USE_ITRAITS:uint = 0x200
            const HIDE_OBJECT:uint = 0x400
            const FLASH10_FLAGS:uint = 0x5ff
            """);
  }

  /** Libraries reach this by putting a class of their own in the package. */
  public static Definition defineJson() {
    return Definition.ofPackage("avmplus", TypeJson.class)
        .alsoIn(TypeFunctions.class)
        .internal()
        .members("describeTypeJSON(value, flags:uint):Object");
  }

  public static String getQualifiedClassName(Avm avm, @Nullable Object value) {
    return value == null ? "null" : TypeOutline.nameOf(typeOf(avm, value));
  }

  public static @Nullable String getQualifiedSuperclassName(Avm avm, @Nullable Object value) {
    Traits type = typeOf(avm, value);
    Traits base = (type.instanceTraits == null ? type : type.instanceTraits).base;
    return base == null ? null : TypeOutline.nameOf(base);
  }

  public static XmlNode describeAll(Avm avm, @Nullable Object value) {
    if (value == Undefined.VALUE) {
      throw Errors.nullReference(value);
    }
    return describeType(avm, value, FLASH10_FLAGS);
  }

  public static XmlNode describeType(Avm avm, @Nullable Object value, int flags) {
    Traits type = describedType(avm, value, flags);
    if (type == null || (flags & TypeOutline.TRAITS) == 0) {
      throw Errors.nullReference(null);
    }
    return TypeXml.describe(value == null ? "null" : TypeOutline.nameOf(type), type, flags);
  }

  public static @Nullable ScriptObject describeTypeJSON(
      Avm avm, @Nullable Object value, int flags) {
    Traits type = describedType(avm, value, flags);
    return type == null
        ? null
        : new TypeJson(avm)
            .describe(value == null ? "null" : TypeOutline.nameOf(type), type, flags);
  }

  private static @Nullable Traits describedType(Avm avm, @Nullable Object value, int flags) {
    Traits type = typeOf(avm, value);
    return (flags & TypeOutline.USE_ITRAITS) == 0 ? type : type.instanceTraits;
  }

  /** Null is described as void is, but for its name. */
  private static Traits typeOf(Avm avm, @Nullable Object value) {
    if (Values.isNullish(value)) {
      return avm.type("void");
    }
    boolean isInt =
        Values.isNumber(value)
            && Values.number(Values.toNumber(value)) instanceof Integer whole
            && whole >= -INT_LIMIT
            && whole < INT_LIMIT;
    return isInt ? avm.type("int") : avm.traitsOf(value);
  }
}

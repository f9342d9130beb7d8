package dev.cairn.avm2.format;

import org.jspecify.annotations.Nullable;

/**
 * A multiname of the pool. Fields that its kind lacks are 0.
 *
 * @param qualifier the namespace of a QName (0 is any), the namespace set of a Multiname or
 *     MultinameL, or the base multiname of a TypeName
 * @param name a string (0 is any), or the parameter multiname of a TypeName (0 is {@code *})
 */
public record MultinameInfo(Kind kind, boolean attribute, int qualifier, int name) {
  /** Entry 0. */
  public static final MultinameInfo ANY = new MultinameInfo(Kind.QNAME, false, 0, 0);

  /** Which parts a multiname has. */
  public enum Kind {
    QNAME(0x07, 0x0D),
    RTQNAME(0x0F, 0x10),
    RTQNAME_LATE(0x11, 0x12),
    MULTINAME(0x09, 0x0E),
    MULTINAME_LATE(0x1B, 0x1C),
    TYPE_NAME(0x1D, 0x1D);

    private static final Kind[] ALL = values();

    private final int code;
    private final int attributeCode;

    Kind(int code, int attributeCode) {
      this.code = code;
      this.attributeCode = attributeCode;
    }

    static @Nullable Kind of(int code) {
      for (Kind kind : ALL) {
        if (kind.code == code || kind.attributeCode == code) {
          return kind;
        }
      }
      return null;
    }

    int code(boolean attribute) {
      return attribute ? attributeCode : code;
    }

    public boolean hasRuntimeNamespace() {
      return this == RTQNAME || this == RTQNAME_LATE;
    }

    public boolean hasRuntimeName() {
      return this == RTQNAME_LATE || this == MULTINAME_LATE;
    }

    public boolean hasNamespaceSet() {
      return this == MULTINAME || this == MULTINAME_LATE;
    }

    /** How many parts come from the operand stack. */
    public int runtimeParts() {
      return (hasRuntimeNamespace() ? 1 : 0) + (hasRuntimeName() ? 1 : 0);
    }
  }
}

package dev.cairn.component.types;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The constructors of value types, with their bytes in the binary format. */
public enum DataKind {
  BOOL(0x7f, 1),
  S8(0x7e, 1),
  U8(0x7d, 1),
  S16(0x7c, 2),
  U16(0x7b, 2),
  S32(0x7a, 4),
  U32(0x79, 4),
  S64(0x78, 8),
  U64(0x77, 8),
  F32(0x76, 4),
  F64(0x75, 8),
  CHAR(0x74, 4),
  STRING(0x73, 0),
  RECORD(0x72, 0),
  VARIANT(0x71, 0),
  LIST(0x70, 0),
  TUPLE(0x6f, 0),
  FLAGS(0x6e, 0),
  ENUM(0x6d, 0),
  OPTION(0x6b, 0),
  RESULT(0x6a, 0),
  OWN(0x69, 0),
  BORROW(0x68, 0);

  private static final List<DataKind> ALL = List.of(values());

  private final int code;
  private final int width;
  private final String keyword = name().toLowerCase(Locale.ROOT);

  DataKind(int code, int width) {
    this.code = code;
    this.width = width;
  }

  public static @Nullable DataKind ofCode(int code) {
    for (DataKind kind : ALL) {
      if (kind.code == code) {
        return kind;
      }
    }
    return null;
  }

  public static @Nullable DataKind ofKeyword(String keyword) {
    for (DataKind kind : ALL) {
      if (kind.keyword.equals(keyword)) {
        return kind;
      }
    }
    return null;
  }

  public int code() {
    return code;
  }

  /** The bytes of a number, boolean or character; otherwise 0. */
  public int width() {
    return width;
  }

  public boolean isPrimitive() {
    return ordinal() <= STRING.ordinal();
  }

  public boolean isSigned() {
    return this == S8 || this == S16 || this == S32 || this == S64;
  }

  /** Whether it has cases, told apart by a number. */
  public boolean hasCases() {
    return this == VARIANT || this == ENUM || this == OPTION || this == RESULT;
  }

  /** Whether a type of this kind must have a name before an import or export may use it. */
  public boolean needsName() {
    return this == RECORD || this == VARIANT || this == ENUM || this == FLAGS;
  }

  @Override
  public String toString() {
    return keyword;
  }
}

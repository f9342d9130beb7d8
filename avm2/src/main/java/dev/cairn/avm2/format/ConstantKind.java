package dev.cairn.avm2.format;

import org.jspecify.annotations.Nullable;

/** The kind of a namespace, or of a default value. */
public enum ConstantKind {
  UNDEFINED(0x00),
  STRING(0x01),
  INT(0x03),
  UINT(0x04),
  DOUBLE(0x06),
  FALSE(0x0A),
  TRUE(0x0B),
  NULL(0x0C),
  PRIVATE_NAMESPACE(0x05),
  NAMESPACE(0x08),
  PACKAGE_NAMESPACE(0x16),
  INTERNAL_NAMESPACE(0x17),
  PROTECTED_NAMESPACE(0x18),
  EXPLICIT_NAMESPACE(0x19),
  STATIC_PROTECTED_NAMESPACE(0x1A);

  private static final ConstantKind[] ALL = values();

  private final int code;

  ConstantKind(int code) {
    this.code = code;
  }

  public static @Nullable ConstantKind of(int code) {
    for (ConstantKind kind : ALL) {
      if (kind.code == code) {
        return kind;
      }
    }
    return null;
  }

  public int code() {
    return code;
  }

  public boolean isNamespace() {
    return compareTo(PRIVATE_NAMESPACE) >= 0;
  }
}

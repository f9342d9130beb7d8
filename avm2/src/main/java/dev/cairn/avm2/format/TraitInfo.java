package dev.cairn.avm2.format;

/**
 * A member of a class, script or activation.
 *
 * @param name a multiname without run-time parts
 * @param id the slot, from 1, or 0 to have one assigned; for a method, its unused dispatch id
 * @param index the type of a slot or constant (0 is {@code *}), or else the class or the method
 */
@SuppressWarnings("ArrayRecordComponent")
public record TraitInfo(
    int name, Kind kind, int flags, int id, int index, DefaultValue value, int[] metadata) {
  public static final int FINAL = 0x10;
  public static final int OVERRIDE = 0x20;
  static final int HAS_METADATA = 0x40;

  /** What a trait defines. */
  public enum Kind {
    SLOT(0),
    METHOD(1),
    GETTER(2),
    SETTER(3),
    CLASS(4),
    CONST(6);

    final int code;

    Kind(int code) {
      this.code = code;
    }

    public boolean isVariable() {
      return this == SLOT || this == CONST;
    }

    public boolean isMethod() {
      return this == METHOD || this == GETTER || this == SETTER;
    }
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}

package dev.cairn.avm2.format;

import java.util.List;

/**
 * A method's signature. Types are multinames, with 0 for {@code *}. Names are strings that need not
 * be in the pool: read them with {@link ConstantPool#stringOrEmpty}.
 *
 * @param defaults the values of the last parameters
 * @param parameterNames empty unless the flag {@link #HAS_PARAMETER_NAMES} is set
 */
@SuppressWarnings("ArrayRecordComponent")
public record MethodInfo(
    int name,
    int flags,
    int returnType,
    int[] parameterTypes,
    List<DefaultValue> defaults,
    int[] parameterNames) {
  public static final int NEED_ARGUMENTS = 0x01;
  public static final int NEED_ACTIVATION = 0x02;
  public static final int NEED_REST = 0x04;
  public static final int HAS_OPTIONAL = 0x08;
  public static final int IGNORE_REST = 0x10;
  public static final int NATIVE = 0x20;
  public static final int SET_DXNS = 0x40;
  public static final int HAS_PARAMETER_NAMES = 0x80;

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}

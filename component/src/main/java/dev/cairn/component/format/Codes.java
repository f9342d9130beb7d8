package dev.cairn.component.format;

import java.util.Arrays;
import java.util.List;

/** Bytes of the binary format that its reader, printer and assembler share (Binary.md). */
public final class Codes {
  public static final int PREAMBLE_BYTES = 8;

  public static final int RESOURCE_TYPE = 0x3f;
  public static final int FUNC_TYPE = 0x40;
  public static final int COMPONENT_TYPE = 0x41;
  public static final int INSTANCE_TYPE = 0x42;
  public static final int MODULE_TYPE = 0x50;
  public static final int FIXED_LIST = 0x67;
  public static final int I32 = 0x7f;

  // The declarations of a component or instance type.
  public static final int DECLARE_CORE_TYPE = 0;
  public static final int DECLARE_TYPE = 1;
  public static final int DECLARE_ALIAS = 2;
  public static final int DECLARE_IMPORT = 3;
  public static final int DECLARE_EXPORT = 4;

  // The declarations of a module type.
  public static final int MODULE_IMPORT = 0;
  public static final int MODULE_CORE_TYPE = 1;
  public static final int MODULE_ALIAS = 2;
  public static final int MODULE_EXPORT = 3;

  public static final int ALIAS_EXPORT = 0;
  public static final int ALIAS_CORE_EXPORT = 1;
  public static final int ALIAS_OUTER = 2;

  public static final int LIFT = 0;
  public static final int LOWER = 1;
  public static final int RESOURCE_NEW = 2;
  public static final int RESOURCE_DROP = 3;
  public static final int RESOURCE_REP = 4;

  /** The canonical definitions, by their bytes. */
  public static final List<String> CANON =
      List.of("lift", "lower", "resource.new", "resource.drop", "resource.rep");

  public static final int OPTION_MEMORY = 3;
  public static final int OPTION_REALLOC = 4;

  /** The canonical options, by their bytes. */
  public static final List<String> OPTIONS =
      List.of(
          "string-encoding=utf8",
          "string-encoding=utf16",
          "string-encoding=latin1+utf16",
          "memory",
          "realloc",
          "post-return");

  private Codes() {}

  /** The magic number, the version and the layer. */
  public static byte[] preamble() {
    return new byte[] {0, 'a', 's', 'm', 0x0d, 0, 1, 0};
  }

  /** Whether a file says that it is a component, of whatever version. */
  public static boolean isComponent(byte[] bytes) {
    return bytes.length >= PREAMBLE_BYTES
        && Arrays.equals(bytes, 0, 4, preamble(), 0, 4)
        && bytes[6] == 1
        && bytes[7] == 0;
  }
}

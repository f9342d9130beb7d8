package dev.cairn.wmlscript.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;

/** The limits of size and count: the format's own (WAP-193, 9.7), and those in docs/limits.md. */
public final class Bounds {
  public static final int CONSTANTS = 65_535;
  public static final int PRAGMAS = 65_535;
  public static final int FUNCTIONS = 255;
  public static final int ARGUMENTS = 255;
  public static final int LOCALS = 255;
  public static final int VARIABLES = 256;
  public static final int NAME_LENGTH = 255;

  /** The bytes of a bytecode or source file. */
  public static final int UNIT_BYTES = 8 << 20;

  /** The bytes of all the instructions in a unit. */
  public static final int CODE_BYTES = 1 << 20;

  /** The bytes of the instructions in one function, which is compiled in one go. */
  public static final int FUNCTION_BYTES = 256 << 10;

  /** Enough for the disassembly of any unit. */
  public static final int ASSEMBLY_BYTES = 128 << 20;

  /** How deep statements and expressions nest in source. */
  public static final int NESTING = 1000;

  public static final String TOO_MUCH_CODE = "the unit has more than the limit of 1 MiB of code";

  private Bounds() {}

  public static void checkSize(long size, int limit, String what) {
    if (size > limit) {
      String message = what + " has " + size + " bytes; the limit is " + (limit >> 20) + " MiB";
      throw new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message));
    }
  }
}

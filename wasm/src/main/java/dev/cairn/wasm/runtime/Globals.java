package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.ValType;

/**
 * Reads and writes a numeric global wherever it lives. A <i>place</i> is the number of one of the
 * context's fields, or {@link #CELLS} plus the index of a global that is in its cell.
 */
public final class Globals {
  private static final int CELLS = 2 * Layout.GLOBAL_FIELDS;

  private Globals() {}

  public static int placeOf(Layout layout, int global) {
    int field = layout.globalField(global);
    ValType type = layout.module.global(global).type();
    if (field == Layout.IN_CELL) {
      return CELLS + global;
    }
    return type == ValType.I32 || type == ValType.F32 ? field : Layout.GLOBAL_FIELDS + field;
  }

  static long value(Context context, int global) {
    return get(context, placeOf(context.layout, global));
  }

  static void setValue(Context context, int global, long value) {
    set(context, placeOf(context.layout, global), value);
  }

  public static long get(Context context, int place) {
    return switch (place) {
      case 0 -> context.int0;
      case 1 -> context.int1;
      case 2 -> context.int2;
      case 3 -> context.int3;
      case 4 -> context.int4;
      case 5 -> context.int5;
      case 6 -> context.int6;
      case 7 -> context.int7;
      case 8 -> context.long0;
      case 9 -> context.long1;
      case 10 -> context.long2;
      case 11 -> context.long3;
      case 12 -> context.long4;
      case 13 -> context.long5;
      case 14 -> context.long6;
      case 15 -> context.long7;
      default -> context.globals[place - CELLS].value;
    };
  }

  public static void set(Context context, int place, long value) {
    switch (place) {
      case 0 -> context.int0 = (int) value;
      case 1 -> context.int1 = (int) value;
      case 2 -> context.int2 = (int) value;
      case 3 -> context.int3 = (int) value;
      case 4 -> context.int4 = (int) value;
      case 5 -> context.int5 = (int) value;
      case 6 -> context.int6 = (int) value;
      case 7 -> context.int7 = (int) value;
      case 8 -> context.long0 = value;
      case 9 -> context.long1 = value;
      case 10 -> context.long2 = value;
      case 11 -> context.long3 = value;
      case 12 -> context.long4 = value;
      case 13 -> context.long5 = value;
      case 14 -> context.long6 = value;
      case 15 -> context.long7 = value;
      default -> context.globals[place - CELLS].value = value;
    }
  }
}

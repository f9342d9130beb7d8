package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.GlobalType;
import dev.cairn.wasm.format.MemoryType;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.symbols.Symbols;
import org.jspecify.annotations.Nullable;

/** What compiled code and the runtime agree on about one module. Thread-safe. */
public final class Layout {
  /** From {@link #globalField}: the global lives in its {@link GlobalCell}. */
  public static final int IN_CELL = -1;

  /** How many int fields, and how many long fields, a context has for globals. */
  static final int GLOBAL_FIELDS = 8;

  public final DecodedModule module;

  /**
   * Whether the array of memory 0 is kept at the memory's size. It is set before any code is made.
   */
  volatile boolean keepsArrayExact;

  final DefinedType[] types;
  final int scratchSize;
  private final byte[] globalFields;
  private final Symbols symbols;

  // Filled on demand by any thread. The entries are immutable, so a race only repeats work.
  private final @Nullable Shape[] shapes;
  private final @Nullable StructLayout[] structs;

  public Layout(DecodedModule module) {
    this.module = module;
    symbols = new Symbols(module);
    types = module.types().toArray(new DefinedType[0]);
    shapes = new Shape[types.length];
    structs = new StructLayout[types.length];
    int mostValues = Shape.MAX_MIXED_PARAMS;
    for (DefinedType type : types) {
      mostValues = Math.max(mostValues, Math.max(type.params().length, type.results().length));
    }
    scratchSize = 2 * mostValues;
    globalFields = assignGlobals(module);
  }

  private static byte[] assignGlobals(DecodedModule module) {
    byte[] fields = new byte[module.count(Space.GLOBAL)];
    for (Export export : module.exports()) {
      if (export.kind() == ExternalKind.GLOBAL) {
        fields[export.index()] = IN_CELL;
      }
    }
    int ints = 0;
    int longs = 0;
    for (int i = 0; i < fields.length; i++) {
      GlobalType global = module.global(i);
      ValType type = global.type();
      boolean own = i >= module.importCount(ExternalKind.GLOBAL) && fields[i] != IN_CELL;
      int field = IN_CELL;
      if (own && global.mutable() && (type == ValType.I32 || type == ValType.F32)) {
        field = ints++;
      } else if (own && global.mutable() && (type == ValType.I64 || type == ValType.F64)) {
        field = longs++;
      }
      fields[i] = (byte) (field < GLOBAL_FIELDS ? field : IN_CELL);
    }
    return fields;
  }

  /**
   * The N of the context's field {@code intN} (for an i32, or the bits of an f32) or {@code longN}
   * (for an i64, or the bits of an f64) that holds a global, or {@link #IN_CELL}.
   */
  public int globalField(int global) {
    return globalFields[global];
  }

  public Symbols symbols() {
    return symbols;
  }

  public Shape shape(int type) {
    Shape shape = shapes[type];
    if (shape == null) {
      shape = new Shape(types[type]);
      shapes[type] = shape;
    }
    return shape;
  }

  public Shape functionShape(int function) {
    return shape(module.functionTypeIndex(function));
  }

  public StructLayout struct(int type) {
    StructLayout struct = structs[type];
    if (struct == null) {
      struct = new StructLayout(types[type]);
      structs[type] = struct;
    }
    return struct;
  }

  /** The width of an array type's elements, as {@link GcArray} takes it. */
  public int width(int type) {
    return switch (types[type].element().kind()) {
      case REF -> 0;
      case I8 -> 1;
      case I16 -> 2;
      case I32, F32 -> 4;
      case I64, F64 -> 8;
      case V128 -> 16;
    };
  }

  /** Whether an array that holds memory 0 never has spare capacity. */
  public boolean hasExactArray() {
    MemoryType type = module.memories().isEmpty() ? null : module.memory(0);
    return keepsArrayExact || (type != null && type.hasMax() && type.min() == type.max());
  }
}

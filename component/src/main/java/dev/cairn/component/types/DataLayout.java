package dev.cairn.component.types;

import static java.util.Objects.requireNonNull;

import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a value lie, in memory and among core values (CanonicalABI.md, "Alignment",
 * "Element Size" and "Flattening").
 */
public final class DataLayout {
  private static final List<ValType> ONE_I32 = List.of(ValType.I32);

  private int size;
  private int alignment = 1;
  private int tagWidth;
  private int payloadOffset;
  private boolean plain;
  private final int[] offsets;
  private final int[] slots;

  /** Cut off after one more than {@link DataType#MAX_FLAT}. */
  private final List<ValType> flat = new ArrayList<>(2);

  DataLayout(DataKind kind, int labels, List<@Nullable DataType> members) {
    boolean hasFields = kind == DataKind.RECORD || kind == DataKind.TUPLE;
    offsets = new int[hasFields ? members.size() : 0];
    slots = new int[offsets.length];
    if (hasFields) {
      layFields(members);
    } else if (kind.hasCases()) {
      layCases(members);
    } else if (kind == DataKind.STRING || kind == DataKind.LIST) {
      size = 8;
      alignment = 4;
      flat.addAll(List.of(ValType.I32, ValType.I32));
    } else {
      int flagBytes = labels <= 8 ? 1 : labels <= 16 ? 2 : 4;
      size = kind == DataKind.FLAGS ? flagBytes : kind.isPrimitive() ? kind.width() : 4;
      alignment = size;
      plain = kind.width() > 0 && kind != DataKind.BOOL && kind != DataKind.CHAR;
      flat.add(
          switch (kind) {
            case S64, U64 -> ValType.I64;
            case F32 -> ValType.F32;
            case F64 -> ValType.F64;
            default -> ValType.I32;
          });
    }
  }

  private void layFields(List<@Nullable DataType> fields) {
    int plainBytes = 0;
    for (int i = 0; i < offsets.length; i++) {
      DataLayout field = requireNonNull(fields.get(i)).layout();
      offsets[i] = aligned(size, field.alignment);
      slots[i] = flat.size();
      size = offsets[i] + field.size;
      plainBytes += field.plain ? field.size : 0;
      alignment = Math.max(alignment, field.alignment);
      for (int k = 0; k < field.flat.size() && flat.size() <= DataType.MAX_FLAT; k++) {
        flat.add(field.flat.get(k));
      }
    }
    size = aligned(size, alignment);
    plain = plainBytes == size;
  }

  private void layCases(List<@Nullable DataType> cases) {
    tagWidth = cases.size() <= 1 << 8 ? 1 : cases.size() <= 1 << 16 ? 2 : 4;
    flat.addAll(ONE_I32);
    for (DataType type : cases) {
      if (type == null) {
        continue;
      }
      DataLayout payload = type.layout();
      size = Math.max(size, payload.size);
      alignment = Math.max(alignment, payload.alignment);
      for (int k = 0; k < Math.min(payload.flat.size(), DataType.MAX_FLAT); k++) {
        if (k + 1 < flat.size()) {
          flat.set(k + 1, join(flat.get(k + 1), payload.flat.get(k)));
        } else {
          flat.add(payload.flat.get(k));
        }
      }
    }
    payloadOffset = aligned(tagWidth, alignment);
    alignment = Math.max(alignment, tagWidth);
    size = aligned(payloadOffset + size, alignment);
  }

  private static ValType join(ValType one, ValType other) {
    if (one == other) {
      return one;
    }
    boolean narrow =
        (one == ValType.I32 || one == ValType.F32)
            && (other == ValType.I32 || other == ValType.F32);
    return narrow ? ValType.I32 : ValType.I64;
  }

  private static int aligned(int offset, int alignment) {
    return (offset + alignment - 1) & -alignment;
  }

  public int size() {
    return size;
  }

  public int alignment() {
    return alignment;
  }

  /** Whether it has no padding and any bytes are a value, so that a copy of them is one too. */
  public boolean isPlain() {
    return plain;
  }

  /** The bytes that hold the number of a case. */
  public int tagWidth() {
    return tagWidth;
  }

  /** How far a field lies from the start: in core values if {@code flattened}, or else in bytes. */
  public int fieldOffset(int field, boolean flattened) {
    return flattened ? slots[field] : offsets[field];
  }

  public int payloadOffset(boolean flattened) {
    return flattened ? 1 : payloadOffset;
  }

  /** The number of core values, or some number above {@link DataType#MAX_FLAT}. */
  public int flatCount() {
    return flat.size();
  }

  List<ValType> flat() {
    return flat;
  }
}

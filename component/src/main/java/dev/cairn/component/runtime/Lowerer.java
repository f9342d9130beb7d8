package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.DataLayout;
import dev.cairn.component.types.DataType;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes values of the dynamic form for a guest. They must be of their types. */
final class Lowerer {
  private final Abi abi;

  Lowerer(Abi abi) {
    this.abi = abi;
  }

  void lower(DataType type, @Nullable Object given, long @Nullable [] flat, long at) {
    Object value = requireNonNull(given);
    DataLayout layout = type.layout();
    switch (type.kind()) {
      case BOOL -> abi.writeInt(flat, at, 1, (Boolean) value ? 1 : 0);
      case S8, U8, S16, U16, S32, U32, CHAR ->
          abi.writeInt(flat, at, layout.size(), ((Number) value).intValue());
      case S64, U64 -> abi.writeLong(flat, at, ((Number) value).longValue());
      case F32 -> abi.writeInt(flat, at, 4, Float.floatToRawIntBits(((Number) value).floatValue()));
      case F64 ->
          abi.writeLong(flat, at, Double.doubleToRawLongBits(((Number) value).doubleValue()));
      case STRING -> abi.writeString(flat, at, (String) value);
      case LIST -> list(type, value, flat, at);
      case RECORD, TUPLE -> {
        for (int i = 0; i < type.count(); i++) {
          long place = at + layout.fieldOffset(i, flat != null);
          lower(type.member(i), Cases.field(type, value, i), flat, place);
        }
      }
      case FLAGS -> {
        int bits = 0;
        for (Object label : (Collection<?>) value) {
          bits |= 1 << type.indexOf((String) label);
        }
        abi.writeInt(flat, at, layout.size(), bits);
      }
      case VARIANT, ENUM, OPTION, RESULT -> {
        int index = Cases.indexOf(type, value);
        DataType payload = type.payload(index);
        abi.writeCase(flat, at, layout.tagWidth(), layout.flatCount(), index);
        if (payload != null) {
          lower(payload, Cases.payloadOf(value), flat, at + layout.payloadOffset(flat != null));
        }
      }
      case OWN, BORROW -> abi.writeHandle(flat, at, value, type);
    }
  }

  private void list(DataType type, Object value, long @Nullable [] flat, long at) {
    if (type.isBytes() && value instanceof byte[] bytes) {
      abi.writeBytes(flat, at, bytes);
      return;
    }
    Object[] items = ((List<?>) value).toArray();
    DataLayout layout = type.member(0).layout();
    long address = abi.newList(flat, at, items.length, layout.size(), layout.alignment());
    for (int i = 0; i < items.length; i++) {
      lower(type.member(0), items[i], null, address + (long) i * layout.size());
    }
  }
}

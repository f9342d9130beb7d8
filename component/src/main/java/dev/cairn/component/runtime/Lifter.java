package dev.cairn.component.runtime;

import dev.cairn.component.types.DataLayout;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a guest's values into the dynamic form. */
final class Lifter {
  /** About what a field of a record takes in a map. */
  private static final int ENTRY_BYTES = 56;

  private final Abi abi;

  Lifter(Abi abi) {
    this.abi = abi;
  }

  @Nullable Object[] arguments(FuncType type, long[] flat) {
    DataLayout layout = type.params().layout();
    return type.spillsParams()
        ? fields(type.params(), null, abi.region(flat[0], layout.size(), layout.alignment()))
        : fields(type.params(), flat, 0);
  }

  Object lift(DataType type, long @Nullable [] flat, long at) {
    return switch (type.kind()) {
      case BOOL -> Boolean.valueOf(abi.readBool(flat, at));
      case S8 -> Byte.valueOf((byte) abi.readInt(flat, at, 1));
      case S16 -> Short.valueOf((short) abi.readInt(flat, at, 2));
      case U8, U16, S32, U32 -> Integer.valueOf(abi.readInt(flat, at, type.kind().width()));
      case S64, U64 -> Long.valueOf(abi.readLong(flat, at));
      case F32 -> Float.valueOf(Float.intBitsToFloat(abi.readInt(flat, at, 4)));
      case F64 -> Double.valueOf(Double.longBitsToDouble(abi.readLong(flat, at)));
      case CHAR -> Integer.valueOf(abi.readChar(flat, at));
      case STRING -> abi.readString(flat, at);
      case LIST ->
          type.isBytes() ? abi.readBytes(flat, at) : list(type.member(0), abi.readSpan(flat, at));
      case TUPLE -> listOf(fields(type, flat, at));
      case RECORD -> record(type, fields(type, flat, at));
      case FLAGS -> flags(type, abi.readInt(flat, at, type.layout().size()));
      case VARIANT, ENUM, OPTION, RESULT -> choice(type, flat, at);
      case OWN, BORROW -> abi.readHandle(flat, at, type, Object.class);
    };
  }

  private List<@Nullable Object> list(DataType element, long span) {
    DataLayout layout = element.layout();
    long address = abi.elements(span, layout.size(), layout.alignment(), Abi.OBJECT_BYTES);
    @Nullable Object[] items = new Object[(int) (span >>> 32)];
    for (int i = 0; i < items.length; i++) {
      items[i] = lift(element, null, address + (long) i * layout.size());
    }
    return listOf(items);
  }

  private static List<@Nullable Object> listOf(@Nullable Object[] items) {
    return Collections.<@Nullable Object>unmodifiableList(Arrays.<@Nullable Object>asList(items));
  }

  private @Nullable Object[] fields(DataType type, long @Nullable [] flat, long at) {
    @Nullable Object[] values = new Object[type.count()];
    abi.store.countLifted((long) ENTRY_BYTES * values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = lift(type.member(i), flat, at + type.layout().fieldOffset(i, flat != null));
    }
    return values;
  }

  private static Object record(DataType type, @Nullable Object[] values) {

    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      fields.put(type.labels().get(i), values[i]);
    }
    return Collections.<String, @Nullable Object>unmodifiableMap(fields);
  }

  private Set<String> flags(DataType type, int bits) {
    abi.store.countLifted(ENTRY_BYTES * (2L + Integer.bitCount(bits)));
    Set<String> set = new LinkedHashSet<>();
    for (int i = 0; i < type.labels().size(); i++) {
      if ((bits >>> i & 1) != 0) {
        set.add(type.labels().get(i));
      }
    }
    return Collections.unmodifiableSet(set);
  }

  private Object choice(DataType type, long @Nullable [] flat, long at) {
    DataLayout layout = type.layout();
    int index = abi.readCase(flat, at, layout.tagWidth(), type.count());
    DataType payload = type.payload(index);
    Object value = null;
    if (payload != null) {
      abi.store.countLifted(Abi.OBJECT_BYTES);
      value = lift(payload, flat, at + layout.payloadOffset(flat != null));
    }
    return Cases.make(type, index, value);
  }
}

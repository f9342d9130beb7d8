package dev.cairn.component.text;

import dev.cairn.component.runtime.Cases;
import dev.cairn.component.types.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Values of the dynamic form, for types without handles. */
final class RandomValues {
  private static final List<String> WORDS =
      List.of("", "a", "plain text", "später", "日本", "\ud83e\udd7e boots", "\"\n\\", "\u0000");

  private RandomValues() {}

  static List<Object> fields(DataType type, Random random) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < type.count(); i++) {
      values.add(of(type.member(i), random));
    }
    return values;
  }

  static Object of(DataType type, Random random) {
    return switch (type.kind()) {
      case BOOL -> Boolean.valueOf(random.nextBoolean());
      case S8 -> Byte.valueOf((byte) random.nextInt());
      case S16 -> Short.valueOf((short) random.nextInt());
      case U8, U16 -> Integer.valueOf(random.nextInt(1 << (8 * type.kind().width())));
      case S32, U32 -> Integer.valueOf(random.nextInt());
      case S64, U64 -> Long.valueOf(random.nextLong());
      case F32 -> Float.valueOf(Float.intBitsToFloat(random.nextInt()));
      case F64 -> Double.valueOf(Double.longBitsToDouble(random.nextLong()));
      case CHAR -> Integer.valueOf(random.nextBoolean() ? random.nextInt(0xd800) : 0x1f97e);
      case STRING -> WORDS.get(random.nextInt(WORDS.size()));
      case RECORD, TUPLE -> fields(type, random);
      case FLAGS ->
          new HashSet<>(type.labels().stream().filter(label -> random.nextBoolean()).toList());
      case LIST ->
          Stream.generate(() -> of(type.member(0), random))
              .limit(type.depth() > 8 ? 1 : random.nextInt(4))
              .toList();
      case OWN, BORROW -> throw new IllegalArgumentException("a handle cannot be made up");
      default -> {
        int index = random.nextInt(type.count());
        yield Cases.make(
            type, index, type.payload(index) == null ? null : of(type.payload(index), random));
      }
    };
  }
}

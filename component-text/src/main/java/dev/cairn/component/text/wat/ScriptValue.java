package dev.cairn.component.text.wat;

import dev.cairn.component.runtime.Cases;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a constant of a test script, such as {@code (list.const (u8.const 1))}, by its type. */
final class ScriptValue {
  private final Lexer in;

  ScriptValue(Lexer in) {
    this.in = in;
  }

  Object read(DataType type) {
    in.open();
    Object value = bare(type);
    in.close();
    return value;
  }

  private Object bare(DataType type) {
    DataKind kind = type.kind();
    if (kind == DataKind.OPTION || kind == DataKind.RESULT) {
      int index = in.accept(kind + "." + type.labels().get(0)) ? 0 : 1;
      if (index == 1) {
        in.expect(kind + "." + type.labels().get(1));
      }
      return payload(type, index);
    }
    in.expect((kind == DataKind.STRING ? "str" : kind.toString()) + ".const");
    return switch (kind) {
      case BOOL -> Boolean.valueOf(bool());
      case S8 -> Byte.valueOf((byte) in.integer(8));
      case S16 -> Short.valueOf((short) in.integer(16));
      case U8, U16, U32 -> Integer.valueOf((int) in.unsigned(8 * kind.width(), ""));
      case S32 -> Integer.valueOf((int) in.integer(32));
      case S64, U64 -> Long.valueOf(in.integer(64));
      case F32 ->
          Float.valueOf(anyNan() ? Float.NaN : Float.intBitsToFloat((int) in.floatBits(32)));
      case F64 -> Double.valueOf(anyNan() ? Double.NaN : Double.longBitsToDouble(in.floatBits(64)));
      case CHAR -> Integer.valueOf(character());
      case STRING -> in.name();
      case VARIANT, ENUM -> payload(type, label(type));
      case FLAGS -> {
        Set<String> labels = new HashSet<>();
        while (in.at(Token.STRING)) {
          labels.add(type.labels().get(label(type)));
        }
        yield labels;
      }
      case RECORD -> record(type);
      case LIST, TUPLE -> sequence(type);
      default -> throw in.error("a script cannot write a handle");
    };
  }

  private boolean bool() {
    boolean value = in.accept("true");
    if (!value) {
      in.expect("false");
    }
    return value;
  }

  private int character() {
    int position = in.position();
    String text = in.name();
    if (text.codePointCount(0, text.length()) != 1) {
      throw in.error(position, "expected a string of one character");
    }
    return text.codePointAt(0);
  }

  private boolean anyNan() {
    return in.accept("nan:canonical") || in.accept("nan:arithmetic");
  }

  private int label(DataType type) {
    int position = in.position();
    int index = type.indexOf(in.name());
    if (index < 0) {
      throw in.error(position, "expected a name in " + type);
    }
    return index;
  }

  private Object payload(DataType type, int index) {
    DataType payload = type.payload(index);
    return Cases.make(type, index, payload == null ? null : read(payload));
  }

  private Map<String, Object> record(DataType type) {
    Map<String, Object> fields = new HashMap<>();
    while (in.acceptOpen("field")) {
      int index = label(type);
      DataType member = type.member(index);
      fields.put(type.labels().get(index), in.at(Token.OPEN) ? read(member) : bare(member));
      in.close();
    }
    if (fields.size() != type.count()) {
      throw in.expected("another (field of " + type);
    }
    return fields;
  }

  private Object sequence(DataType type) {
    List<Object> items = new ArrayList<>();
    boolean isList = type.kind() == DataKind.LIST;
    while (isList ? in.at(Token.OPEN) : items.size() < type.count()) {
      items.add(read(type.member(isList ? 0 : items.size())));
    }
    return items;
  }
}

package dev.cairn.component.wave;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.runtime.Cases;
import dev.cairn.component.runtime.ValueCheck;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.Suggestions;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads values of known types into the dynamic form. {@code $name} is an earlier value. */
public final class WaveParser {
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]{1,40}");
  private static final Pattern REAL = Pattern.compile("-?[0-9]++(\\.[0-9]++)?([eE][-+]?[0-9]++)?");

  private final WaveScanner in;
  private final Map<String, Object> variables;

  private WaveParser(WaveScanner in, Map<String, Object> variables) {
    this.in = in;
    this.variables = variables;
  }

  /** Reads a range of text that is a function's arguments in parentheses. */
  public static Object[] arguments(
      SourceText text, int start, int end, FuncType type, Map<String, Object> variables) {
    WaveScanner in = new WaveScanner(text, start, end);
    Object[] values = new WaveParser(in, variables).tuple(type.params(), true).toArray();
    if (!in.atEnd()) {
      throw in.expected(in.position(), "the end of the call");
    }
    return values;
  }

  private Object value(DataType type) {
    int start = in.position();
    if (in.at('$')) {
      return variable(type, start);
    }
    return switch (type.kind()) {
      case STRING -> {
        require(in.at('"'), start, type);
        yield in.quoted('"');
      }
      case CHAR -> {
        String text = in.at('\'') ? in.quoted('\'') : "";
        require(text.codePointCount(0, text.length()) == 1, start, type);
        yield Integer.valueOf(text.codePointAt(0));
      }
      case LIST -> list(type);
      case TUPLE -> tuple(type, false);
      case RECORD -> record(type);
      case FLAGS -> flags(type);
      case VARIANT, ENUM, OPTION, RESULT -> choice(type);
      case OWN, BORROW -> throw in.expected(start, "a $variable that holds a handle");
      default -> scalar(type, in.word(), start);
    };
  }

  private void require(boolean holds, int start, DataType type) {
    if (!holds) {
      throw in.expected(start, "a value of type " + type);
    }
  }

  private Object variable(DataType type, int start) {
    String name = in.word();
    Object value = variables.get(name);
    if (value == null) {
      throw in.error(
          start, name + " has no value" + Suggestions.didYouMean(name, variables.keySet()));
    }
    try {
      ValueCheck.check(name, type, value);
    } catch (IllegalArgumentException mismatch) {
      throw in.error(start, String.valueOf(mismatch.getMessage()));
    }
    return value;
  }

  private Object scalar(DataType type, String word, int start) {
    DataKind kind = type.kind();
    if (kind == DataKind.BOOL) {
      require(word.equals("true") || word.equals("false"), start, type);
      return word.equals("true");
    }
    if (kind == DataKind.F32 || kind == DataKind.F64) {
      boolean special = word.equals("nan") || word.equals("inf") || word.equals("-inf");
      require(special || REAL.matcher(word).matches(), start, type);
      String java = word.replace("nan", "NaN").replace("inf", "Infinity");
      return kind == DataKind.F32 ? (Object) Float.valueOf(java) : (Object) Double.valueOf(java);
    }
    require(INTEGER.matcher(word).matches(), start, type);
    BigInteger number = new BigInteger(word);
    int bits = 8 * kind.width() - (kind.isSigned() ? 1 : 0);
    require(number.bitLength() <= bits && (kind.isSigned() || number.signum() >= 0), start, type);
    return switch (kind) {
      case S8 -> Byte.valueOf(number.byteValue());
      case S16 -> Short.valueOf(number.shortValue());
      case S64, U64 -> Long.valueOf(number.longValue());
      default -> Integer.valueOf(number.intValue());
    };
  }

  /** Whether another item comes before a closing bracket. A comma may trail. */
  private boolean more(boolean first, char closing) {
    if (!first && !in.at(closing) && !in.accept(',')) {
      throw in.expected(in.position(), "`,` or `" + closing + "`");
    }
    return !in.accept(closing);
  }

  private Object list(DataType type) {
    require(in.accept('['), in.position(), type);
    List<Object> items = new ArrayList<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (boolean first = true; more(first, ']'); first = false) {
      Object item = value(type.member(0));
      if (type.isBytes()) {
        bytes.write(((Number) item).intValue());
      } else {
        items.add(item);
      }
    }
    return type.isBytes() ? bytes.toByteArray() : items;
  }

  /** In a call, options at the end may be left out. */
  private List<Object> tuple(DataType type, boolean isCall) {
    in.expect('(');
    List<Object> items = new ArrayList<>();
    while (more(items.isEmpty(), ')')) {
      if (items.size() == type.count()) {
        throw in.expected(in.position(), "`)` after " + type.count() + " values");
      }
      items.add(value(type.member(items.size())));
    }
    for (int i = items.size(); i < type.count(); i++) {
      if (!isCall || type.member(i).kind() != DataKind.OPTION) {
        String name = isCall ? type.labels().get(i) + ": " : "";
        throw in.error(in.position() - 1, "expected another value, " + name + type.member(i));
      }
      items.add(Optional.empty());
    }
    return items;
  }

  private Map<String, Object> record(DataType type) {
    int start = in.position();
    require(in.accept('{'), start, type);
    Map<String, Object> fields = new LinkedHashMap<>();
    for (in.accept(':'); more(fields.isEmpty(), '}'); ) {
      int at = in.position();
      int index = label(type);
      in.expect(':');
      if (fields.put(type.labels().get(index), value(type.member(index))) != null) {
        throw in.error(at, "this field is given twice");
      }
    }
    for (int i = 0; i < type.count(); i++) {
      String name = type.labels().get(i);
      if (fields.putIfAbsent(name, Optional.empty()) == null
          && type.member(i).kind() != DataKind.OPTION) {
        throw in.error(start, "this record lacks the field " + name + ": " + type.member(i));
      }
    }
    return fields;
  }

  private Set<String> flags(DataType type) {
    require(in.accept('{'), in.position(), type);
    Set<String> set = new LinkedHashSet<>();
    while (more(set.isEmpty(), '}')) {
      set.add(type.labels().get(label(type)));
    }
    return set;
  }

  private int label(DataType type) {
    int start = in.position();
    String word = in.word();
    int index = type.indexOf(word.startsWith("%") ? word.substring(1) : word);
    if (index < 0) {
      throw in.expected(start, "a name in " + type);
    }
    return index;
  }

  private Object choice(DataType type) {
    int start = in.position();
    if (!type.kind().needsName() && type.indexOf(in.word()) < 0) {
      // `some` and `ok` may be left out, where that is not ambiguous.
      int index = type.kind() == DataKind.OPTION ? 1 : 0;
      DataType bare = type.payload(index);
      require(bare != null && (!bare.kind().hasCases() || bare.kind().needsName()), start, type);
      in.seek(start);
      return Cases.make(type, index, value(requireNonNull(bare)));
    }
    in.seek(start);
    int index = label(type);
    DataType payload = type.payload(index);
    if (payload == null) {
      return Cases.make(type, index, null);
    }
    in.expect('(');
    Object value = value(payload);
    in.expect(')');
    return Cases.make(type, index, value);
  }
}

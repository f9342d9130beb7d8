package dev.cairn.avm2.player.declared;

import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Behaviour;
import dev.cairn.avm2.runtime.BuiltinType;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules that may follow {@code =>}.
 *
 * <pre>
 * nothing                       does nothing, and answers its type's default
 * answers VALUE                 a literal, [] or {}, "new CLASS ARGUMENT..." or "made CLASS"
 * throws CLASS NUMBER TEXT...   throws the numbered error
 * refuses                       is the constructor of a class that only the player makes
 * stores NAME...                sets a property from each argument
 * copies                        clones the kept properties
 * prints NAME...                is an event's toString, with these properties
 * relays NAME                   calls the method of the kept ByteArray "buffer"
 * reads NAME CHECK = VALUE      is a getter; see {@link Declarations} for the checks
 * writes NAME CHECK             is a setter
 * </pre>
 */
final class Rules implements Behaviour.Rules {
  private static final List<String> EVENT_BASICS =
      List.of("type", "bubbles", "cancelable", "eventPhase");

  @Override
  public Behaviour parse(String rule) {
    String[] halves = rule.split(" = ", 2);
    List<String> all = List.of(halves[0].split(" ", -1));
    List<String> words = all.subList(1, all.size());
    return switch (all.get(0)) {
      case "nothing" -> (self, arguments) -> Undefined.VALUE;
      case "answers" -> (self, arguments) -> value(self.avm(), String.join(" ", words));
      case "throws" ->
          (self, arguments) -> {
            int id = Integer.parseInt(words.get(1));
            throw Errors.of(words.get(0), id, words.subList(2, words.size()).toArray());
          };
      case "refuses" ->
          (self, arguments) -> {
            throw Errors.argumentError(2012, self.traits.name + "$");
          };
      case "stores" -> (self, arguments) -> store(self, words, arguments);
      case "copies" -> (self, arguments) -> Kept.copy(self);
      case "prints" -> (self, arguments) -> print((EventObject) self, words);
      case "relays" -> (self, arguments) -> relay(self, words.get(0), arguments);

      case "reads" -> (self, arguments) -> read(self, words, halves[1]);
      case "writes" -> (self, arguments) -> write(self, words, arguments[0]);
      default -> throw new IllegalStateException("unknown rule " + rule);
    };
  }

  private static @Nullable Object value(Avm avm, String text) {
    if (text.startsWith("\"")) {
      return text.substring(1, text.length() - 1);
    }
    if (text.startsWith("new ")) {
      String[] words = text.split(" ", -1);
      Traits type = Objects.requireNonNull(new BuiltinType(avm, words[1]).resolve());
      return type.classObject()
          .construct(Arrays.stream(words).skip(2).map(word -> value(avm, word)).toArray());
    }
    return switch (text) {
      case "null" -> null;
      case "undefined" -> Undefined.VALUE;
      case "true", "false" -> Boolean.valueOf(text);
      case "[]" -> avm.newArray();
      case "{}" -> avm.newObject();
      default ->
          text.startsWith("made ")
              ? Kept.make(avm, text.substring(5))
              : Values.number(Values.toNumber(text));
    };
  }

  private static Object store(ScriptObject self, List<String> names, @Nullable Object[] arguments) {
    int first = 0;
    if (self instanceof EventObject event) {
      event.init(
          Values.coerceString(arguments[0]),
          Values.toBoolean(arguments[1]),
          Values.toBoolean(arguments[2]));
      first = 3;
    }
    for (int i = first; i < names.size(); i++) {
      Kept.set(self, names.get(i), arguments[i]);
    }
    return Undefined.VALUE;
  }

  private static String print(EventObject event, List<String> names) {
    List<String> all = new ArrayList<>(EVENT_BASICS);
    all.addAll(names);
    return event.formatToString(event.traits.nearestBuiltin().name, all.toArray());
  }

  private static @Nullable Object relay(ScriptObject self, String name, @Nullable Object[] given) {
    return ((ScriptObject) Values.requireObject(Kept.get(self, "buffer"))).invoke(name, given);
  }

  private static @Nullable Object read(ScriptObject self, List<String> words, String initial) {
    Map<String, @Nullable Object> values = Kept.of(self).values;
    if (!values.containsKey(words.get(0))) {
      values.put(words.get(0), value(self.avm(), initial));
    }
    Object value = values.get(words.get(0));
    return words.contains("copied") || words.contains("listed") ? Kept.detach(value) : value;
  }

  private static Object write(ScriptObject self, List<String> words, @Nullable Object given) {
    String name = words.get(0);
    Object value = given;
    for (int i = 1; i < words.size(); i++) {
      switch (words.get(i)) {
        case "copied" -> value = Kept.detach(value);
        case "listed" -> value = value == null ? self.avm().newArray() : Kept.detach(value);
        case "filled" -> {
          if (value == null) {
            Kept.of(self).values.remove(name);
            return Undefined.VALUE;
          }
        }
        case "present" -> value = Errors.nonNull(value, name);
        case "single" -> value = Values.number((float) Values.toNumber(value));
        case "pixel" -> {
          if (value instanceof Point point) {
            point.setTo((int) point.x, (int) point.y);
          }
        }
        case "chosen" -> value = value == null ? "" : value;
        case "rgb" -> value = Values.toInt(value) & 0xffffff;
        case "whole" -> value = value == null ? null : (Object) whole(Values.toNumber(value));
        case "number" -> value = value == null ? null : Values.number(Values.toNumber(value));
        case "flag" -> value = value == null ? null : (Object) Values.toBoolean(value);
        case "within" -> value = within(Values.toNumber(value), words.get(i + 1));
        case "of" -> {
          if (value != null && !List.of(words.get(i + 1).split("\\|", -1)).contains(value)) {
            throw Errors.argumentError(2008, name);
          }
        }
        case "unlocked" -> {
          if (Kept.flag(self, "locked")) {
            throw Errors.of("IllegalOperationError", Integer.parseInt(words.get(i + 1)));
          }
        }
        default -> {}
      }
    }
    Kept.put(self, name, value);
    return Undefined.VALUE;
  }

  private static int whole(double number) {
    return Math.abs(number) < 0x1p31 ? (int) Math.rint(number) : Integer.MIN_VALUE;
  }

  private static Object within(double number, String range) {
    String[] ends = range.split("\\.\\.", 2);
    double least = Double.parseDouble(ends[0]);
    return Values.number(number > least ? Math.min(number, Double.parseDouble(ends[1])) : least);
  }
}

package dev.cairn.avm2.player.text;

import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a TextFormat, by the names of its properties. One that is absent is null there. */
record Format(Map<String, Object> values) {
  private static final List<String> PROPERTIES =
      List.of(
          ("align blockIndent bold bullet color display font indent italic kerning leading leftMargin"
                  + " letterSpacing rightMargin size tabStops target underline url")
              .split(" ", -1));

  static final Format DEFAULT = makeDefault();

  private static Format makeDefault() {
    Map<String, Object> values =
        new HashMap<>(
            Map.of("align", "left", "display", "block", "font", "Times New Roman", "size", 12));
    for (String name :
        "blockIndent color indent leading leftMargin letterSpacing rightMargin".split(" ", -1)) {
      values.put(name, 0);
    }
    for (String name : "bold bullet italic kerning underline".split(" ", -1)) {
      values.put(name, false);
    }
    values.putAll(Map.of("target", "", "url", ""));
    return new Format(values);
  }

  static Format of(@Nullable ScriptObject given) {
    Map<String, Object> values = new HashMap<>();
    for (String name : PROPERTIES) {
      Object value = Kept.get(Errors.nonNull(given, "format"), name);
      if (value != null) {
        values.put(name, value);
      }
    }
    return new Format(values);
  }

  ScriptObject toTextFormat(Avm avm) {
    ScriptObject made = Kept.make(avm, "TextFormat");
    values.forEach((name, value) -> Kept.set(made, name, value));
    return made;
  }

  Format with(Map<String, Object> changes) {
    Map<String, Object> changed = new HashMap<>(values);
    changes.forEach(
        (name, value) ->
            changed.put(name, value instanceof Double number ? Values.number(number) : value));
    return changed.equals(values) ? this : new Format(changed);
  }

  /** What this and another agree on. */
  Format commonWith(Format other) {
    Map<String, Object> common = new HashMap<>(values);
    common.entrySet().removeIf(entry -> !entry.getValue().equals(other.values.get(entry.getKey())));
    return new Format(common);
  }

  double number(String name) {
    return Values.toNumber(values.get(name));
  }

  boolean flag(String name) {
    return Values.toBoolean(values.get(name));
  }

  String text(String name) {
    return Values.toString(values.getOrDefault(name, ""));
  }
}

package dev.cairn.avm2.player.text;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance of StyleSheet. */
public class StyleSheet extends Dispatcher {
  private static final List<String> LENGTHS =
      List.of(
          "fontSize size",
          "leading leading",
          "letterSpacing letterSpacing",
          "marginLeft leftMargin",
          "marginRight rightMargin",
          "textIndent indent");

  private final Map<String, Map<String, @Nullable Object>> styles = new LinkedHashMap<>();

  public StyleSheet(Traits traits) {
    super(traits);
  }

  private String key(@Nullable String name) {
    return Texts.lowerCase(avm(), String.valueOf(name));
  }

  private static Map<String, @Nullable Object> propertiesOf(@Nullable Object given) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    if (given instanceof ScriptObject style) {
      for (int at = style.nextIndex(0); at > 0; at = style.nextIndex(at)) {
        style.avm().countObject();
        properties.put(Values.toString(style.nameAt(at)), style.valueAt(at));
      }
    }
    return properties;
  }

  public final void clear() {
    styles.clear();
  }

  public final ArrayObject getStyleNames() {
    return avm().newArray(styles.keySet().toArray());
  }

  public final ScriptObject getStyle(@Nullable String name) {
    ScriptObject copy = avm().newObject();
    styles.getOrDefault(key(name), Map.of()).forEach(copy::set);
    return copy;
  }

  public final void setStyle(@Nullable String name, @Nullable Object style) {
    avm().countObject();
    styles.put(key(name), propertiesOf(style));
  }

  public final void parseCSS(@Nullable String given) {
    for (String rule : withoutComments(Texts.scanned(avm(), given)).split("}", -1)) {
      String[] halves = rule.split("\\{", 2);
      if (halves.length < 2) {
        continue;
      }
      ScriptObject style = avm().newObject();
      for (String declaration : halves[1].split(";", -1)) {
        String[] pair = declaration.split(":", 2);
        if (pair.length == 2) {
          style.set(camelCase(pair[0].strip()), avm().counted(pair[1].strip()));
        }
      }
      for (String selector : halves[0].split(",", -1)) {
        setStyle(selector.strip(), style);
      }
    }
  }

  private static String withoutComments(String css) {
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (int start = css.indexOf("/*"); start >= 0; start = css.indexOf("/*", from)) {
      kept.append(css, from, start);
      int end = css.indexOf("*/", start + 2);
      from = end < 0 ? css.length() : end + 2;
    }
    return kept.append(css, from, css.length()).toString();
  }

  private static String camelCase(String name) {
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) != '-') {
        joined.append(
            i > 0 && name.charAt(i - 1) == '-'
                ? Character.toUpperCase(name.charAt(i))
                : name.charAt(i));
      }
    }
    return joined.toString();
  }

  public final @Nullable ScriptObject transform(@Nullable Object style) {
    return style == null ? null : new Format(changes(propertiesOf(style))).toTextFormat(avm());
  }

  final Map<String, Object> changesFor(String selector) {
    return changes(styles.getOrDefault(key(selector), Map.of()));
  }

  private Map<String, Object> changes(Map<String, @Nullable Object> style) {
    Map<String, Object> changes = new HashMap<>();
    style.forEach(
        (property, given) -> {
          String value = Texts.scanned(avm(), Values.toString(given));
          switch (property) {
            case "color" -> changes.put("color", Values.toInt(value.replace("#", "0x")));
            case "display" -> changes.put("display", value);
            case "fontFamily" -> changes.put("font", value);
            case "fontStyle" -> changes.put("italic", value.equals("italic"));
            case "fontWeight" -> changes.put("bold", value.equals("bold"));
            case "kerning" -> changes.put("kerning", value.equals("true"));
            case "textDecoration" -> changes.put("underline", value.equals("underline"));
            case "textAlign" ->
                changes.put(
                    "align",
                    List.of("right", "center", "justify").contains(value) ? value : "left");
            default -> {
              double number = Values.toNumber(value.replace("px", "").replace("pt", ""));
              for (String names : LENGTHS) {
                if (names.startsWith(property + " ") && !Double.isNaN(number)) {
                  changes.put(names.substring(property.length() + 1), number);
                }
              }
            }
          }
        });
    return changes;
  }
}

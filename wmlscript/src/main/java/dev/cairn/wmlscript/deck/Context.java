package dev.cairn.wmlscript.deck;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.wmlscript.MemoryBrowser;
import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Tag;
import dev.cairn.wmlscript.markup.Variables;
import dev.cairn.wmlscript.markup.Variables.Conversion;
import dev.cairn.wmlscript.url.Escapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The browser's variables, and the text that they make. */
final class Context {
  /** Variables can double a text at each step, so what one action makes of them is bounded. */
  private static final int MAX_CHARACTERS = 32 << 20;

  final MemoryBrowser store = new MemoryBrowser();
  private long characters;

  void beginAction() {
    characters = 0;
  }

  void spend(int count) {
    characters += count;
    if (characters > MAX_CHARACTERS) {
      throw new MemoryLimitException("one action's text is past the limit of 32 Mi characters");
    }
  }

  String get(String name) {
    String value = store.variable(name);
    spend(value.length());
    return value;
  }

  /** The empty name stands for no variable. */
  void set(String name, String value) {
    if (!name.isEmpty() && !store.setVariable(name, value)) {
      throw new MemoryLimitException("the variables are past their limit of count or size");
    }
  }

  void setAll(List<Map.Entry<String, String>> values) {
    for (Map.Entry<String, String> value : values) {
      set(value.getKey(), value.getValue());
    }
  }

  /** The names and values of a task's {@code setvar} or {@code postfield} elements. */
  List<Map.Entry<String, String>> pairs(Element task, Tag kind) {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    for (Element pair : task.all(kind)) {
      pairs.add(Map.entry(text(pair.get("name")).strip(), text(pair.get("value"))));
    }
    return pairs;
  }

  String text(String template) {
    return expand(template, Conversion.NOESC);
  }

  String url(String template) {
    boolean whole = Variables.isOneVariable(template);
    return expand(template, whole ? Conversion.NOESC : Conversion.ESCAPE).strip();
  }

  private String expand(String template, Conversion usual) {
    spend(template.length() + 1);
    if (template.indexOf('$') < 0) {
      return template;
    }
    StringBuilder out = new StringBuilder();
    boolean inFragment = false;
    for (Variables.Part part : new Variables(template).parts()) {
      Conversion conversion = part.conversion();
      if (conversion == null) {
        inFragment |= usual == Conversion.ESCAPE && part.text().indexOf('#') >= 0;
        out.append(part.text());
        continue;
      }
      String value = get(part.text());
      out.append(
          switch (conversion == Conversion.DEFAULT ? usual : conversion) {
            // In the arguments of a script, a quote would end the string that holds the value.
            case ESCAPE -> Escapes.escapeExcept(value, inFragment ? "-_.!~*" : "-_.!~*'()");
            case UNESC -> Escapes.unescape(value);
            default -> value;
          });
    }
    return out.toString();
  }
}

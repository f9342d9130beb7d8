package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Mask;
import dev.cairn.wmlscript.markup.Tag;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A card's inputs and selections. Making one gives their variables the first values. */
final class Form {
  private final Context context;
  private final Map<String, Element> byName = new LinkedHashMap<>();
  private final IdentityHashMap<Element, Selection> selections = new IdentityHashMap<>();

  Form(Element card, Context context) {
    this.context = context;
    for (Element input : card.all(Tag.INPUT)) {
      String name = input.get("name");
      if (!name.isEmpty()) {
        byName.putIfAbsent(name, input);
        String value = context.get(name).isEmpty() ? null : fit(input, context.get(name));
        if (value == null) {
          value = fit(input, context.text(input.get("value")));
        }
        context.set(name, value == null ? "" : value);
      }
    }
    for (Element select : card.all(Tag.SELECT)) {
      selections.put(select, new Selection(select, context));
      byName.putIfAbsent(select.get("name"), select);
      byName.putIfAbsent(select.get("iname"), select);
    }
    byName.remove("");
  }

  Selection selection(Element select) {
    return Objects.requireNonNull(selections.get(select));
  }

  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : byName.keySet()) {
      values.put(name, context.get(name));
    }
    return values;
  }

  /** Returns the task of an option that this picks, or null. */
  @Nullable Element fill(String typedName, String value) {
    String name = nameFor(typedName);
    Element field = Objects.requireNonNull(byName.get(name));
    if (field.tag() == Tag.SELECT) {
      return selection(field).choose(value, !field.get("name").equals(name));
    }
    int most = Numbers.parse(field.get("maxlength"));
    String fitted = value.isEmpty() && field.is("emptyok", "true") ? "" : fit(field, value);
    if (value.isEmpty() && (fitted == null || field.is("emptyok", "false"))) {
      throw new IllegalArgumentException(name + " may not be empty");
    } else if (fitted == null) {
      throw new IllegalArgumentException(name + " must have the format " + field.get("format"));
    } else if (most > 0 && fitted.codePointCount(0, fitted.length()) > most) {
      throw new IllegalArgumentException(name + " takes at most " + most + " characters");
    }
    context.set(name, fitted);
    return null;
  }

  private String nameFor(String typed) {
    if (byName.containsKey(typed)) {
      return typed;
    }
    List<String> names = new ArrayList<>(byName.keySet());
    for (String name : names) {
      if (name.toLowerCase(Locale.ROOT).equals(typed.toLowerCase(Locale.ROOT))) {
        return name;
      }
    }
    throw new IllegalArgumentException(
        "this card has no input "
            + typed
            + (names.isEmpty() || names.size() > 20 ? "" : "; it has " + String.join(", ", names)));
  }

  private static @Nullable String fit(Element input, String value) {
    Mask mask = Mask.parse(input.get("format"));
    return mask == null ? value : mask.fit(value);
  }
}

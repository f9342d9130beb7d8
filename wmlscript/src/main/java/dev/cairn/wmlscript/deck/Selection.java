package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Tag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A {@code select} on the screen: which options are chosen, and the variables that say so. */
final class Selection {
  final Element select;
  final List<Element> options;
  final boolean multiple;
  private final Context context;
  private BitSet chosen;

  /** The first choice comes from the first of these four that gives one. */
  Selection(Element select, Context context) {
    this.select = select;
    this.options = select.all(Tag.OPTION);
    this.multiple = select.is("multiple", "true") || select.is("multiple", "multiple");
    this.context = context;
    Map<String, Integer> byValue = byValue();
    chosen = withIndexes(context.get(select.get("iname")));
    if (chosen.isEmpty()) {
      chosen = withIndexes(context.text(select.get("ivalue")));
    }
    if (chosen.isEmpty()) {
      chosen = withValues(context.get(select.get("name")), byValue);
    }
    if (chosen.isEmpty()) {
      chosen = withValues(context.text(select.get("value")), byValue);
    }
    if (!multiple && !options.isEmpty()) {
      int first = Math.max(0, chosen.nextSetBit(0));
      chosen.clear();
      chosen.set(first);
    }
    publish();
  }

  boolean isChosen(int option) {
    return chosen.get(option);
  }

  String label(int option) {
    return Labels.of(options.get(option), context);
  }

  /** As in HTML, an option without a value has its text for one. */
  String value(int option) {
    Element element = options.get(option);
    return element.has("value") ? context.text(element.get("value")) : label(option);
  }

  @Nullable Element task(int option) {
    return Page.ownHandler(options.get(option), "onpick");
  }

  /** Chooses one option, or turns it over if several may be chosen. Returns its task. */
  @Nullable Element pick(int option) {
    if (!multiple) {
      chosen.clear();
    }
    chosen.flip(option);
    publish();
    return task(option);
  }

  /**
   * Chooses by what a user typed: values, labels or positions, with {@code ;} between several.
   * Returns the first task of an option that this picks or drops.
   */
  @Nullable Element choose(String typed, boolean positionsFirst) {
    Map<String, Integer> known = byValue();
    for (int i = 0; i < options.size(); i++) {
      known.putIfAbsent(label(i).toLowerCase(Locale.ROOT), i);
      known.putIfAbsent(value(i).toLowerCase(Locale.ROOT), i);
    }
    BitSet wanted = new BitSet();
    for (String word : multiple && typed.isBlank() ? List.<String>of() : words(typed)) {
      int position = Numbers.parse(word);
      boolean isPosition = position > 0 && position <= options.size();
      Integer named = known.getOrDefault(word, known.get(word.strip().toLowerCase(Locale.ROOT)));
      if (isPosition && (positionsFirst || named == null)) {
        wanted.set(position - 1);
      } else if (named != null) {
        wanted.set(named);
      } else {
        throw new IllegalArgumentException("the selection has no option " + word);
      }
    }
    BitSet picked = (BitSet) wanted.clone();
    if (multiple) {
      picked.xor(chosen);
    }
    chosen = wanted;
    publish();
    Element task = null;
    for (int i = picked.nextSetBit(0); i >= 0 && task == null; i = picked.nextSetBit(i + 1)) {
      task = task(i);
    }
    return task;
  }

  private List<String> words(String text) {
    return multiple ? List.of(text.split(";", -1)) : List.of(text);
  }

  private Map<String, Integer> byValue() {
    Map<String, Integer> indexes = new HashMap<>();
    for (int i = 0; i < options.size(); i++) {
      indexes.putIfAbsent(value(i), i);
    }
    return indexes;
  }

  private BitSet withIndexes(String text) {
    BitSet found = new BitSet();
    for (String word : text.split(";", -1)) {
      int position = Numbers.parse(word);
      if (position > 0 && position <= options.size()) {
        found.set(position - 1);
      }
    }
    return found;
  }

  private BitSet withValues(String text, Map<String, Integer> byValue) {
    BitSet found = new BitSet();
    for (String word : words(text)) {
      Integer index = word.isEmpty() ? null : byValue.get(word);
      if (index != null) {
        found.set(index);
      }
    }
    return found;
  }

  private void publish() {
    List<String> values = new ArrayList<>();
    StringJoiner positions = new StringJoiner(";").setEmptyValue("0");
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
      values.add(value(i));
      positions.add(Integer.toString(i + 1));
    }
    values.removeIf(String::isEmpty);
    context.set(select.get("name"), String.join(";", values));
    context.set(select.get("iname"), positions.toString());
  }
}

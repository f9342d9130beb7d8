package dev.cairn.avm2.text;

import java.util.HashMap;
import java.util.Map;

/** Makes distinct labels that recall the names they were made from. */
final class LabelMaker {
  static final int LONGEST_PART = 40;

  private final Map<String, Integer> uses = new HashMap<>();

  /** A label from words that may hold anything. */
  String make(String... parts) {
    StringBuilder stem = new StringBuilder("%");
    for (String part : parts) {
      if (stem.length() > 1 && !part.isEmpty()) {
        stem.append('.');
      }
      for (int i = Math.max(0, part.length() - LONGEST_PART); i < part.length(); i++) {
        char c = part.charAt(i);
        stem.append(c != '$' && Keywords.continuesWord(c) ? c : '_');
      }
    }
    String label = stem.length() == 1 ? "%_" : stem.toString();
    // No stem holds a dollar sign, so a numbered label is never another's stem.
    int count = uses.merge(label, 1, Integer::sum);
    return count == 1 ? label : label + "$" + count;
  }
}

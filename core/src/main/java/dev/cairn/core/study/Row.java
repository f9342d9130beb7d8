package dev.cairn.core.study;

import java.util.LinkedHashMap;
import java.util.Map;

/** A row of a file's summary, which is printed as text or as a JSON object. */
public final class Row {
  private Row() {}

  /** Takes keys and values in turn, and keeps their order. */
  public static Map<String, Object> of(Object... keysAndValues) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      row.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return row;
  }
}

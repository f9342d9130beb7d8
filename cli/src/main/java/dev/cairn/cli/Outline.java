package dev.cairn.cli;

import dev.cairn.core.internal.Printable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows what {@link Format#inspect} returns as indented lines and tables. */
final class Outline {
  /** One long name must not widen every row. */
  private static final int WIDEST_COLUMN = 48;

  private static final int LONGEST_INLINE_LIST = 80;

  private final StringBuilder out = new StringBuilder();

  private Outline() {}

  static String of(Map<String, Object> description) {
    Outline outline = new Outline();
    outline.entries(description, "");
    return outline.out.toString();
  }

  private void entries(Map<?, ?> map, String indent) {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      out.append(indent).append(words(entry.getKey())).append(':');
      Object value = entry.getValue();
      if (value instanceof Map<?, ?> nested && !nested.isEmpty()) {
        out.append('\n');
        entries(nested, indent + "  ");
      } else if (value instanceof Collection<?> list && !fitsOnALine(list)) {
        out.append('\n');
        list(list, indent + "  ");
      } else {
        String text = cell(value);
        out.append(' ').append(text.isEmpty() ? "none" : text).append('\n');
      }
    }
  }

  private static boolean fitsOnALine(Collection<?> list) {
    return list.stream().noneMatch(Map.class::isInstance)
        && cell(list).length() <= LONGEST_INLINE_LIST;
  }

  private void list(Collection<?> list, String indent) {
    List<Map<?, ?>> rows = new ArrayList<>();
    for (Object element : list) {
      if (element instanceof Map<?, ?> row) {
        rows.add(row);
      } else {
        out.append(indent).append(cell(element)).append('\n');
      }
    }
    if (rows.stream().flatMap(row -> row.values().stream()).anyMatch(Outline::needsLines)) {
      for (Map<?, ?> row : rows) {
        int start = out.length() + indent.length();
        entries(row, indent + "  ");
        if (start < out.length()) {
          out.setCharAt(start, '-');
        }
      }
    } else if (!rows.isEmpty()) {
      table(rows, indent);
    }
  }

  private static boolean needsLines(@Nullable Object value) {
    return value instanceof Map<?, ?>
        || (value instanceof Collection<?> list && !fitsOnALine(list));
  }

  private void table(List<Map<?, ?>> rows, String indent) {
    Set<Object> keys = new LinkedHashSet<>();
    rows.forEach(row -> keys.addAll(row.keySet()));
    List<StringBuilder> lines = new ArrayList<>();
    for (int i = 0; i <= rows.size(); i++) {
      lines.add(new StringBuilder(indent));
    }
    for (Object key : keys) {
      List<String> cells = new ArrayList<>(List.of(words(key)));
      rows.forEach(row -> cells.add(cell(row.get(key))));
      int width = Math.min(WIDEST_COLUMN, cells.stream().mapToInt(String::length).max().orElse(0));
      boolean numeric = rows.stream().allMatch(row -> row.get(key) instanceof Number);
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(Math.max(0, width - cells.get(i).length()));
        lines.get(i).append(numeric ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
      }
    }
    lines.forEach(line -> out.append(line.toString().stripTrailing()).append('\n'));
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Collection<?> list) {
      return list.stream().map(Outline::cell).collect(Collectors.joining(", "));
    }
    return value == null || value instanceof Map<?, ?> ? "" : Printable.line(value.toString());
  }

  /** Turns {@code largestFunctions} into {@code largest functions}. */
  private static String words(Object key) {
    String name = key.toString();
    if (!name.matches("[a-z]+([A-Z][a-z]+)+")) {
      return Printable.line(name);
    }
    return name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
  }
}

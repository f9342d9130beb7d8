package dev.cairn.cli;

import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows what {@link Format#inspect} returns as indented lines and tables. */
final class Outline {
  /** One long name must not widen every row. */
  private static final int WIDEST_COLUMN = 48;

  private static final int LONGEST_INLINE_LIST = 80;

  private final Writer out;

  private Outline(Writer out) {
    this.out = out;
  }

  static void write(Map<String, Object> description, Writer out) throws IOException {
    new Outline(out).entries(description, "", "");
  }

  private void entries(Map<?, ?> map, String firstIndent, String indent) throws IOException {
    String start = firstIndent;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      out.append(start).append(words(entry.getKey())).append(':');
      start = indent;
      Object value = entry.getValue();
      if (value instanceof Map<?, ?> nested && !nested.isEmpty()) {
        out.append('\n');
        entries(nested, indent + "  ", indent + "  ");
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

  private void list(Collection<?> list, String indent) throws IOException {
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
        entries(row, indent + "- ", indent + "  ");
      }
    } else if (!rows.isEmpty()) {
      table(rows, indent);
    }
  }

  private static boolean needsLines(@Nullable Object value) {
    return value instanceof Map<?, ?>
        || (value instanceof Collection<?> list && !fitsOnALine(list));
  }

  private record Column(Object key, int width, boolean numeric) {
    static Column of(Object key, List<Map<?, ?>> rows) {
      int width = words(key).length();
      for (int i = 0; i < rows.size() && width < WIDEST_COLUMN; i++) {
        width = Math.max(width, cell(rows.get(i).get(key)).length());
      }
      boolean numeric = rows.stream().allMatch(row -> row.get(key) instanceof Number);
      return new Column(key, Math.min(WIDEST_COLUMN, width), numeric);
    }

    String padded(String text) {
      String padding = " ".repeat(Math.max(0, width - text.length()));
      return numeric ? padding + text : text + padding;
    }
  }

  private void table(List<Map<?, ?>> rows, String indent) throws IOException {
    Set<Object> keys = new LinkedHashSet<>();
    rows.forEach(row -> keys.addAll(row.keySet()));
    List<Column> columns = keys.stream().map(key -> Column.of(key, rows)).toList();
    tableRow(columns, indent, Outline::words);
    for (Map<?, ?> row : rows) {
      tableRow(columns, indent, key -> cell(row.get(key)));
    }
  }

  private void tableRow(List<Column> columns, String indent, Function<Object, String> cells)
      throws IOException {
    StringJoiner line = new StringJoiner("  ", indent, "");
    columns.forEach(column -> line.add(column.padded(cells.apply(column.key()))));
    out.append(line.toString().stripTrailing()).append('\n');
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

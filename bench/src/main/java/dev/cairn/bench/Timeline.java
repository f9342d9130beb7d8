package dev.cairn.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Named amounts over time, shown as a table with a column for each step. */
final class Timeline {
  /** The time that a table shows, and the width of its columns. */
  record Window(Instant start, Instant end, int stepMillis) {
    double millisTo(Instant instant) {
      return Duration.between(start, instant).toNanos() / 1e6;
    }

    double millis() {
      return millisTo(end);
    }
  }

  private record Span(String row, Instant from, Instant to, double amount) {}

  private final List<Span> spans = new ArrayList<>();

  /** Adds an amount that is spread evenly over a span, which may be an instant. */
  void add(String row, Instant from, Instant to, double amount) {
    spans.add(new Span(row, from, to, amount));
  }

  boolean isEmpty() {
    return spans.isEmpty();
  }

  /** Rows that round to nothing are left out. */
  Table table(String heading, Window window) {
    int step = window.stepMillis();
    int steps = (int) (window.millis() / step) + 1;
    Map<String, double[]> rows = new TreeMap<>();
    for (Span span : spans) {
      double[] cells = rows.computeIfAbsent(span.row(), row -> new double[steps]);
      double from = window.millisTo(span.from());
      double to = window.millisTo(span.to());
      if (to <= from && from >= 0 && from <= window.millis()) {
        cells[(int) (from / step)] += span.amount();
      }
      for (int i = 0; from < to && i < steps; i++) {
        double end = Math.min((i + 1.0) * step, window.millis());
        double overlap = Math.min(to, end) - Math.max(from, (double) i * step);
        cells[i] += span.amount() * Math.max(0, overlap) / (to - from);
      }
    }
    List<String> headings = new ArrayList<>(List.of(heading, "total"));
    for (int i = 0; i < steps; i++) {
      headings.add(Table.figure((double) i * step / 1000) + " s");
    }
    Table table = new Table(headings);
    rows.forEach(
        (name, cells) -> {
          long total = Math.round(Arrays.stream(cells).sum());
          if (total > 0) {
            List<String> row = new ArrayList<>(List.of(name, "**" + total + "**"));
            Arrays.stream(cells).forEach(cell -> row.add(Long.toString(Math.round(cell))));
            table.add(row);
          }
        });
    return table;
  }
}

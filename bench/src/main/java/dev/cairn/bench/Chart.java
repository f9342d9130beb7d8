package dev.cairn.bench;

import dev.cairn.bench.WorkloadResults.Ratio;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Groups of horizontal bars on a logarithmic axis, as SVG. */
final class Chart {
  private static final List<String> CAIRN_COLOURS = List.of("#1b6ca8", "#5fb0e6");
  private static final List<String> PEER_COLOURS = List.of("#d98324", "#eebb77", "#8a8a8a");
  private static final int WIDTH = 820;
  private static final int LEFT = 110;
  private static final int RIGHT = 70;
  private static final int TOP = 80;
  private static final int BAR = 11;
  private static final int GAP = 12;
  private static final double LEAST = 0.25;

  private record Group(String name, List<@Nullable Ratio> ratios) {}

  private final String title;
  private final List<String> series;
  private final List<Group> groups = new ArrayList<>();
  private final StringBuilder svg = new StringBuilder();
  private double most = 4;

  Chart(String title, List<String> series) {
    this.title = title;
    this.series = series;
  }

  /** Adds a bar for each series. Null stands for a run that failed. */
  void add(String name, List<@Nullable Ratio> ratios) {
    groups.add(new Group(name, ratios));
    ratios.stream().filter(Objects::nonNull).forEach(ratio -> most = Math.max(most, ratio.value()));
  }

  String toSvg() {
    int height = TOP + groups.size() * (series.size() * BAR + GAP) + GAP;
    svg.setLength(0);
    put(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='10'>",
        WIDTH, height);
    put("<rect width='100%%' height='100%%' fill='white'/>");
    put("<text x='%d' y='20' font-size='14'>%s</text>", LEFT, title);
    for (int i = 0; i < series.size(); i++) {
      put("<rect x='%d' y='33' width='10' height='10' fill='%s'/>", LEFT + 125 * i, colour(i));
      put("<text x='%d' y='42' font-size='12'>%s</text>", LEFT + 125 * i + 14, series.get(i));
    }
    for (int tick = 1; tick <= most; tick *= 2) {
      put(
          "<path d='M%.1f %dV%d' stroke='%s'/>",
          x(tick), TOP - 8, height - GAP, tick == 1 ? "#333" : "#ddd");
      put("<text x='%.1f' y='%d' text-anchor='middle'>%d</text>", x(tick), TOP - 12, tick);
    }
    int y = TOP;
    for (Group group : groups) {
      put(
          "<text x='%d' y='%d' font-size='12' text-anchor='end'>%s</text>",
          LEFT - 8, y + series.size() * BAR / 2 + 4, group.name());
      for (int i = 0; i < series.size(); i++, y += BAR) {
        Ratio ratio = group.ratios().get(i);
        double end = ratio == null ? LEFT : x(ratio.value());
        put(
            "<rect x='%d' y='%d' width='%.1f' height='%d' fill='%s'/>",
            LEFT, y, end - LEFT, BAR - 1, colour(i));
        put(
            "<text x='%.1f' y='%d'>%s</text>",
            end + 4, y + BAR - 2, Objects.toString(ratio, "fails").replace(">", "&gt;"));
      }
      y += GAP;
    }
    return svg.append("</svg>\n").toString();
  }

  private String colour(int index) {
    boolean cairn = series.get(index).startsWith("Cairn");
    long before =
        series.subList(0, index).stream().filter(name -> name.startsWith("Cairn") == cairn).count();
    List<String> colours = cairn ? CAIRN_COLOURS : PEER_COLOURS;
    return colours.get((int) (before % colours.size()));
  }

  private double x(double value) {
    return LEFT
        + (WIDTH - LEFT - RIGHT)
            * Math.log(Math.max(LEAST, value) / LEAST)
            / Math.log(most / LEAST);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void put(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}

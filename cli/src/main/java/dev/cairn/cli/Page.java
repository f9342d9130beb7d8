package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.study.Region;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * A page that draws a tree of amounts, and holds all that it needs. The guest's names reach it only
 * as JSON without any character that HTML knows, and its script sets them only as text.
 */
enum Page {
  FLAME_GRAPH("flame.js"),
  TREE_MAP("treemap.js");

  private static final int LONGEST_NAME = 1000;

  private final String script;

  Page(String script) {
    this.script = script;
  }

  static boolean isHtml(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    return name.endsWith(".html") || name.endsWith(".htm");
  }

  /** The note follows the total in the heading. */
  void write(Region root, String note, Writer out) throws IOException {
    out.append(resource("page.html").replace("/* style */", resource("page.css")));
    out.append("<script type=\"application/json\" id=\"data\">{\"note\":").append(quoted(note));
    out.append(",\"nodes\":[\n");
    writeNodes(root, out);
    out.append("]}</script>\n<script>\n").append(resource("page.js")).append(resource(script));
    out.append("</script>\n</body>\n</html>\n");
  }

  /**
   * Each node is its parent's number, its amount, and its name or the number of a node that has the
   * same. Neither this nor the script recurses, since stacks are deep.
   */
  private static void writeNodes(Region root, Writer out) throws IOException {
    record Pending(Region region, int parent) {}
    Map<String, Integer> firstOfName = new HashMap<>();
    Deque<Pending> pending = new ArrayDeque<>();
    pending.add(new Pending(root, -1));
    for (int number = 0; !pending.isEmpty(); number++) {
      Pending next = pending.remove();
      Integer first = firstOfName.putIfAbsent(next.region.name, number);
      out.append(number == 0 ? "" : ",\n").append(next.parent + "," + next.region.amount() + ",");
      out.append(first == null ? quoted(next.region.name) : first.toString());
      for (Region child : next.region.children()) {
        if (child.amount() > 0) {
          pending.add(new Pending(child, number));
        }
      }
    }
  }

  private static String quoted(String name) {
    String text = name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name;
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : Printable.line(text).toCharArray()) {
      if (c > '~' || "\"\\<>&'".indexOf(c) >= 0) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream("pages/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    }
  }
}

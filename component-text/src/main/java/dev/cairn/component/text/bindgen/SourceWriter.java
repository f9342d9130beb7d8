package dev.cairn.component.text.bindgen;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Indented lines of Java, and comments that stay comments whatever their text. */
final class SourceWriter {
  private static final int COLUMNS = 100;

  private final StringBuilder text = new StringBuilder();
  private final IntConsumer meter;
  private int depth;
  private boolean atBlockStart = true;

  /** The meter is told the length of each line and comment, and may throw. */
  SourceWriter(IntConsumer meter) {
    this.meter = meter;
  }

  void line(String line) {
    meter.accept(line.length());
    text.append("  ".repeat(depth)).append(line).append('\n');
    atBlockStart = false;
  }

  /** Parts one member from the one before. */
  void gap() {
    text.append(atBlockStart ? "" : "\n");
  }

  void open(String heading) {
    line(heading + " {");
    depth++;
    atBlockStart = true;
  }

  void close() {
    depth--;
    if (atBlockStart) {
      text.setLength(text.length() - 1);
      text.append("}\n");
      atBlockStart = false;
    } else {
      line("}");
    }
  }

  /** Writes a declaration with parameters, one on a line if they do not fit on one. */
  void withParameters(String before, List<String> parameters, String after) {
    String whole = before + "(" + String.join(", ", parameters) + ")" + after;
    if (2 * depth + whole.length() <= COLUMNS || parameters.isEmpty()) {
      line(whole);
      return;
    }
    line(before + "(");
    for (int i = 0; i < parameters.size(); i++) {
      line("    " + parameters.get(i) + (i + 1 < parameters.size() ? "," : ")" + after));
    }
  }

  void javadoc(String comment) {
    javadoc(comment, Map.of());
  }

  /** Writes a comment of WIT's, which is Markdown, with the comments of parameters. */
  void javadoc(String comment, Map<String, String> parameters) {
    List<String> lines = paragraphs(comment);
    String gap = lines.isEmpty() ? null : "";
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      List<String> described = paragraphs(parameter.getValue());
      if (!described.isEmpty() && gap != null) {
        lines.add(gap);
        gap = null;
      }
      for (int i = 0; i < described.size(); i++) {
        lines.add((i == 0 ? "@param " + parameter.getKey() + " " : "    ") + described.get(i));
      }
    }
    if (lines.size() == 1 && 2 * depth + lines.get(0).length() + "/**  */".length() <= COLUMNS) {
      line("/** " + lines.get(0) + " */");
    } else if (!lines.isEmpty()) {
      line("/**");
      lines.forEach(each -> line((" * " + each).stripTrailing()));
      line(" */");
    }
  }

  private List<String> paragraphs(String comment) {
    meter.accept(comment.length());
    List<String> lines = new ArrayList<>();
    boolean afterGap = false;
    for (String raw : comment.split("\n", -1)) {
      String line = raw.strip();
      if (!line.isEmpty()) {
        boolean isItem = line.startsWith("- ") || line.startsWith("* ");
        if (afterGap) {
          lines.add("");
        }
        lines.add((afterGap ? "<p>" : isItem && !lines.isEmpty() ? "<br>" : "") + html(line));
      }
      afterGap = line.isEmpty() && !lines.isEmpty();
    }
    return lines;
  }

  private static String html(String line) {
    StringBuilder out = new StringBuilder();
    String[] parts = line.split("`", -1);
    for (int i = 0; i < parts.length; i++) {
      String part = parts[i];
      if (i % 2 == 0 || i == parts.length - 1 || part.isBlank()) {
        out.append(i % 2 == 0 ? "" : "`").append(escaped(part));
        out.append(i % 2 == 1 && i < parts.length - 1 ? "`" : "");
      } else if (part.matches("[ -~&&[^{}@*\\\\]]+")) {
        out.append("{@code ").append(part).append('}');
      } else {
        out.append("<code>").append(escaped(part)).append("</code>");
      }
    }
    return out.toString();
  }

  /** A backslash could start a Unicode escape, and so end the comment. */
  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      boolean endsComment = c == '/' && out.length() > 0 && out.charAt(out.length() - 1) == '*';
      if (c == '<' || c == '>' || c == '&') {
        out.append(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
      } else if (Character.isISOControl(c) || !Character.isDefined(c)) {
        out.append(' ');
      } else if (c > '~' || c == '@' || c == '\\' || endsComment) {
        out.append("&#").append(c).append(';');
      } else {
        out.append((char) c);
      }
    }
    return out.toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}

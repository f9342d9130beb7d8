package dev.cairn.cli;

import dev.cairn.core.internal.Suggestions;
import dev.cairn.core.study.Anatomy;
import dev.cairn.core.study.FlowChart;
import dev.cairn.core.study.NameQuery;
import dev.cairn.core.study.Region;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The forms of {@code dis} and {@code inspect} that look at a part of a file, in any format. */
final class Study {
  static final String DOT = "dot";

  private static final int CHOICES_SHOWN = 20;

  private final Format format;
  private final Input input;
  private final Invocation invocation;
  private final Anatomy anatomy;
  private final List<Anatomy.Definition> definitions;

  Study(Format format, Input input, Invocation invocation) {
    this.format = format;
    this.input = input;
    this.invocation = invocation;
    anatomy = format.anatomy(input, invocation);
    definitions = anatomy.definitions();
  }

  static boolean wantsDot(Invocation invocation) {
    return DOT.equals(invocation.value(Option.SYNTAX));
  }

  /** Whether {@code inspect} has one of the forms of {@link #inspect}. */
  static boolean isAskedToInspect(Invocation invocation) {
    boolean draws = Page.isHtml(String.valueOf(invocation.value(Option.OUTPUT)));
    boolean lists = invocation.has(Option.STRINGS) || invocation.has(Option.USES);
    if (invocation.has(Option.STRINGS) && invocation.has(Option.USES)) {
      throw new UsageException("give either --strings or --uses");
    }
    if (draws && (lists || invocation.has(Option.JSON))) {
      throw new UsageException(
          "an .html output is a tree map, and takes no --strings, --uses or --json");
    }
    return draws || lists;
  }

  void inspect(Writer out) throws IOException {
    String used = invocation.value(Option.USES);
    if (used != null) {
      listUsers(used, out);
    } else if (invocation.has(Option.STRINGS)) {
      listStrings(out);
    } else {
      drawSizes(out);
    }
  }

  /** {@code dis --only}. */
  void disassemble(String name, Writer out) throws IOException {
    int definition = find(name);
    if (wantsDot(invocation)) {
      FlowChart chart = anatomy.chart(definition);
      if (chart == null) {
        throw new UsageException(name + " has no code of its own; name a function or a method");
      }
      chart.writeDot(definitions.get(definition).name(), out);
    } else {
      StringBuilder text = new StringBuilder();
      anatomy.print(definition, text);
      out.append(text, text.indexOf("\n") == 0 ? 1 : 0, text.length());
    }
  }

  /** The one definition that a name means: as a whole, or else in part. */
  private int find(String name) {
    NameQuery query = new NameQuery(name);
    List<Integer> found = select(i -> query.isExactly("#" + i));
    found = found.isEmpty() ? select(i -> query.isExactly(definitions.get(i).name())) : found;
    found = found.isEmpty() ? select(i -> names(i).stream().anyMatch(query::isExactly)) : found;
    found = found.isEmpty() ? select(i -> names(i).stream().anyMatch(query::matches)) : found;
    if (found.isEmpty()) {
      List<String> known = definitions.stream().map(Anatomy.Definition::name).toList();
      throw new UsageException(
          input.name()
              + " defines no function or class "
              + name
              + Suggestions.didYouMean(name, known));
    }
    if (found.size() > 1) {
      StringBuilder message =
          new StringBuilder(
              name + " could mean several; give a whole name, or one of these marks:");
      for (int i : found.subList(0, Math.min(found.size(), CHOICES_SHOWN))) {
        message
            .append("\n  #")
            .append(i)
            .append("  ")
            .append(Printable.line(definitions.get(i).name()));
      }
      int more = found.size() - CHOICES_SHOWN;
      throw new UsageException(message + (more > 0 ? "\n  and " + more + " more" : ""));
    }
    return found.get(0);
  }

  private List<Integer> select(Predicate<Integer> wanted) {
    return IntStream.range(0, definitions.size()).boxed().filter(wanted).toList();
  }

  private List<String> names(int definition) {
    List<String> names = new ArrayList<>(definitions.get(definition).otherNames());
    names.add(definitions.get(definition).name());
    return names;
  }

  private void listStrings(Writer out) throws IOException {
    List<Anatomy.Text> strings = anatomy.strings();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Anatomy.Text string : strings) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("text", string.text());
      row.put("place", string.place());
      rows.add(row);
    }
    list("strings", rows, strings.stream().map(Anatomy.Text::text).toList(), out);
  }

  private void listUsers(String name, Writer out) throws IOException {
    List<String> users =
        anatomy.users(new NameQuery(name)).stream().map(i -> definitions.get(i).name()).toList();
    list("uses", users, users, out);
    if (users.isEmpty() && !invocation.has(Option.JSON)) {
      invocation.printError(
          Printable.line("no function in " + input.name() + " refers to " + name));
    }
  }

  private void list(String key, List<?> values, List<String> lines, Writer out) throws IOException {
    if (invocation.has(Option.JSON)) {
      Json.write(Map.of(key, values), out);
      return;
    }
    for (String line : lines) {
      out.append(
          Printable.line(line.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t")));
      out.append('\n');
    }
  }

  private void drawSizes(Writer out) throws IOException {
    int size = format.bytecode(input, invocation).length;
    Region whole = new Region(input.fileName());
    anatomy.measure(whole);
    long parts = whole.children().stream().mapToLong(Region::amount).sum();
    whole.add(Math.max(size, parts));
    String note = parts > size ? "when unpacked" : "";
    Page.TREE_MAP.write(whole, note, out);
  }
}

package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Node;
import dev.cairn.wmlscript.markup.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Draws one card as text, and notes what can be done on it. */
final class Screen {
  /** Something to follow. Doing so gives the task to perform, if there is one. */
  record Action(String label, Supplier<@Nullable Element> follow) {}

  /** A longer cell pushes the rest of its own row aside, and no other. */
  private static final int WIDEST_COLUMN = 32;

  /** The elements of HTML that stand on lines of their own, and those that are never shown. */
  private static final Set<String> BLOCKS =
      Set.of(
          "h1 h2 h3 h4 h5 h6 div center ul ol li dl dt dd hr form blockquote caption"
              .split(" ", -1));

  private static final Set<String> UNSEEN = Set.of("script", "style", "title");

  /** What has a number, and what else answers to its label. */
  final List<Action> numbered = new ArrayList<>();

  final List<Action> unnumbered = new ArrayList<>();
  final Card card;

  private final Context context;
  private final Form form;
  private Lines out = new Lines();
  private boolean verbatim;

  /** The open selection with the number of its options so far, and the open form of HTML. */
  private @Nullable Selection selection;

  private int optionsDrawn;
  private @Nullable Element htmlForm;

  Screen(Visit visit, Context context, Form form, int tenths) {
    this.context = context;
    this.form = form;
    String title = Labels.tidy(context.text(visit.card().get("title")));
    if (!title.isEmpty()) {
      out.line("== " + title + " ==");
    }
    children(visit.card());
    out.endLine();
    for (Element button : visit.page().buttons(visit.card())) {
      Element task = button.task();
      if (task != null && task.tag() != Tag.NOOP) {
        out.line(offer(Labels.ofButton(button, context), () -> task));
        unnumbered.add(new Action(button.get("type"), () -> task));
      }
    }
    if (tenths > 0) {
      out.line("(timer: " + tenths / 10 + "." + tenths % 10 + " s)");
    }
    List<String> labels = numbered.stream().map(Action::label).toList();
    this.card = new Card(visit.url(), title, out.toString(), labels, form.values(), tenths);
  }

  private void children(Element parent) {
    for (Node child : parent.children()) {
      node(child);
    }
  }

  private void node(Node node) {
    context.spend(1);
    if (node instanceof Element element) {
      element(element);
    } else if (node instanceof Node.Text text && verbatim) {
      out.verbatim(context.text(text.value()));
    } else if (node instanceof Node.Text text) {
      out.words(context.text(text.value()));
    }
  }

  private void element(Element element) {
    switch (element.tag()) {
      case BR -> out.lineBreak();
      case P, TD -> block(element);
      case PRE -> {
        boolean outer = verbatim;
        verbatim = true;
        block(element);
        verbatim = outer;
      }
      case FIELDSET, OPTGROUP -> {
        String title = Labels.tidy(context.text(element.get("title")));
        out.line(title.isEmpty() ? "" : title + ":");
        block(element);
      }
      case IMG -> {
        String description = Labels.tidy(context.text(element.get("alt")));
        out.control(description.isEmpty() ? "[image]" : "[image: " + description + "]");
      }
      case A, ANCHOR -> link(element);
      case INPUT -> input(element);
      case SELECT -> select(element);
      case OPTION -> option(element);
      case TABLE, TR -> table(element);
      case DO -> {
        // Its text is the button's label, if it has no other.
        if (element.task() == null || element.has("label")) {
          children(element);
        }
      }
      case HEAD, TEMPLATE -> {}
      case FOREIGN -> foreign(element);
      default -> children(element);
    }
  }

  private void block(Element element) {
    out.endLine();
    children(element);
    out.endLine();
  }

  private void foreign(Element element) {
    Element outer = htmlForm;
    if (element.name().equals("form")) {
      htmlForm = element;
    }
    if (BLOCKS.contains(element.name())) {
      block(element);
    } else if (!UNSEEN.contains(element.name())) {
      children(element);
    }
    htmlForm = outer;
  }

  private String offer(String label, Supplier<@Nullable Element> follow) {
    numbered.add(new Action(label, follow));
    return "[" + numbered.size() + "] " + label;
  }

  /** A link that leads nowhere is text. A field inside a link is drawn after it. */
  private void link(Element link) {
    Element task = link.has("href") ? link : link.task();
    if (task == null) {
      children(link);
      return;
    }
    String label = Labels.of(link, context);
    if (label.isEmpty()) {
      label = task.has("href") ? Labels.tidy(context.url(task.get("href"))) : "";
    }
    if (label.isEmpty()) {
      label = task.tag() == Tag.PREV ? "Back" : "OK";
    }
    out.control(offer(label, () -> task));
    link.all(Tag.INPUT).forEach(this::input);
    if (!link.all(Tag.BR).isEmpty()) {
      out.endLine();
    }
  }

  private void input(Element input) {
    String name = input.get("name");
    Element sent = htmlForm;
    if (input.is("type", "submit") && sent != null) {
      String label = input.has("value") ? Labels.tidy(context.text(input.get("value"))) : "Submit";
      out.control(offer(label, sent::submission));
    } else if (!name.isEmpty() && !input.is("type", "hidden")) {
      String value = context.get(name);
      String title = Labels.tidy(context.text(input.get("title")));
      String shown = input.is("type", "password") ? "*".repeat(value.length()) : value;
      out.control(field(name, shown) + (title.isEmpty() ? "" : " (" + title + ")"));
    }
  }

  private static String field(String name, String value) {
    return "[" + name + "=" + value.replace('\n', ' ') + "]";
  }

  private void select(Element select) {
    String title = Labels.tidy(context.text(select.get("title")));
    out.control(title.isEmpty() ? "" : title + ":");
    String name = select.get(select.has("name") ? "name" : "iname");
    if (!name.isEmpty()) {
      out.control(field(name, context.get(name)));
    }
    Selection outer = selection;
    int outerDrawn = optionsDrawn;
    selection = form.selection(select);
    optionsDrawn = 0;
    block(select);
    selection = outer;
    optionsDrawn = outerDrawn;
  }

  /** An option gets a number if it is a link, or if no variable could choose it. */
  @SuppressWarnings("ReferenceEquality") // An element is equal only to itself.
  private void option(Element option) {
    Selection open = selection;
    while (open != null
        && optionsDrawn < open.options.size()
        && open.options.get(optionsDrawn) != option) {
      optionsDrawn++;
    }
    if (open == null || optionsDrawn == open.options.size()) {
      block(option);
      return;
    }
    int index = optionsDrawn++;
    String label = open.label(index);
    String value = open.value(index);
    String text = label;
    if (open.task(index) != null || !(open.select.has("name") || open.select.has("iname"))) {
      text = offer(label, () -> open.pick(index));
    } else {
      unnumbered.add(new Action(label, () -> open.pick(index)));
    }
    String mark = open.isChosen(index) ? (open.multiple ? "x" : "*") : " ";
    boolean showsValue = open.select.has("name") && !value.equals(label) && !value.isEmpty();
    out.line("  (" + mark + ") " + text + (showsValue ? " = " + Labels.tidy(value) : ""));
  }

  private void table(Element table) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>());
    cells(table, rows);
    List<Integer> widths = new ArrayList<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        if (i == widths.size()) {
          widths.add(0);
        }
        widths.set(i, Math.max(widths.get(i), Math.min(row.get(i).length(), WIDEST_COLUMN)));
      }
    }
    String title = Labels.tidy(context.text(table.get("title")));
    out.line(title.isEmpty() ? "" : title + ":");
    String alignments = table.get("align").toUpperCase(Locale.ROOT);
    for (List<String> row : rows) {
      List<String> padded = new ArrayList<>();
      for (int i = 0; i < row.size(); i++) {
        int room = Math.max(0, widths.get(i) - row.get(i).length());
        int before =
            alignments.startsWith("R", i) ? room : alignments.startsWith("C", i) ? room / 2 : 0;
        padded.add(" ".repeat(before) + row.get(i) + " ".repeat(room - before));
      }
      String line = String.join(" | ", padded).stripTrailing();
      context.spend(line.length());
      out.line(line);
    }
  }

  /** Whatever stands in a row is a cell, so that nothing is lost. */
  private void cells(Element parent, List<List<String>> rows) {
    for (Node child : parent.children()) {
      if (child instanceof Element inner
          && (inner.tag() == Tag.TR || inner.name().matches("thead|tbody|tfoot"))) {
        rows.add(new ArrayList<>());
        cells(inner, rows);
        rows.add(new ArrayList<>());
        continue;
      }
      Lines outer = out;
      out = new Lines();
      node(child);
      String cell = out.toString().replace('\n', ' ').strip();
      out = outer;
      if (!cell.isEmpty() || (child instanceof Element element && element.tag() == Tag.TD)) {
        rows.get(rows.size() - 1).add(cell);
      }
    }
  }
}

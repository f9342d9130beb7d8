package dev.cairn.wmlscript.markup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a tree of tags that need not balance. It first pairs each end tag with a start tag. An
 * element that has its end tag holds whatever stands before that. One that has none ends at the
 * first thing that WML does not let it hold.
 */
final class TreeBuilder {
  static final int MAX_DEPTH = 256;

  private sealed interface Event {}

  private record Content(Node.Text text) implements Event {}

  private record End(Start start, int at) implements Event {}

  private static final class Start implements Event {
    final Element element;
    boolean empty;
    boolean paired;
    boolean open;

    Start(Element element) {
      this.element = element;
    }
  }

  private final Faults faults;
  private final List<Event> events = new ArrayList<>();
  private final Deque<Start> open = new ArrayDeque<>();
  private Map<String, Deque<Start>> unpaired = new HashMap<>();
  private @Nullable Start deck;
  private @Nullable Start card;

  TreeBuilder(Faults faults) {
    this.faults = faults;
  }

  void start(Element element, boolean empty) {
    Start start = new Start(element);
    start.empty = empty;
    start.paired = empty;
    events.add(start);
    if (element.tag() == Tag.WML) {
      deck = start;
    } else if (element.tag() == Tag.CARD) {
      // No end tag reaches back into an earlier card.
      unpaired = new HashMap<>();
      card = empty ? null : start;
    } else if (!empty) {
      unpaired.computeIfAbsent(element.name(), name -> new ArrayDeque<>(2)).push(start);
    }
  }

  void end(String name, int at) {
    Deque<Start> waiting = unpaired.get(name);
    Start start = waiting == null ? null : waiting.poll();
    if (name.equals("wml") || name.equals("card")) {
      start = name.equals("wml") ? deck : card;
    }
    if (name.equals("br") && (start == null || !isLast(start))) {
      faults.add(at, "</br> closes nothing; a line break is <br/>");
      start(new Element(name, at), true);
    } else if (start == null || start.paired) {
      faults.add(at, "</" + name + "> closes nothing");
    } else {
      start.paired = true;
      events.add(new End(start, at));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A start tag is equal only to itself.
  private boolean isLast(Start start) {
    return events.get(events.size() - 1) == start;
  }

  void text(String text, int at) {
    if (!text.isEmpty()) {
      events.add(new Content(new Node.Text(text, at)));
    }
  }

  /** Returns the {@code wml} element, which has at least one card. */
  Element build() {
    Element file = new Element("", 0);
    for (Event event : events) {
      if (event instanceof Start start) {
        place(start, file);
      } else if (event instanceof End end) {
        close(end);
      } else if (event instanceof Content content) {
        while (!content.text().isBlank() && innermostIsUnpaired() && !takesText(innermost())) {
          pop();
        }
        parent(file).children.add(content.text());
      }
    }
    return new Outline(faults).deckOf(file);
  }

  private void place(Start start, Element file) {
    Element element = start.element;
    Tag tag = element.tag();
    if (!start.paired) {
      boolean neverHolds = tag.isEmpty() || element.name().equals("hr");
      faults.add(element.at(), element + " is not closed" + (neverHolds ? "; end it with />" : ""));
    }
    if (tag == Tag.CARD) {
      while (!open.isEmpty() && innermost() != Tag.WML) {
        if (innermost() == Tag.CARD && open.getFirst().paired) {
          faults.add(element.at(), "<card> cannot stand in <card>");
        }
        pop();
      }
    }
    while (tag != Tag.FOREIGN && innermostIsUnpaired() && !takes(innermost(), tag)) {
      pop();
    }
    parent(file).children.add(element);
    // Left open, a style or foreign element would only deepen the tree.
    boolean idle = !start.paired && (tag.isStyle() || tag == Tag.FOREIGN);
    if (!start.empty && !tag.isEmpty() && !idle) {
      if (open.size() == MAX_DEPTH) {
        throw faults.tooLarge(element.at(), "elements nest past the limit of " + MAX_DEPTH);
      }
      start.open = true;
      open.push(start);
    }
  }

  private static boolean takes(Tag parent, Tag child) {
    return switch (parent) {
      case WML, CARD -> true;
      case A -> child.isStyle() || child == Tag.IMG;
      default -> parent.holds(child) || (parent.holdsText() && child.isStyle());
    };
  }

  private static boolean takesText(Tag parent) {
    return parent.holdsText() || parent == Tag.CARD || parent == Tag.WML;
  }

  private void close(End end) {
    while (end.start().open) {
      Start inner = pop();
      if (inner.paired && end.start().open) {
        faults.add(end.at(), end.start().element + " ends before the " + inner.element + " in it");
      }
    }
  }

  private Start pop() {
    Start start = open.pop();
    start.open = false;
    return start;
  }

  private boolean innermostIsUnpaired() {
    return !open.isEmpty() && !open.getFirst().paired;
  }

  private Tag innermost() {
    return open.getFirst().element.tag();
  }

  private Element parent(Element file) {
    return open.isEmpty() ? file : open.getFirst().element;
  }
}

package dev.cairn.wmlscript.deck;

import java.util.ArrayDeque;
import java.util.Deque;

/** The current card, and those that led to it. The oldest are forgotten, as on a phone. */
final class History {
  private static final int MOST_CARDS = 1000;

  /** An entry keeps its deck in memory, so the sizes of the decks are bounded too. */
  private static final int MOST_BYTES = 16 << 20;

  private final Deque<Visit> earlier = new ArrayDeque<>();
  private Visit current;

  /** The bytes of the deck of each entry whose successor is in another deck. */
  private long bytes;

  History(Visit first) {
    this.current = first;
  }

  Visit current() {
    return current;
  }

  void push(Visit next) {
    bytes += weight(current, next);
    earlier.addLast(current);
    current = next;
    while (earlier.size() > MOST_CARDS || bytes > MOST_BYTES) {
      Visit oldest = earlier.removeFirst();
      bytes -= weight(oldest, earlier.isEmpty() ? current : earlier.getFirst());
    }
  }

  /** Goes back, if there is anywhere to go. */
  boolean pop() {
    if (earlier.isEmpty()) {
      return false;
    }
    bytes -= weight(earlier.getLast(), current);
    current = earlier.removeLast();
    return true;
  }

  void forget() {
    earlier.clear();
    bytes = 0;
  }

  private static int weight(Visit visit, Visit successor) {
    return visit.page().equals(successor.page()) ? 0 : visit.page().document.size();
  }
}

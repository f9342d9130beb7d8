package dev.cairn.wasm.text.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Orders a flow graph so that every jump goes forward, or to the head of a loop around it.
 *
 * <p>Each strongly connected component is a loop. Without its head it falls apart into the next
 * level of components. A component with several entries is irreducible: it gets a new head, which
 * dispatches to them.
 */
final class LoopFinder {
  /**
   * Each level searches its nodes anew. To keep the work linear, a loop this deep dispatches to all
   * its nodes, and so has no loops inside.
   */
  private static final int DEEPEST = 100;

  /** Makes the nodes of a dispatch loop. */
  interface Dispatch {
    /** A node that jumps to the entry that was chosen. */
    Label head(List<Label> entries);

    /** A node that chooses an entry, and goes to the head. */
    Label chooser(int entry, Label head);
  }

  private record Level(List<Label> nodes, List<Label> ordered, int depth) {}

  private final Dispatch dispatch;

  private final Deque<Level> levels = new ArrayDeque<>();

  LoopFinder(Dispatch dispatch) {
    this.dispatch = dispatch;
  }

  /** The outermost nodes in order. The first node must reach all, and none may jump to it. */
  List<Label> order(List<Label> nodes) {
    List<Label> ordered = new ArrayList<>();
    levels.push(new Level(nodes, ordered, 0));
    while (!levels.isEmpty()) {
      Level level = levels.pop();
      for (List<Label> component : components(level.nodes())) {
        Label first = component.get(0);
        if (component.size() > 1
            || first.outgoing.stream().anyMatch(jump -> jump.target == first)) {
          addLoop(component, level);
        } else {
          level.ordered().add(first);
        }
      }
    }
    return ordered;
  }

  private void addLoop(List<Label> component, Level level) {

    component.forEach(node -> node.set = component);
    List<Label> entries = new ArrayList<>();
    for (Label node : component) {
      if (level.depth() == DEEPEST
          || node.incoming.stream().anyMatch(jump -> !comesFrom(jump, component))) {
        entries.add(node);
      }
    }
    List<Label> body = new ArrayList<>(component);
    Label head = entries.get(0);
    if (entries.size() == 1) {
      body.remove(head);
    } else {
      head = addDispatch(entries, component, level.ordered(), body);
    }
    head.loop = new ArrayList<>();
    level.ordered().add(head);
    levels.push(new Level(body, head.loop, level.depth() + 1));
  }

  private static boolean comesFrom(Jump jump, List<Label> component) {
    return jump.source != null && jump.source.set == component;
  }

  /**
   * Jumps from outside and from inside get a chooser each, so that the head is the only way into
   * the loop.
   */
  private Label addDispatch(
      List<Label> entries, List<Label> component, List<Label> before, List<Label> body) {
    List<List<Jump>> arrivals = new ArrayList<>();
    for (Label entry : entries) {
      arrivals.add(List.copyOf(entry.incoming));
      entry.incoming.clear();
    }
    Label head = dispatch.head(entries);
    for (int i = 0; i < entries.size(); i++) {

      List<Jump> jumps = arrivals.get(i);
      redirect(
          jumps.stream().filter(jump -> !comesFrom(jump, component)).toList(), i, head, before);
      redirect(jumps.stream().filter(jump -> comesFrom(jump, component)).toList(), i, head, body);
    }
    return head;
  }

  private void redirect(List<Jump> jumps, int entry, Label head, List<Label> nodes) {
    if (!jumps.isEmpty()) {
      Label chooser = dispatch.chooser(entry, head);
      jumps.forEach(jump -> jump.target = chooser);
      chooser.incoming.addAll(jumps);
      nodes.add(chooser);
    }
  }

  /**
   * Tarjan's algorithm, without recursion. Searching from the last node to the first gives the
   * components in the order of the text wherever the jumps allow that.
   */
  private static List<List<Label>> components(List<Label> nodes) {
    for (Label node : nodes) {
      node.set = nodes;
      node.visitNumber = 0;
      node.nextEdge = 0;
    }
    List<List<Label>> components = new ArrayList<>();
    Deque<Label> path = new ArrayDeque<>();
    Deque<Label> unassigned = new ArrayDeque<>();
    int visits = 0;
    for (int root = nodes.size() - 1; root >= 0; root--) {
      if (nodes.get(root).visitNumber == 0) {
        path.push(nodes.get(root));
      }
      while (!path.isEmpty()) {
        Label node = path.element();
        if (node.visitNumber == 0) {
          node.visitNumber = ++visits;
          node.lowLink = visits;
          unassigned.push(node);
        }
        if (node.nextEdge == node.outgoing.size()) {
          if (path.pop().lowLink == node.visitNumber) {
            components.add(takeComponent(node, unassigned));
          }
        } else if (!(node.outgoing.get(node.nextEdge).target instanceof Label next)
            || next.set != nodes) {
          node.nextEdge++;
        } else if (next.visitNumber == 0) {
          path.push(next);
        } else {
          node.lowLink = Math.min(node.lowLink, next.lowLink);
          node.nextEdge++;
        }
      }
    }
    Collections.reverse(components);
    return components;
  }

  private static List<Label> takeComponent(Label root, Deque<Label> unassigned) {
    List<Label> component = new ArrayList<>();
    while (root.set != null) {
      Label node = unassigned.pop();
      node.set = null;
      component.add(node);
    }
    component.sort(Comparator.comparingInt(node -> node.firstStep));
    return component;
  }
}

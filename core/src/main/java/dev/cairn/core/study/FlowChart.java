package dev.cairn.core.study;

import dev.cairn.core.internal.IntList;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A function's instructions and branches, which it joins into blocks and writes for Graphviz. An
 * instruction is known by a position of the format's choice. A position that has none is the exit.
 */
public final class FlowChart {
  /** In place of the next position: control does not go on. */
  public static final int STOPS = Integer.MIN_VALUE;

  private static final int LONGEST_LINE = 100;
  private static final int LONGEST_LABEL = 24;

  private record Edge(int to, String label, boolean isHandler) {}

  private final Map<Integer, Integer> indices = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final IntList nexts = new IntList();
  private final Map<Integer, List<Edge>> branches = new HashMap<>();

  /** Adds an instruction after the last. {@code next} is where it goes if it does not branch. */
  public void add(int position, String text, int next) {
    indices.put(position, texts.size());
    texts.add(text);
    nexts.add(next);
  }

  public void branch(int from, int to, String label) {
    branches.computeIfAbsent(from, unused -> new ArrayList<>()).add(new Edge(to, label, false));
  }

  /** Notes that the code from a position on has a handler of exceptions. */
  public void handler(int from, int to, String label) {
    branches.computeIfAbsent(from, unused -> new ArrayList<>()).add(new Edge(to, label, true));
  }

  private int index(int position) {
    return indices.getOrDefault(position, texts.size());
  }

  public void writeDot(String title, Appendable out) throws IOException {
    int count = texts.size();
    Map<Integer, List<Edge>> edges = new HashMap<>();
    branches.forEach((position, list) -> edges.put(index(position), list));
    BitSet starts = new BitSet();
    starts.set(count);
    for (int i = 0; i < count; i++) {
      int next = nexts.get(i) == STOPS ? -1 : index(nexts.get(i));
      if (next != i + 1 || edges.containsKey(i)) {
        starts.set(i + 1);
        starts.set(Math.max(0, next));
      }
      edges.getOrDefault(i, List.of()).forEach(edge -> starts.set(index(edge.to)));
    }
    out.append("digraph \"").append(escape(title, LONGEST_LINE)).append("\" {\n");
    out.append("  label=\"").append(escape(title, LONGEST_LINE)).append("\"; labelloc=t;\n");
    out.append("  graph [fontname=\"Helvetica\"];\n");
    out.append("  node [shape=box, fontname=\"Courier\", fontsize=10];\n");
    out.append("  edge [fontname=\"Helvetica\", fontsize=9];\n");
    boolean exits = false;
    for (int start = 0, end; start < count; start = end) {
      end = starts.nextSetBit(start + 1);
      out.append("  b" + start + " [label=");
      // Graphviz has a limit on one quoted string, but none on a sum of them.
      for (int i = start; i < end; i++) {
        out.append(i > start ? "\n    + \"" : "\"").append(escape(texts.get(i), LONGEST_LINE));
        out.append("\\l\"");
      }
      out.append("];\n");
      List<Edge> leaving = new ArrayList<>(edges.getOrDefault(end - 1, List.of()));
      if (nexts.get(end - 1) != STOPS) {
        leaving.add(new Edge(nexts.get(end - 1), "", false));
      }
      for (Edge edge : merged(leaving)) {
        exits |= index(edge.to) == count;
        out.append("  b" + start + " -> b" + index(edge.to)).append(attributes(edge)).append(";\n");
      }
    }
    out.append(exits ? "  b" + count + " [label=\"end\", shape=oval];\n}\n" : "}\n");
  }

  /** One edge for each target, since a switch may have thousands of cases that lead to one. */
  private List<Edge> merged(List<Edge> edges) {
    Map<Integer, Edge> byTarget = new LinkedHashMap<>();
    for (Edge edge : edges) {
      byTarget.merge(
          2 * index(edge.to) + (edge.isHandler ? 1 : 0),
          edge,
          (first, second) ->
              first.label.length() > LONGEST_LABEL || second.label.isEmpty()
                  ? first
                  : new Edge(first.to, first.label + ", " + second.label, first.isHandler));
    }
    return List.copyOf(byTarget.values());
  }

  private static String attributes(Edge edge) {
    String style = edge.isHandler ? ", style=dashed" : "";
    return edge.label.isEmpty()
        ? ""
        : " [label=\"" + escape(edge.label, LONGEST_LABEL) + "\"" + style + "]";
  }

  private static String escape(String text, int longest) {
    String shown = text.length() > longest ? text.substring(0, longest) + "..." : text;
    return Printable.line(shown).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}

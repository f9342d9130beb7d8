package dev.cairn.jvm;

import org.jspecify.annotations.Nullable;

/**
 * Chooses how one method is split. Sizes are estimates until the code is written, so a plan that
 * turns out too large is tightened and tried again; the last one gives each block its own method.
 */
final class MethodPlan {
  private static final int OUTLINING_ATTEMPTS = 3;

  final FlowGraph graph;
  private final Budget budget;
  private int attempt;

  // Found when the first attempt needs them, and kept for the others.
  private @Nullable Frequencies frequencies;
  private int @Nullable [] dominators;
  private @Nullable Liveness liveness;

  MethodPlan(Code code, Budget budget) {
    this.graph = new FlowGraph(code);
    this.budget = budget;
  }

  /** The pieces, or null if the method stays whole. */
  @Nullable Split split() {
    boolean small = graph.weight <= budget.limit();
    // A final field can be set only by the initialiser itself, so that stays whole if it can.
    boolean isWholeInitialiser =
        graph.code.name.equals("<clinit>") && graph.weight <= Budget.HUGE_METHOD;
    if (((small || isWholeInitialiser) && attempt == 0) || graph.code.name.equals("<init>")) {
      return null;
    }
    if (frequencies == null) {
      frequencies = new Frequencies(graph);
      dominators = Dominators.of(graph);
    }
    Piece[] pieces = null;
    if (attempt < OUTLINING_ATTEMPTS && dominators != null) {
      int limit = budget.limit() * (OUTLINING_ATTEMPTS + 1 - attempt) / (OUTLINING_ATTEMPTS + 1);
      pieces = Outliner.split(graph, frequencies, dominators, budget.goal(), limit);
    }
    if (pieces == null) {
      attempt = Math.max(attempt, OUTLINING_ATTEMPTS);
      pieces = Chunker.split(graph, chunkLimit());
    } else if (pieces[0].children.isEmpty() && attempt == 0) {
      return null;
    }
    if (liveness == null) {
      liveness = new Liveness(graph);
    }
    return new Split(graph, frequencies, liveness, pieces);
  }

  private int chunkLimit() {
    return budget.limit() >> (attempt - OUTLINING_ATTEMPTS);
  }

  void tighten() {
    if (attempt >= OUTLINING_ATTEMPTS && chunkLimit() == 0) {
      throw new IllegalStateException("one statement of " + graph.code.name + " exceeds a method");
    }
    attempt++;
  }
}

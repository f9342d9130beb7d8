package dev.cairn.wasm.compiler.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.text.Wasmin;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random graphs of flat labels take the same path as a direct walk of the graph. */
class FlatLabelGraphTest {
  private static final int GRAPHS = Integer.getInteger("cairn.graphs", 400);
  private static final int STEPS = 1000;

  private enum Exit {
    FALL,
    JUMP,
    BRANCH,
    BRANCH_IN_IF,
    TABLE,
    RETURN
  }

  /** {@code opens} starts a structured block around this node, and {@code closes} ends one. */
  private record Node(Exit exit, int[] targets, String opens, boolean closes) {}

  @Test
  void randomGraphsFollowTheirEdges() {
    int withDispatch = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      List<Node> graph = graph(new Random(seed));
      String text = text(graph);
      byte[] module = Wasmin.assemble(text);
      withDispatch += Wasmin.disassemble(module).contains(", I v2") ? 1 : 0;
      WasmFunction walk = Wasmin.load(text).instantiate().function("walk");
      for (int start = 0; start < 6; start++) {
        assertThat(walk.call(start))
            .as("seed %d%n%s", seed, text)
            .containsExactly(walk(graph, start));
      }
    }
    assertThat(withDispatch).as("irreducible graphs").isBetween(GRAPHS / 20, GRAPHS * 19 / 20);
  }

  @Test
  void loopsMayNestToAnyDepth() {
    List<Node> graph = new ArrayList<>(List.of(new Node(Exit.FALL, new int[3], "", false)));
    for (int i = 1; i < 130; i++) {
      int[] targets = {i - 1, i + 1, i + 1};
      graph.add(new Node(Exit.TABLE, targets, "", false));
    }
    graph.add(new Node(Exit.FALL, new int[3], "", false));
    WasmFunction walk = Wasmin.load(text(graph)).instantiate().function("walk");
    for (int start = 0; start < 6; start++) {
      assertThat(walk.call(start)).containsExactly(walk(graph, start));
    }
  }

  private static List<Node> graph(Random random) {
    int size = 1 + random.nextInt(14);
    boolean nested = random.nextBoolean();
    List<Node> graph = new ArrayList<>();
    int open = 0;
    for (int i = 0; i < size; i++) {
      Exit exit = Exit.values()[random.nextInt(random.nextInt(4) == 0 ? 6 : 5)];
      String opens =
          nested && random.nextInt(3) == 0 ? (random.nextBoolean() ? "block" : "loop") : "";
      open += opens.isEmpty() ? 0 : 1;
      boolean closes = open > 0 && random.nextBoolean();
      open -= closes ? 1 : 0;
      graph.add(new Node(exit, random.ints(3, 0, size).toArray(), opens, closes));
    }
    return graph;
  }

  private static int walk(List<Node> graph, int start) {
    int hash = start;
    for (int at = 0, steps = 0; at < graph.size() && ++steps != STEPS; ) {
      Node node = graph.get(at);
      hash = hash * 1_000_003 + at + 1;
      int choice = hash >>> 9 & 3;
      at =
          switch (node.exit()) {
            case FALL -> at + 1;
            case JUMP -> node.targets()[0];
            case BRANCH, BRANCH_IN_IF -> choice != 0 ? node.targets()[0] : at + 1;
            case TABLE -> node.targets()[Math.min(choice, 2)];
            case RETURN -> graph.size();
          };
    }
    return hash;
  }

  private static String text(List<Node> graph) {
    StringBuilder text = new StringBuilder(".func export I walk(I hash) I steps\n");
    int open = 0;
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.get(i);
      open += (node.opens().isEmpty() ? 0 : 1) - (node.closes() ? 1 : 0);
      String visit =
          "local.get $steps; i8.const 1; i32.add; local.tee $steps; i16.const "
              + STEPS
              + "; i32.eq; "
              + "if; local.get $hash; return; end; "
              + "local.get $hash; i32.const 1000003; i32.mul; i32.const "
              + (i + 1)
              + "; i32.add; local.set $hash; ";
      String lines =
          node.opens()
              + "; n"
              + i
              + ":; "
              + visit
              + exit(node)
              + (node.closes() ? "; end; " : "; ");
      text.append(lines.replace("; ", "\n"));
    }
    return text + "end\n".repeat(open) + "local.get $hash\n.end\n";
  }

  private static String exit(Node node) {
    String choice = "local.get $hash; i8.const 9; i32.shr_u; i8.const 3; i32.and; ";
    String first = "$n" + node.targets()[0];
    return switch (node.exit()) {
      case FALL -> "nop";
      case JUMP -> "br " + first;
      case BRANCH -> choice + "br_if " + first;
      case BRANCH_IN_IF -> choice + "if; br " + first + "; end";
      case TABLE ->
          choice + "br_table " + first + " $n" + node.targets()[1] + " $n" + node.targets()[2];
      case RETURN -> "local.get $hash; return";
    };
  }
}

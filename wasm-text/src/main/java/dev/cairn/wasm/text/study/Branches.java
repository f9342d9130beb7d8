package dev.cairn.wasm.text.study;

import dev.cairn.core.internal.IntList;
import dev.cairn.core.study.FlowChart;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import java.util.List;

/** Finds where structured control leads. An instruction's position is its number. */
final class Branches {
  private final CodeReader in;
  private final int count;
  private final Opcode[] opcodes;

  /** For an instruction that opens a block or one of its arms: the one that ends the block. */
  private final int[] ends;

  /** The blocks that are open, by the instructions that opened them. */
  private final IntList open = new IntList();

  private final FlowChart chart = new FlowChart();

  private Branches(CodeReader in, int count) {
    this.in = in;
    this.count = count;
    opcodes = new Opcode[count];
    ends = new int[count];
  }

  /** Charts a valid function, given the text of each instruction but its last {@code end}. */
  static FlowChart chart(CodeReader code, List<String> texts) {
    Branches branches = new Branches(code, texts.size());
    int start = code.position();
    branches.findEnds();
    code.seek(start);
    for (int i = 0; i < texts.size(); i++) {
      branches.add(i, code.next(), texts.get(i));
    }
    return branches.chart;
  }

  private void findEnds() {
    for (int i = 0; i < count; i++) {
      opcodes[i] = in.next();
    }
    for (int i = count - 1; i >= 0; i--) {
      if (opcodes[i].closesBlock()) {
        open.add(i);
      } else if (startsArm(i)) {
        ends[i] = open.last();
      } else if (opcodes[i].opensBlock()) {
        ends[i] = open.removeLast();
      }
    }
  }

  private void add(int at, Opcode opcode, String text) {
    if (opcode.closesBlock()) {
      int opener = open.removeLast();
      if (opcodes[opener] == Opcode.IF) {
        chart.branch(opener, at, "false");
      }
    }
    if (opcode == Opcode.ELSE) {
      chart.branch(open.last(), at, "false");
      // The condition now has its second way, so that the end need not give it one.
      opcodes[open.last()] = Opcode.BLOCK;
    } else if (startsArm(at)) {
      chart.handler(open.last(), at, "catch");
    }
    switch (opcode.immediate()) {
      case LABEL, CAST_BRANCH -> {
        if (opcode != Opcode.RETHROW && opcode != Opcode.DELEGATE) {
          chart.branch(at, target(in.index()), opcode == Opcode.BR ? "" : "taken");
        }
      }
      case LABEL_TABLE -> {
        for (int i = 0; i < in.count(); i++) {
          chart.branch(at, target(in.target(i)), Integer.toString(i));
        }
        chart.branch(at, target(in.index()), "default");
      }
      case TRY_TABLE -> {
        for (int i = 0; i < in.count(); i++) {
          chart.handler(at, target(in.catchLabel(i)), "catch");
        }
      }
      default -> {}
    }
    if (opcode.opensBlock()) {
      open.add(at);
    }
    chart.add(
        at, text, stops(opcode) ? FlowChart.STOPS : startsArm(at + 1) ? ends[at + 1] : at + 1);
  }

  private int target(int depth) {
    if (depth == open.size()) {
      return count;
    }
    int opener = open.get(open.size() - 1 - depth);
    return opcodes[opener] == Opcode.LOOP ? opener : ends[opener];
  }

  private boolean startsArm(int at) {
    return at < count && opcodes[at].startsArm();
  }

  private static boolean stops(Opcode opcode) {
    return switch (opcode) {
      case BR,
          BR_TABLE,
          RETURN,
          UNREACHABLE,
          THROW,
          THROW_REF,
          RETHROW,
          RETURN_CALL,
          RETURN_CALL_INDIRECT,
          RETURN_CALL_REF ->
          true;
      default -> false;
    };
  }
}

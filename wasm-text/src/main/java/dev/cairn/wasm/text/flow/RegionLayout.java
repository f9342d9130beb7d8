package dev.cairn.wasm.text.flow;

import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.Signature;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one region's labels into blocks and loops. A forward jump leaves a block that ends just
 * before its label; a backward jump continues a loop that starts at its label.
 */
final class RegionLayout implements LoopFinder.Dispatch {
  private static final String EMPTY_AT_LABEL = "an empty operand stack at a label";

  private final FlatBody body;
  private final Region region;
  private final ModuleBuilder module;
  private final IntSupplier selector;
  private final List<Label> nodes = new ArrayList<>();
  private final Target exit = new Target();
  private final List<Step> steps = new ArrayList<>();

  RegionLayout(FlatBody body, Region region, ModuleBuilder module, IntSupplier selector) {
    this.body = body;
    this.region = region;
    this.module = module;
    this.selector = selector;
  }

  List<Step> build() {
    buildGraph();
    List<Label> live = markReachable();
    List<Label> outermost = new LoopFinder(this).order(live);
    walk(outermost, new Numbering());
    Label last = nodes.get(nodes.size() - 1);
    boolean endsInPlace =
        live.size() == nodes.size()
            && last.loop == null
            && outermost.get(outermost.size() - 1) == last;
    boolean needsExit = region.running && !endsInPlace;
    if (needsExit) {
      last.onward = new Jump(exit, region.endPosition);
      open(Opcode.BLOCK, region.type, exit);
    } else if (!endsInPlace) {
      // Dead code may have pushed the results, which no block of ours expects.
      last.code.add(unreachable());
    }
    openBlocks(outermost, new Signature(region.type.params(), List.of()));
    walk(outermost, new Writing());
    nodes.stream().filter(node -> !node.reachable).forEach(this::writeUnreachable);
    if (!endsInPlace) {
      steps.add(unreachable());
    }
    if (needsExit) {
      close();
    }
    return steps;
  }

  private Step unreachable() {
    return encode(region.endPosition, out -> out.opcode(Opcode.UNREACHABLE));
  }

  private void buildGraph() {
    Label entry = new Label();
    entry.firstStep = region.firstStep;
    nodes.add(entry);
    nodes.addAll(region.labels);
    int nextJump = 0;
    for (int i = 0; i < nodes.size(); i++) {
      Label node = nodes.get(i);
      Label next = i + 1 < nodes.size() ? nodes.get(i + 1) : null;
      int end = next == null ? region.endStep : next.firstStep;
      node.code.add(new Step.Range(node.firstStep, end));
      for (; nextJump < region.jumps.size() && region.jumps.get(nextJump) < end; nextJump++) {
        node.outgoing.add((Jump) body.steps.get(region.jumps.get(nextJump)));
      }
      if (next == null) {
        int results = region.type.results().size();
        node.code.add(new StackCheck(region.endPosition).allow(results, "the results alone"));
      } else {
        node.code.add(new StackCheck(next.position).allow(0, EMPTY_AT_LABEL));
        if (next.fallenInto) {
          node.onward = new Jump(next, next.position);
          node.outgoing.add(node.onward);
        }
      }
    }
  }

  private List<Label> markReachable() {
    Deque<Label> found = new ArrayDeque<>(List.of(nodes.get(0)));
    nodes.get(0).reachable = true;
    while (!found.isEmpty()) {
      Label node = found.pop();
      for (Jump jump : node.outgoing) {
        Label target = connect(node, jump);
        if (!target.reachable) {
          target.reachable = true;
          found.push(target);
        }
      }
    }
    return nodes.stream().filter(node -> node.reachable).toList();
  }

  private static Label connect(Label source, Jump jump) {
    Label target = (Label) jump.target;
    jump.source = source;
    target.incoming.add(jump);
    return target;
  }

  private Jump addJump(Label source, Label target) {
    Jump jump = new Jump(target, region.position);
    source.outgoing.add(jump);
    connect(source, jump);
    return jump;
  }

  @Override
  public Label head(List<Label> entries) {
    Label head = new Label();
    head.code.add(
        encode(
            region.position,
            out -> {
              out.opcode(Opcode.LOCAL_GET, selector.getAsInt());
              out.opcode(Opcode.BR_TABLE, entries.size() - 1);
            }));
    entries.forEach(entry -> head.code.add(addJump(head, entry)));
    return head;
  }

  @Override
  public Label chooser(int entry, Label head) {
    Label chooser = new Label();
    chooser.firstStep = region.endStep;
    chooser.code.add(
        encode(
            region.position,
            out -> {
              out.constant(false, entry);
              out.opcode(Opcode.LOCAL_SET, selector.getAsInt());
            }));
    chooser.onward = addJump(chooser, head);
    return chooser;
  }

  private interface Visitor {
    void node(Label node);

    default void loopEnd() {}
  }

  /** Visits the nodes in the order in which they are written. */
  private static void walk(List<Label> outermost, Visitor visitor) {
    Deque<Iterator<Label>> levels = new ArrayDeque<>(List.of(outermost.iterator()));
    while (levels.size() > 1 || levels.element().hasNext()) {
      if (levels.element().hasNext()) {
        Label node = levels.element().next();
        visitor.node(node);
        if (node.loop != null) {
          levels.push(node.loop.iterator());
        }
      } else {
        levels.pop();
        visitor.loopEnd();
      }
    }
  }

  /** Numbers the nodes, and drops each jump that goes just where control would fall anyway. */
  private static final class Numbering implements Visitor {
    private @Nullable Label previous;

    @Override
    public void node(Label node) {
      if (previous != null) {
        node.order = previous.order + 1;
        if (previous.onward != null && previous.onward.target == node) {
          node.incoming.remove(previous.onward);
          previous.onward = null;
        }
      }
      previous = node;
    }
  }

  private final class Writing implements Visitor {
    @Override
    public void node(Label node) {
      if (needsBlock(node)) {
        close();
      }
      if (node.loop != null) {
        open(Opcode.LOOP, Signature.EMPTY, node);
        openBlocks(node.loop, Signature.EMPTY);
      }
      writeCode(node);
    }

    @Override
    public void loopEnd() {
      close();
    }
  }

  private static boolean needsBlock(Label node) {
    return node.incoming.stream()
        .anyMatch(jump -> jump.source != null && jump.source.order < node.order);
  }

  private void openBlocks(List<Label> level, Signature type) {
    for (int i = level.size() - 1; i >= 0; i--) {
      if (needsBlock(level.get(i))) {
        open(Opcode.BLOCK, type, level.get(i));
      }
    }
  }

  private void writeCode(Label node) {
    steps.addAll(node.code);
    if (node.onward != null) {
      steps.add(encode(node.onward.position, out -> out.opcode(Opcode.BR)));
      steps.add(node.onward);
    }
  }

  /** Code that nothing reaches is still checked. Its jumps must not shape the loops. */
  private void writeUnreachable(Label node) {
    node.outgoing.forEach(jump -> jump.target = node);
    open(Opcode.BLOCK, Signature.EMPTY, node);
    writeCode(node);
    close();
  }

  private void open(Opcode opcode, Signature type, Target target) {
    steps.add(
        encode(
            region.position,
            out -> {
              out.opcode(opcode);
              module.types().writeBlockType(type, out, region.position);
            }));
    steps.add(new Step.Enter(target));
  }

  private void close() {
    steps.add(new Step.Leave());
    steps.add(encode(region.endPosition, out -> out.opcode(Opcode.END)));
  }

  private Step encode(int position, Consumer<Fragment> writer) {
    int start = body.code.size();
    body.code.mark(position);
    writer.accept(body.code);
    return new Step.Code(start, body.code.size());
  }
}

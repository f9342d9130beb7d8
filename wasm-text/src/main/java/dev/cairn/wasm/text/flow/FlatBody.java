package dev.cairn.wasm.text.flow;

import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.Signature;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;

/** A function's code as the text gives it, in which branches name their targets. */
public final class FlatBody {
  /** The encoded instructions, without the depths of their labels. */
  public final Fragment code = new Fragment();

  final List<Step> steps = new ArrayList<>();
  private final List<Region> regions = new ArrayList<>();
  private Region current;

  /** How much of {@link #code} is in steps. */
  private int flushed;

  public FlatBody(Target function, Signature type, int position) {
    steps.add(new Step.Enter(function));
    current = new Region(null, type, position);
    begin(current);
  }

  public void add(Step step) {
    flush();
    steps.add(step);
  }

  private void flush() {
    if (flushed < code.size()) {
      steps.add(new Step.Code(flushed, code.size()));
      flushed = code.size();
    }
  }

  /** Drops the code from an offset on, with the jumps and checks in it. */
  public void rewind(int offset) {
    while (flushed > offset) {
      if (steps.remove(steps.size() - 1) instanceof Step.Code removed) {
        flushed = removed.start();
      }
    }
    code.rewind(offset);
  }

  /** Starts an arm of a block, which finds the type's parameters and must leave its results. */
  public Region openRegion(Signature type, int position) {
    current = new Region(current, type, position);
    begin(current);
    return current;
  }

  private void begin(Region region) {
    add(region);
    regions.add(region);
    region.firstStep = steps.size();
  }

  public void closeRegion(int position) {
    flush();
    current.endStep = steps.size();
    current.endPosition = position;
    current = Objects.requireNonNullElse(current.parent, current);
  }

  public void define(Label label, int position) {
    flush();
    label.position = position;
    label.firstStep = steps.size();
    label.region = current;
    label.fallenInto = current.running;
    current.labels.add(label);
    current.running = true;
  }

  /** Notes that control does not go on past the last instruction. */
  public void stop() {
    current.running = false;
  }

  public boolean isRunning() {
    return current.running;
  }

  /** Once all is read, connects jumps to labels. Returns the regions that a jump goes into. */
  public List<Region> link() {
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i) instanceof Jump jump
          && jump.target instanceof Label label
          && label.region != null) {
        label.region.jumps.add(i);
        label.region.firstJump = Math.min(label.region.firstJump, i);
        label.region.lastJump = i;
      }
    }
    List<Region> entered = new ArrayList<>();
    for (int i = regions.size() - 1; i > 0; i--) {
      Region region = regions.get(i);
      Region parent = Objects.requireNonNull(region.parent);
      parent.firstJump = Math.min(parent.firstJump, region.firstJump);
      parent.lastJump = Math.max(parent.lastJump, region.lastJump);
      if (region.isEnteredFromOutside()) {
        entered.add(region);
      }
    }
    return entered;
  }

  /**
   * Writes the body as structured code, once it is linked and no jump goes into a region.
   *
   * @param selector gives an i32 local for dispatch loops to use
   * @return the checks that the code must pass, by rising offset in {@code out}
   */
  public List<StackCheck> write(ModuleBuilder module, IntSupplier selector, Fragment out) {
    for (Region region : regions) {
      if (!region.labels.isEmpty()) {
        region.layout = new RegionLayout(this, region, module, selector).build();
      }
    }
    List<StackCheck> checks = new ArrayList<>();
    Deque<Iterator<Step>> pending = new ArrayDeque<>();
    pending.push(new Walk(0, steps.size()));
    int level = 0;
    while (!pending.isEmpty()) {
      Step step = pending.element().hasNext() ? pending.element().next() : null;
      if (step == null) {
        pending.pop();
      } else if (step instanceof Step.Code bytes) {
        out.append(code, bytes.start(), bytes.end());
      } else if (step instanceof Jump jump) {
        out.u32(level - jump.target.level);
      } else if (step instanceof Step.Enter enter) {
        enter.target().level = ++level;
      } else if (step instanceof Step.Leave) {
        level--;
      } else if (step instanceof Step.Range range) {
        pending.push(new Walk(range.start(), range.end()));
      } else if (step instanceof Region region) {
        pending.push(region.layout.iterator());
      } else if (step instanceof StackCheck check && !check.demand().isEmpty()) {
        check.offset = out.size();
        checks.add(check);
      }
    }
    return checks;
  }

  /** Goes through a range of steps, and over those of a region that has a layout. */
  private final class Walk implements Iterator<Step> {
    private final int end;
    private int next;

    Walk(int start, int end) {
      this.next = start;
      this.end = end;
    }

    @Override
    public boolean hasNext() {
      return next < end;
    }

    @Override
    public Step next() {
      Step step = steps.get(next++);
      if (step instanceof Region region && !region.layout.isEmpty()) {
        next = region.endStep;
      }
      return step;
    }
  }
}

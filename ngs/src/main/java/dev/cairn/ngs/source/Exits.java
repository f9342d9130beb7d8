package dev.cairn.ngs.source;

import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.source.Instructions.Label;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The statements that are open, and what a jump out of each must undo. */
final class Exits {
  private sealed interface Open {}

  /** A loop, switch or labelled statement. A switch has nowhere to continue. */
  private record Target(String label, Label end, @Nullable Label again, boolean repeatsStart)
      implements Open {}

  /** Values, handlers or with-objects, and the instruction that drops them. */
  private record Held(Op drop, int count, boolean hasFinally) implements Open {}

  private final FileBuilder file;
  private final Instructions code;

  /** The innermost is first. */
  private final Deque<Open> open = new ArrayDeque<>();

  Exits(FileBuilder file, Instructions code) {
    this.file = file;
    this.code = code;
  }

  void enter(Label end, @Nullable Label again) {
    open.push(new Target("", end, again, false));
  }

  /** To continue at a label is to start its statement afresh. */
  void enter(Statement.Labelled labelled, Label start, Label end) {
    for (Open outer : open) {
      if (outer instanceof Target target && target.label().equals(labelled.label())) {
        throw file.source.malformed(
            labelled.at(),
            "labeled statement is enclosed by another labeled statement with the same label");
      }
    }
    boolean isWhile =
        labelled.body() instanceof Statement.For loop
            && loop.start() == null
            && loop.step() == null;
    open.push(new Target(labelled.label(), end, start, !isWhile));
  }

  void hold(Op drop, int count) {
    open.push(new Held(drop, count, false));
  }

  /** Starts a handler, and returns its label. */
  Label attempt(boolean hasFinally) {
    open.push(new Held(Op.TRY_POP, 1, hasFinally));
    return code.jump(Op.TRY_PUSH);
  }

  /** Ends the innermost statement, and leaves what it holds to the caller. */
  void leave() {
    open.pop();
  }

  /** Ends the innermost statement, and drops what it holds. */
  void release() {
    Held held = (Held) open.pop();
    code.drop(held.drop(), held.count());
  }

  void jump(Statement.Jump jump) {
    String word = jump.continues() ? "continue" : "break";
    for (Open outer : open) {
      if (outer instanceof Held held) {
        undo(held, jump.at(), word);
      } else if (outer instanceof Target target && target.label().equals(jump.label())) {
        Label place = jump.continues() ? target.again() : target.end();
        if (place != null) {
          if (jump.continues() && target.repeatsStart()) {
            file.warn(jump.at(), "in NGS this starts the labelled statement from its beginning");
          }
          code.jump(Op.JMP, place);
          return;
        }
      }
    }
    String message =
        jump.label().isEmpty()
            ? word + " statement not within a loop" + (jump.continues() ? "" : " or switch")
            : "label `" + jump.label() + "' not found for " + word + " statement";
    throw file.source.malformed(jump.at(), message);
  }

  /** The handlers are gone before the result is computed. The rest goes with the frame. */
  void beforeReturn(int at) {
    for (Open outer : open) {
      if (outer instanceof Held held && held.drop() == Op.TRY_POP) {
        undo(held, at, "return");
      }
    }
  }

  private void undo(Held held, int at, String word) {
    code.drop(held.drop(), held.count());
    if (held.hasFinally()) {
      file.warn(at, "in NGS this " + word + " does not run the finally block");
    }
  }
}

package dev.cairn.jvm;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;

/** Writes the code by which control enters one piece, leaves it, and goes to the pieces below. */
final class Transfers {
  /** With more children than this, their unlikely exits share one switch to save space. */
  private static final int MOST_PRIVATE_SWITCHES = 12;

  private static final int MOST_COMPARISONS = 3;
  private static final int MOST_INLINED_SIBLINGS = 48;

  private final MethodEmitter emitter;
  private final Split split;
  private final SharedFrame frame;
  private final Piece piece;
  private final int frameSlot;
  private final int idSlot;

  private final Map<Label, Place> stubs = new HashMap<>();
  private final List<Label> stubTargets = new ArrayList<>();
  private int stubsWritten;

  /** Goes wherever the id in {@link #idSlot} says. */
  private final Place router = new Place();

  /** Passes the id in {@link #idSlot} to the parent, or returns from the root. */
  private final Place leave = new Place();

  private boolean leaves;

  Transfers(
      MethodEmitter emitter,
      Split split,
      SharedFrame frame,
      Piece piece,
      int frameSlot,
      int idSlot) {
    this.emitter = emitter;
    this.split = split;
    this.frame = frame;
    this.piece = piece;
    this.frameSlot = frameSlot;
    this.idSlot = idSlot;
  }

  static String descriptor(Piece piece, SharedFrame frame) {
    return "(" + frame.descriptor + (piece.onlyEntry == null ? "I)I" : ")I");
  }

  /** Where to jump to reach a block of another piece. */
  Place stubFor(Label target) {
    Place stub = stubs.get(target);
    if (stub == null) {
      stub = new Place();
      stubs.put(target, stub);
      stubTargets.add(target);
    }
    return stub;
  }

  /** Jumps to the block at which the piece was entered. */
  void enter(Bytecode out) {
    for (Label entry : piece.entries) {
      emitter.placeOf(entry);
    }
    if (piece.onlyEntry != null) {
      if (piece.onlyEntry != piece.blocks.get(0)) {
        out.jump(GOTO, emitter.placeOf(piece.onlyEntry));
      }
    } else if (piece.parent != null) {
      routeByRange(out);
    }
  }

  void finish(Bytecode out) {
    boolean outlined = piece.children.isEmpty() || piece.children.get(0).onlyEntry != null;
    Map<Integer, Label> routed = new TreeMap<>();
    if (outlined) {
      // Every child is reached from here or from a sibling, so each needs its stub.
      for (Piece child : piece.children) {
        stubFor(Objects.requireNonNull(child.onlyEntry));
      }
    }
    for (; stubsWritten < stubTargets.size(); stubsWritten++) {
      emitStub(stubTargets.get(stubsWritten), routed, out);
    }
    if (!routed.isEmpty()) {
      emitter.bind(router, out);
      lookUp(routed, out);
    } else if (!outlined && piece.parent == null) {
      routeByRange(out);
    }
    if (leaves) {
      emitter.bind(leave, out);
      emitLeave(out);
    }
    if (piece.parent != null && piece.parent.children.size() > MOST_INLINED_SIBLINGS) {
      // Left alone, C2 inlines the first few dozen arms of an interpreter's switch, hot or not,
      // and hoists their common work in front of every dispatch.
      emitter.keepFromInlining(out);
    }
  }

  private void emitStub(Label target, Map<Integer, Label> routed, Bytecode out) {
    emitter.bind(stubFor(target), out);
    int id = split.id(target);
    Piece owner = split.pieceOf[target.index];
    if (!piece.covers(id)) {
      out.push(id);
      out.op(IRETURN);
    } else if (owner.onlyEntry == null) {
      out.push(id);
      out.local(ISTORE, idSlot);
      out.jump(GOTO, router);
    } else {
      out.local(ALOAD, frameSlot);
      call(owner, out);
      continueAfter(owner, routed, out);
    }
  }

  /** Follows the id that a single-entry child returned, which is on the stack. */
  private void continueAfter(Piece child, Map<Integer, Label> routed, Bytecode out) {
    List<Label> here = new ArrayList<>();
    for (Label exit : child.exits) {
      if (piece.covers(split.id(exit))) {
        here.add(exit);
      }
    }
    if (child.exits.size() == 1 && here.size() == 1) {
      out.op(Opcodes.POP);
      out.jump(GOTO, emitter.placeOf(here.get(0)));
      return;
    }
    out.local(ISTORE, idSlot);
    boolean mayLeave = here.size() < child.exits.size() || here.isEmpty();
    if (here.size() + (mayLeave ? 1 : 0) > 2 && piece.children.size() > MOST_PRIVATE_SWITCHES) {
      jumpIfId(here.get(0), out);
      addById(here.subList(1, here.size()), routed);
      out.jump(GOTO, router);
    } else if (here.size() > MOST_COMPARISONS) {
      lookUp(addById(here, new TreeMap<>()), out);
    } else {
      int tested = mayLeave ? here.size() : here.size() - 1;
      for (int i = 0; i < tested; i++) {
        jumpIfId(here.get(i), out);
      }
      out.jump(GOTO, mayLeave ? leave() : emitter.placeOf(here.get(tested)));
    }
  }

  private Map<Integer, Label> addById(List<Label> targets, Map<Integer, Label> byId) {
    for (Label target : targets) {
      byId.put(split.id(target), target);
    }
    return byId;
  }

  private void jumpIfId(Label target, Bytecode out) {
    out.local(ILOAD, idSlot);
    out.push(split.id(target));
    out.jump(Opcodes.IF_ICMPEQ, emitter.placeOf(target));
  }

  private void lookUp(Map<Integer, Label> byId, Bytecode out) {
    int[] ids = new int[byId.size()];
    Place[] places = new Place[ids.length];
    int count = 0;
    for (Map.Entry<Integer, Label> entry : byId.entrySet()) {
      ids[count] = entry.getKey();
      places[count++] = emitter.placeOf(entry.getValue());
    }
    out.local(ILOAD, idSlot);
    out.lookupSwitch(ids, places, leave());
  }

  /** Routes in a flat split, where a piece has either entries or children. */
  private void routeByRange(Bytecode out) {
    emitter.bind(router, out);
    if (!piece.entries.isEmpty()) {
      Place[] table = new Place[piece.entries.size()];
      for (int i = 0; i < table.length; i++) {
        table[i] = emitter.placeOf(piece.entries.get(i));
      }
      out.local(ILOAD, idSlot);
      out.tableSwitch(piece.firstId, table, table[0]);
      return;
    }
    out.local(ILOAD, idSlot);
    out.push(piece.firstId);
    out.jump(Opcodes.IF_ICMPLT, leave());
    for (Piece child : piece.children) {
      Place further = new Place();
      out.local(ILOAD, idSlot);
      out.push(child.endId);
      out.jump(Opcodes.IF_ICMPGE, further);
      out.local(ALOAD, frameSlot);
      out.local(ILOAD, idSlot);
      call(child, out);
      out.local(ISTORE, idSlot);
      out.jump(GOTO, router);
      emitter.bind(further, out);
    }
    out.jump(GOTO, leave());
  }

  private void call(Piece child, Bytecode out) {
    out.member(
        new Member(
            Opcodes.INVOKESTATIC, child.className, child.methodName, descriptor(child, frame)));
  }

  private Place leave() {
    leaves = true;
    return leave;
  }

  private void emitLeave(Bytecode out) {
    if (piece.parent != null) {
      out.local(ILOAD, idSlot);
      out.op(IRETURN);
      return;
    }
    if (split.graph.code.returnType.getSize() > 0) {
      out.local(ALOAD, frameSlot);
      frame.accessResult(Opcodes.GETFIELD, out);
    }
    emitter.emitReturn(out);
  }
}

package dev.cairn.jvm;

import static org.objectweb.asm.Opcodes.ALOAD;

import dev.cairn.core.internal.IntList;
import org.objectweb.asm.Opcodes;

/**
 * Writes the pieces of a split method, one at a time.
 *
 * <p>A variable that is not live at the piece's borders is a plain local. The others are written
 * through to the shared frame. They are also read from it, unless no piece below writes them: then
 * one read on entry is enough.
 */
final class PieceEmitter extends MethodEmitter {
  private final Split split;
  private final SharedFrame frame;

  /** Per variable, the piece in which its local is valid throughout. */
  private final Piece[] residentIn;

  /** Per variable, the run of code without a jump target in which its local was last set. */
  private final int[] setInRun;

  /** Per variable, its last store in the current block. */
  private final int[] lastStore;

  private final int[] reads;
  private int run;
  private Piece piece;
  private int frameSlot;
  private Transfers transfers;

  PieceEmitter(Split split, SharedFrame frame) {
    super(split.graph);
    this.split = split;
    this.frame = frame;
    int variables = instructions.types.size();
    this.residentIn = new Piece[variables];
    this.setInRun = new int[variables];
    this.lastStore = new int[variables];
    this.reads = new int[variables];
    this.piece = split.pieces.get(0);
    this.transfers = new Transfers(this, split, frame, piece, 0, 0);
  }

  /** Writes one piece, and returns its length in bytes. */
  int emit(Piece next, Bytecode out) {
    piece = next;
    run++;
    locals.reset(out);
    int parameters = piece.parent == null ? graph.code.parameterCount : 0;
    for (int i = 0; i < parameters; i++) {
      locals.declare(i);
    }
    frameSlot = locals.declareExtra(frame.descriptor);
    int idSlot = locals.declareExtra("I");
    transfers = new Transfers(this, split, frame, piece, frameSlot, idSlot);
    if (piece.parent == null) {
      newFrame(out);
    }
    if (piece.parent == null || piece.onlyEntry != null) {
      out.op(Opcodes.ICONST_0);
      out.local(Opcodes.ISTORE, idSlot);
    }
    declareResidents(parameters, out);
    transfers.enter(out);
    emitBlocks(piece.blocks, out);
    transfers.finish(out);
    return end(out, 1);
  }

  private void newFrame(Bytecode out) {
    out.onType(Opcodes.NEW, frame.className);
    out.op(Opcodes.DUP);
    out.member(new Member(Opcodes.INVOKESPECIAL, frame.className, "<init>", "()V"));
    out.local(Opcodes.ASTORE, frameSlot);
    for (int i = 0; i < graph.code.parameterCount; i++) {
      if (!split.isShared(piece, i) || !piece.writtenBelow.get(i)) {
        residentIn[i] = piece;
      }
      if (split.isShared(piece, i)) {
        writeThrough(i, out);
      }
    }
  }

  private void declareResidents(int parameters, Bytecode out) {
    IntList exposed = exposedReads(piece.blocks);
    for (int i = 0; i < exposed.size(); i += 2) {
      reads[exposed.get(i)] += split.frequencies.isInLoop(exposed.get(i + 1)) ? 2 : 1;
    }
    for (int i = 0; i < exposed.size(); i += 2) {
      int variable = exposed.get(i);
      int count = reads[variable];
      reads[variable] = 0;
      boolean shared = split.isShared(piece, variable);
      if (count == 0 || variable < parameters) {
        continue;
      }
      if (!shared || (count > 1 && !piece.writtenBelow.get(variable))) {
        residentIn[variable] = piece;
        locals.declare(variable);
        if (shared && piece.parent != null) {
          read(variable, out);
          locals.store(variable, out);
        } else {
          locals.clear(variable, out);
        }
      }
    }
  }

  @Override
  Place placeOf(Label block) {
    return split.pieceOf[block.index] == piece ? super.placeOf(block) : transfers.stubFor(block);
  }

  @Override
  void beginBlock(Label block, boolean isJumpTarget) {
    if (isJumpTarget) {
      run++;
    }
    int[] words = instructions.words;
    for (int at = block.start; at < block.end; at += 2) {
      if (words[at] == Instructions.STORE) {
        lastStore[words[at + 1]] = at;
      }
    }
  }

  @Override
  void load(int variable, Bytecode out) {
    if (residentIn[variable] == piece || setInRun[variable] == run) {
      locals.load(variable, out);
    } else {
      read(variable, out);
    }
  }

  @Override
  void store(Label block, int at, Bytecode out) {
    int variable = instructions.words[at + 1];
    locals.store(variable, out);
    setInRun[variable] = run;
    boolean lasts = lastStore[variable] == at || block.handler != null;
    if (lasts && isReadFromFrame(variable) && split.liveness.isLiveAfter(block, variable)) {
      writeThrough(variable, out);
    }
  }

  @Override
  void storeCaught(int variable, Bytecode out) {
    locals.store(variable, out);
    if (isReadFromFrame(variable)) {
      writeThrough(variable, out);
    }
  }

  private boolean isReadFromFrame(int variable) {
    return residentIn[variable] == piece
        ? split.isReadElsewhere(piece, variable)
        : split.isShared(piece, variable);
  }

  private void read(int variable, Bytecode out) {
    out.local(ALOAD, frameSlot);
    frame.get(variable, out);
  }

  private void writeThrough(int variable, Bytecode out) {
    out.local(ALOAD, frameSlot);
    frame.beforePut(variable, out);
    locals.load(variable, out);
    frame.put(variable, out);
  }

  @Override
  void emitReturn(Bytecode out) {
    if (piece.parent == null) {
      super.emitReturn(out);
      return;
    }
    int slots = graph.code.returnType.getSize();
    if (slots > 0) {
      out.local(ALOAD, frameSlot);
      out.op(slots == 1 ? Opcodes.DUP_X1 : Opcodes.DUP_X2);
      out.op(Opcodes.POP);
      frame.accessResult(Opcodes.PUTFIELD, out);
    }
    out.push(Split.RETURN_ID);
    out.op(Opcodes.IRETURN);
  }
}

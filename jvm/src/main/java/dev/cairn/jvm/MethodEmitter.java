package dev.cairn.jvm;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNULL;

import dev.cairn.core.internal.IntList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes blocks as one JVM method. A subclass says what happens where they are only a piece. */
class MethodEmitter {
  /** HotSpot's FreqInlineSize. */
  private static final int LONGEST_INLINED = 325;

  /** Stack slots that moving a variable to or from a shared frame may add. */
  private static final int FRAME_ACCESS_STACK = 4;

  final FlowGraph graph;
  final Instructions instructions;
  final Locals locals;

  /** Per block, its place in the current method if something jumps there. */
  final @Nullable Place[] places;

  /** Per variable, the last block that was seen to write it. */
  private final int[] writtenIn;

  private final Map<Label, Place> catchers = new LinkedHashMap<>();
  private int line;

  MethodEmitter(FlowGraph graph) {
    this.graph = graph;
    this.instructions = graph.instructions;
    this.locals = new Locals(instructions);
    this.places = new Place[graph.blocks.length];
    this.writtenIn = new int[instructions.types.size()];
  }

  /** Writes the whole method, and returns its length in bytes. */
  final int emitWhole(Bytecode out) {
    List<Label> blocks = Arrays.asList(graph.blocks);
    locals.reset(out);
    for (int i = 0; i < graph.code.parameterCount; i++) {
      locals.declare(i);
    }
    IntList exposed = exposedReads(blocks);
    for (int i = 0; i < exposed.size(); i += 2) {
      if (!locals.has(exposed.get(i))) {
        locals.declare(exposed.get(i));
        locals.clear(exposed.get(i), out);
      }
    }
    emitBlocks(blocks, out);
    if (graph.code.isNeverInlined) {
      keepFromInlining(out);
    }
    return end(out, 0);
  }

  /** Pads the method with unreachable code. */
  final void keepFromInlining(Bytecode out) {
    if (out.length() <= LONGEST_INLINED) {
      bind(new Place(), out);
      out.padTo(LONGEST_INLINED);
      out.op(Opcodes.ACONST_NULL);
      out.op(Opcodes.ATHROW);
    }
  }

  /** Pairs of variable and block, for each read of a value that the block did not write. */
  final IntList exposedReads(List<Label> blocks) {
    IntList reads = new IntList();
    int[] words = instructions.words;
    for (int i = 0; i < blocks.size(); i++) {
      Label block = blocks.get(i);
      for (int at = block.start; at < block.end; at += 2) {
        if (words[at] == Instructions.STORE) {
          writtenIn[words[at + 1]] = block.index;
        } else if (words[at] == Instructions.LOAD && writtenIn[words[at + 1]] != block.index) {
          reads.add(words[at + 1]);
          reads.add(block.index);
        }
      }
    }
    return reads;
  }

  final void emitBlocks(List<Label> blocks, Bytecode out) {
    line = 0;
    for (int i = 0; i < blocks.size(); i++) {
      Label block = blocks.get(i);
      Label fallThrough = fallThrough(block, i + 1 < blocks.size() ? blocks.get(i + 1) : null);
      for (int e = 0; e < block.edgeCount(); e++) {
        Label target = block.edge(e);
        if (target != fallThrough || block.handler == target) {
          placeOf(target);
        }
      }
    }
    int covered = 0;
    Label handler = null;
    for (int i = 0; i < blocks.size(); i++) {
      Label block = blocks.get(i);
      if (block.handler != handler) {
        cover(covered, handler, out);
        covered = out.length();
        handler = block.handler;
      }
      Label fallThrough = fallThrough(block, i + 1 < blocks.size() ? blocks.get(i + 1) : null);
      emitBody(block, out);
      emitExit(block, fallThrough, out);
    }
    cover(covered, handler, out);
    if (!catchers.isEmpty()) {
      emitCatchers(out);
    }
  }

  /** The next block, if this one can reach it without a jump. */
  private static @Nullable Label fallThrough(Label block, @Nullable Label next) {
    Label[] targets = block.successors;
    if (block.exit == GOTO) {
      // An empty block keeps its jump if it may have a frame: two frames cannot share an offset.
      return targets[0] == next && (block.size > 0 || block.index == 0) ? next : null;
    }
    boolean twoWay = block.exit != Opcodes.TABLESWITCH && targets.length == 2;
    return twoWay && (targets[0] == next) != (targets[1] == next) ? next : null;
  }

  private void emitBody(Label block, Bytecode out) {
    Place place = places[block.index];
    if (place != null) {
      bind(place, out);
    }
    beginBlock(block, place != null);
    int wanted = block.line;
    int[] words = instructions.words;
    for (int at = block.start; at < block.end; at += 2) {
      int opcode = words[at];
      if (opcode == Instructions.LOAD) {
        load(words[at + 1], out);
      } else if (opcode == Instructions.STORE) {
        store(block, at, out);
      } else if (opcode == Instructions.LINE) {
        wanted = words[at + 1];
      } else {
        markLine(wanted, out);
        instructions.emit(opcode, words[at + 1], out);
      }
    }
  }

  private void markLine(int wanted, Bytecode out) {
    if (wanted != line) {
      line = wanted;
      out.line(wanted);
    }
  }

  private void emitExit(Label block, @Nullable Label fallThrough, Bytecode out) {
    Label[] targets = block.successors;
    switch (block.exit) {
      case Opcodes.ATHROW -> out.op(Opcodes.ATHROW);
      case Opcodes.RETURN -> emitReturn(out);
      case Opcodes.TABLESWITCH -> {
        Place[] table = new Place[targets.length - 1];
        for (int i = 0; i < table.length; i++) {
          table[i] = placeOf(targets[i]);
        }
        out.tableSwitch(0, table, placeOf(targets[table.length]));
      }
      default -> {
        if (block.exit != GOTO && targets[0] == fallThrough) {
          out.jump(negate(block.exit), placeOf(targets[1]));
          return;
        }
        if (block.exit != GOTO) {
          out.jump(block.exit, placeOf(targets[0]));
        }
        if (fallThrough == null) {
          out.jump(GOTO, placeOf(targets[targets.length - 1]));
        }
      }
    }
  }

  private static int negate(int jump) {
    return jump >= IFNULL ? jump ^ 1 : IFEQ + ((jump - IFEQ) ^ 1);
  }

  /** Ends a range of code that one handler covers. */
  private void cover(int start, @Nullable Label handler, Bytecode out) {
    if (handler != null) {
      Place catcher = catchers.get(handler);
      if (catcher == null) {
        catcher = new Place();
        catchers.put(handler, catcher);
      }
      out.handler(
          start, catcher, Type.getType(instructions.types.get(handler.caught)).getInternalName());
    }
  }

  private void emitCatchers(Bytecode out) {
    for (Map.Entry<Label, Place> catcher : catchers.entrySet()) {
      Label handler = catcher.getKey();
      out.bind(catcher.getValue());
      out.frames.add(out.length(), instructions.types.get(handler.caught));
      storeCaught(handler.caught, out);
      out.jump(GOTO, placeOf(handler));
    }
    catchers.clear();
  }

  final void bind(Place place, Bytecode out) {
    out.bind(place);
    out.frames.add(out.length(), null);
  }

  /** Ends the method, and returns its length in bytes. */
  final int end(Bytecode out, int frameAccesses) {
    out.end(graph.code.maxStack + frameAccesses * FRAME_ACCESS_STACK, locals.count());
    return out.length();
  }

  /** Where to jump in this method to reach a block. */
  Place placeOf(Label block) {
    Place place = places[block.index];
    if (place == null) {
      place = new Place();
      places[block.index] = place;
    }
    return place;
  }

  void beginBlock(Label block, boolean isJumpTarget) {}

  void load(int variable, Bytecode out) {
    locals.load(variable, out);
  }

  /** Writes the store at a position of the instructions. */
  void store(Label block, int at, Bytecode out) {
    locals.store(instructions.words[at + 1], out);
  }

  void storeCaught(int variable, Bytecode out) {
    locals.store(variable, out);
  }

  void emitReturn(Bytecode out) {
    out.op(graph.code.returnType.getOpcode(Opcodes.IRETURN));
  }
}

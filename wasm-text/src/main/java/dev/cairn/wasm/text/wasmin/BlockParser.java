package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.flow.FlatBody;
import dev.cairn.wasm.text.flow.Jump;
import dev.cairn.wasm.text.flow.Label;
import dev.cairn.wasm.text.flow.Region;
import dev.cairn.wasm.text.flow.StackCheck;
import dev.cairn.wasm.text.flow.Step;
import dev.cairn.wasm.text.flow.Target;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.InstructionParser;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Signature;
import dev.cairn.wasm.text.syntax.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the control flow of one function: blocks, flat labels and the operands of branches. */
abstract class BlockParser extends InstructionParser {
  /**
   * What a first reading of the function found, which a second one needs.
   *
   * @param labels the flat labels that are defined
   * @param flattened the positions of the blocks that a jump goes into
   */
  record Foresight(Set<String> labels, Set<Integer> flattened) {}

  /** A block of the text. One that a jump goes into is written as flat labels. */
  private static final class Block {
    final int position;
    final @Nullable String name;
    final boolean handlesExceptions;
    Opcode arm;
    Signature type = Signature.EMPTY;
    Target target = new Target();
    @Nullable Block shadowed;

    /** Of a flattened {@code if}, where it goes when its condition is zero. */
    @Nullable Label otherwise;

    Block(Opcode opcode, @Nullable String name, int position) {
      this.arm = opcode;
      this.handlesExceptions = opcode == Opcode.TRY || opcode == Opcode.TRY_TABLE;
      this.name = name;
      this.position = position;
    }
  }

  final Program program;
  final FlatBody body;
  final Fragment code;
  private final @Nullable Foresight foresight;
  private final Target function = new Target();
  private final List<Block> open = new ArrayList<>();
  private final Map<String, Block> namedBlocks = new HashMap<>();
  private final Map<String, Label> labels = new LinkedHashMap<>();
  private final Map<Region, Block> owners = new HashMap<>();

  /**
   * The instruction that is being read, and its demand on the stack if it jumps to a flat label.
   */
  private Opcode current = Opcode.NOP;

  private StackCheck check = new StackCheck(0);

  boolean branchesOutOfFunction;

  /** How much code stays if the current line turns out wrong; -1 if the line changed the blocks. */
  int settled;

  /** Whether the blocks make sense, so that the types in the function are worth checking. */
  boolean wellFormed = true;

  BlockParser(
      Program program,
      Symbols locals,
      Signature type,
      int position,
      @Nullable Foresight foresight) {
    super(program.types, locals);
    this.program = program;
    this.foresight = foresight;
    this.body = new FlatBody(function, new Signature(List.of(), type.results()), position);
    this.code = body.code;
  }

  final void defineLabel() {
    String word = in.peekName();
    String name = word.substring(0, word.length() - 1);
    if (name.isEmpty() || in.atDigit()) {
      throw in.expected("a label that starts with a letter");
    }
    Label label = flatLabel(name);
    if (label.isDefined()) {
      program.faults.add(in.position(), "there is already a label named " + Lexer.shortened(name));
    } else {
      body.define(label, in.position());
    }
    in.next();
  }

  /** Call this before an instruction is written. */
  final void begin(Opcode opcode, int position) {
    current = opcode;
    if (opcode == Opcode.BR || opcode == Opcode.BR_IF || opcode == Opcode.BR_TABLE) {
      check = new StackCheck(position);
      body.add(check);
    }
  }

  @Override
  protected final void label(Fragment out) {
    if (!in.atIndex()) {
      throw in.expected("a label, with its $");
    }
    int position = in.position();
    jump(in.atDigit() ? targetAt(in.u32(), position) : namedTarget(), position);
  }

  private void jump(Target target, int position) {
    if (target instanceof Label) {
      switch (current) {
        case BR -> check.allow(0, "an empty operand stack at a jump to a flat label");
        case BR_IF, BR_TABLE ->
            check.allow(1, "one i32 alone on the operand stack at a jump to a flat label");
        default -> throw in.error(position, "only br, br_if and br_table can go to a flat label");
      }
    }
    branchesOutOfFunction |= target == function;
    body.add(new Jump(target, position));
  }

  /** A depth counts the blocks of the text, and none that the assembler adds. */
  private Target targetAt(int depth, int position) {
    if (depth < 0 || depth > open.size()) {
      throw in.error(
          position,
          "unknown label " + Integer.toUnsignedString(depth) + ": the last is " + open.size());
    }
    return depth == open.size() ? function : open.get(open.size() - 1 - depth).target;
  }

  private Target namedTarget() {
    String name = in.peekName();
    Block block = namedBlocks.get(name);
    if (block == null && foresight != null && !foresight.labels().contains(name)) {
      throw in.unknownName(Space.LABEL, List.of(namedBlocks.keySet(), foresight.labels()));
    }
    Target target = block == null ? flatLabel(name) : block.target;
    in.next();
    return target;
  }

  private Label flatLabel(String name) {
    Label label = labels.computeIfAbsent(name, key -> new Label());
    in.check(FormatLimit.FLAT_LABELS, labels.size());
    return label;
  }

  final void openBlock(Opcode opcode, int position) {
    in.check(FormatLimit.NESTING, open.size() + 1);
    boolean wasWellFormed = wellFormed;
    settled = -1;
    wellFormed = false;
    Block block = new Block(opcode, null, position);
    try {
      block = new Block(opcode, blockName(), position);
      if (foresight != null && foresight.flattened().contains(position)) {
        types.blockType();
        openFlattened(block);
      } else {
        block.type = blockHeader(opcode, code);
      }
      wellFormed = wasWellFormed;
    } finally {
      push(block);
    }
  }

  private @Nullable String blockName() {
    return program.types.atType() ? null : program.types.optionalName();
  }

  private void push(Block block) {
    open.add(block);
    if (block.name != null) {
      block.shadowed = namedBlocks.put(block.name, block);
    }
    if (!(block.target instanceof Label)) {
      body.add(new Step.Enter(block.target));
      owners.put(body.openRegion(block.type, block.position), block);
    }
  }

  private void openFlattened(Block block) {
    Label label = new Label();
    block.target = label;
    if (block.arm == Opcode.LOOP) {
      body.define(label, block.position);
    } else if (block.arm == Opcode.IF) {
      block.otherwise = new Label();
      code.opcode(Opcode.I32_EQZ);
      branch(Opcode.BR_IF, block.otherwise, block.position);
    }
  }

  private void branch(Opcode opcode, Label target, int position) {
    begin(opcode, position);
    code.opcode(opcode);
    jump(target, position);
  }

  /** Reads {@code end}, {@code else}, {@code catch}, {@code catch_all} or {@code delegate}. */
  final void endArm(Opcode opcode, int position) {
    Block block = open.isEmpty() ? null : open.get(open.size() - 1);
    if (block == null || (opcode != Opcode.END && !mayFollow(block.arm, opcode))) {
      throw in.error(position, "this " + opcode + " belongs to no open block");
    }
    boolean wasWellFormed = wellFormed;
    settled = -1;
    wellFormed = false;
    if (opcode.closesBlock()) {
      close(block, opcode, position);
    } else if (block.target instanceof Label end) {
      branch(Opcode.BR, end, position);
      body.stop();
      defineOtherwise(block, position);
    } else {
      nextArm(block, opcode, position);
    }
    block.arm = opcode;
    wellFormed = wasWellFormed;
    if (block.name != null && program.types.atName() && in.peekName().equals(block.name)) {
      in.next();
    }
  }

  private void defineOtherwise(Block block, int position) {
    if (block.otherwise != null && !block.otherwise.isDefined()) {
      body.define(block.otherwise, position);
    }
  }

  private void nextArm(Block block, Opcode opcode, int position) {
    int tag = opcode == Opcode.CATCH ? index(Space.TAG) : -1;
    Header caught = Program.find(program.tags, tag);
    body.closeRegion(position);
    code.opcode(opcode);
    if (opcode == Opcode.CATCH) {
      code.u32(tag);
    }
    Signature entry =
        opcode == Opcode.ELSE ? block.type : caught == null ? Signature.EMPTY : caught.signature();
    owners.put(
        body.openRegion(new Signature(entry.params(), block.type.results()), position), block);
  }

  private void close(Block block, Opcode opcode, int position) {
    open.remove(open.size() - 1);
    if (block.name != null && block.shadowed != null) {
      namedBlocks.put(block.name, block.shadowed);
    } else if (block.name != null) {
      namedBlocks.remove(block.name);
    }
    if (!(block.target instanceof Label end)) {
      body.closeRegion(position);
      body.add(new Step.Leave());
      instruction(opcode, code);
    } else if (block.arm != Opcode.LOOP) {
      defineOtherwise(block, position);
      body.define(end, position);
    }
  }

  /** Reports and closes the blocks that are open where the function ends. */
  final void closeOpenBlocks(int position) {
    while (!open.isEmpty()) {
      Block block = open.get(open.size() - 1);
      program.faults.add(block.position, "this block has no end");
      code.mark(position);
      close(block, Opcode.END, position);
      wellFormed = false;
    }
  }

  /** Links the jumps. If the function must be read again, returns what to know then. */
  final @Nullable Foresight link() {
    Set<Integer> flattened = new HashSet<>();
    for (Region entered : body.link()) {
      Block block = owners.get(entered);
      if (block != null && block.type.isEmpty() && !block.handlesExceptions) {
        flattened.add(block.position);
      } else {
        program.faults.add(
            entered.position(),
            "a jump goes to a label in here from outside; that works only for a block, loop or if without parameters and results");
        wellFormed = false;
      }
    }
    Set<String> defined = new LinkedHashSet<>();
    for (Map.Entry<String, Label> label : labels.entrySet()) {
      if (label.getValue().isDefined()) {
        defined.add(label.getKey());
      }
    }
    return flattened.isEmpty() && defined.size() == labels.size()
        ? null
        : new Foresight(defined, flattened);
  }
}

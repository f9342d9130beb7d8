package dev.cairn.wasm.text.syntax;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one function body or constant expression of WAT, flat and folded, without recursion. */
public final class ExpressionParser extends InstructionParser {
  private static final int NO_HINT = -1;

  private enum Form {
    /** {@code (i32.add ...)}: its bytes wait until its operands are written. */
    OPERATOR,
    /** {@code (if ...} before {@code (then}: its bytes wait too. */
    CONDITION,
    /** {@code block ... end}. */
    FLAT,
    /** {@code (block ...)}. */
    FOLDED,
    /** Inside {@code (then ...)}, {@code (do ...)} and their kin. */
    ARM,
    /** After such an arm. */
    BETWEEN_ARMS
  }

  /** A construct that is open. */
  private static final class Open {
    Form form = Form.OPERATOR;
    Opcode arm;
    final int position;
    int waitingBytes;
    int hint = NO_HINT;
    @Nullable String label;
    @Nullable String shownLabel;
    @Nullable Integer shadowedLevel;

    Open(Opcode opcode, int position) {
      this.arm = opcode;
      this.position = position;
    }
  }

  private final Fragment out;
  private final Fragment waiting = new Fragment();
  private final List<Open> open = new ArrayList<>();
  private final Map<String, Integer> labelLevels = new HashMap<>();
  private final Symbols labelNames = new Symbols(Space.LABEL);
  private final Vector hints = new Vector();
  private int level;
  private int hint = NO_HINT;

  public ExpressionParser(TypeParser types, Symbols locals, Fragment out) {
    super(types, locals);
    this.out = out;
  }

  /** Reads a constant expression up to a closing parenthesis, and ends it. */
  public static Fragment constant(TypeParser types) {
    Fragment out = new Fragment();
    new ExpressionParser(types, new Symbols(Space.LOCAL), out).sequence(false);
    return out;
  }

  /** Reads at most this many folded instructions as a constant expression, and ends it. */
  public static Fragment folded(TypeParser types, int most) {
    Fragment out = new Fragment();
    ExpressionParser parser = new ExpressionParser(types, new Symbols(Space.LOCAL), out);
    for (int i = 0; i < most && types.in.at(Token.OPEN) && !types.in.atOpen("ref"); i++) {
      do {
        parser.step();
      } while (!parser.open.isEmpty());
    }
    out.opcode(Opcode.END);
    return out;
  }

  /** Reads a function's instructions up to a closing parenthesis, and ends them. */
  public void body() {
    sequence(true);
  }

  private void sequence(boolean isBody) {
    while (!open.isEmpty() || !in.at(Token.CLOSE)) {
      step();
      if (isBody) {
        in.check(FormatLimit.BODY_BYTES, out.size());
      }
    }
    out.mark(in.position());
    out.opcode(Opcode.END);
  }

  public Symbols labelNames() {
    return labelNames;
  }

  public Vector branchHints() {
    return hints;
  }

  private void step() {
    Open top = open.isEmpty() ? null : open.get(open.size() - 1);
    if (top != null && in.at(Token.CLOSE)) {
      closeParenthesis(top);
    } else if (top != null && top.form == Form.BETWEEN_ARMS) {
      foldedArm(top);
    } else if (top != null && top.form == Form.CONDITION && in.acceptOpen("then")) {
      release(top);
      pushLabel(top);
      top.form = Form.ARM;
    } else {
      readHint();
      if (in.accept(Token.OPEN)) {
        folded();
      } else if (top != null && (top.form == Form.OPERATOR || top.form == Form.CONDITION)) {
        throw in.expected(top.form == Form.OPERATOR ? "a folded instruction or )" : "(then");
      } else {
        flat(top);
      }
    }
  }

  private void readHint() {
    hint = NO_HINT;
    if (in.atAnnotation(Scanner.BRANCH_HINT)) {
      int position = in.position();
      in.next();
      String value = in.name();
      if (!value.equals("\0") && !value.equals("\1")) {
        throw in.error(position, "expected a branch hint of \"\\00\" or \"\\01\"");
      }
      hint = value.charAt(0);
      in.close();
    }
  }

  private Opcode opcode() {
    Opcode opcode = in.at(Token.WORD) ? opcodeNamed(in.text()) : null;
    if (opcode == null && in.at(Token.WORD) && in.takesFormerNames()) {
      opcode = opcodeNamed(FormerNames.instruction(in.text()));
    }
    if (opcode == null) {
      throw notAnInstruction();
    }
    if (hint != NO_HINT && opcode != Opcode.IF && opcode != Opcode.BR_IF) {
      throw in.error(
          InputException.Kind.INVALID, in.position(), "only if and br_if take a branch hint");
    }
    in.next();
    return opcode;
  }

  private static boolean endsArm(Opcode opcode) {
    return switch (opcode) {
      case END, ELSE, CATCH, CATCH_ALL, DELEGATE -> true;
      default -> false;
    };
  }

  private void flat(@Nullable Open top) {
    int position = in.position();
    Opcode opcode = opcode();
    out.mark(position);
    writeHint(hint);
    if (opcode.opensBlock()) {
      Open block = openBlock(opcode, position, out);
      block.form = Form.FLAT;
      pushLabel(block);
    } else if (!endsArm(opcode)) {
      instruction(opcode, out);
    } else if (top == null
        || top.form != Form.FLAT
        || (opcode != Opcode.END && !mayFollow(top.arm, opcode))) {
      throw in.error(position, "this " + opcode + " belongs to no open block");
    } else {
      if (opcode.closesBlock()) {
        closeBlock(top);
      }
      if (opcode != Opcode.DELEGATE && opcode != Opcode.CATCH) {
        repeatedLabel(top);
      }
      top.arm = opcode;
      instruction(opcode, out);
    }
  }

  private void repeatedLabel(Open block) {
    if (in.at(Token.ID) && !in.peekName().equals(block.label)) {
      throw in.expected(
          block.label == null
              ? "no label, as the block has none"
              : "$" + Lexer.shortened(block.label));
    }
    in.accept(Token.ID);
  }

  private void folded() {
    in.check(FormatLimit.FOLDING, open.size() + 1);
    int position = in.position();
    Opcode opcode = opcode();
    int waitingBytes = waiting.size();
    if (endsArm(opcode)) {
      throw in.error(position, "this " + opcode + " belongs to no open block");
    }
    Open opened;
    if (!opcode.opensBlock()) {
      instruction(opcode, waiting);
      opened = new Open(opcode, position);
      open.add(opened);
    } else if (opcode == Opcode.IF) {
      opened = openBlock(opcode, position, waiting);
      opened.form = Form.CONDITION;
    } else {
      out.mark(position);
      opened = openBlock(opcode, position, out);
      opened.form = opcode == Opcode.TRY ? Form.ARM : Form.FOLDED;
      pushLabel(opened);
      if (opcode == Opcode.TRY) {
        in.open("do");
      }
    }
    opened.waitingBytes = waitingBytes;
    opened.hint = hint;
  }

  private void foldedArm(Open block) {
    Opcode opcode = opcodeNamed(in.keywordAhead());
    if (opcode == null || !mayFollow(block.arm, opcode)) {
      throw in.expected(")");
    }
    out.mark(in.position());
    in.open(opcode.text());
    block.arm = opcode;
    block.form = Form.ARM;
    if (opcode == Opcode.DELEGATE) {
      closeBlock(block);
      instruction(opcode, out);
      in.close();
      in.close();
    } else {
      instruction(opcode, out);
    }
  }

  private void closeParenthesis(Open top) {
    switch (top.form) {
      case CONDITION -> throw in.expected("(then");
      case FLAT -> throw in.error(top.position, "this block has no end");
      case ARM -> top.form = Form.BETWEEN_ARMS;
      case OPERATOR -> {
        release(top);
        open.remove(open.size() - 1);
      }
      case FOLDED, BETWEEN_ARMS -> {
        out.mark(in.position());
        out.opcode(Opcode.END);
        closeBlock(top);
      }
    }
    in.next();
  }

  private Open openBlock(Opcode opcode, int position, Fragment target) {
    Open block = new Open(opcode, position);
    block.label = in.optionalId();
    block.shownLabel = in.optionalNameAnnotation();
    blockHeader(opcode, target);
    open.add(block);
    return block;
  }

  /** Writes the instruction that waited for its operands. */
  private void release(Open top) {
    out.mark(top.position);
    writeHint(top.hint);
    out.bytes(waiting, top.waitingBytes, waiting.size());
    waiting.truncate(top.waitingBytes);
  }

  private void writeHint(int value) {
    if (value != NO_HINT) {
      Fragment item = hints.add();
      item.u32(out.size());
      item.u8(1);
      item.u8(value);
    }
  }

  private void pushLabel(Open block) {
    in.check(FormatLimit.NESTING, ++level);
    labelNames.add(block.shownLabel != null ? block.shownLabel : block.label);
    if (block.label != null) {
      block.shadowedLevel = labelLevels.put(block.label, level);
    }
  }

  private void closeBlock(Open block) {
    open.remove(open.size() - 1);
    level--;
    if (block.label != null && block.shadowedLevel != null) {
      labelLevels.put(block.label, block.shadowedLevel);
    } else if (block.label != null) {
      labelLevels.remove(block.label);
    }
  }

  @Override
  protected void label(Fragment target) {
    if (!in.atIndex()) {
      throw in.expected("a label");
    }
    if (in.atDigit()) {
      target.u32(in.u32());
      return;
    }
    Integer found = labelLevels.get(in.peekName());
    if (found == null) {
      throw in.unknownName(Space.LABEL, List.of(labelLevels.keySet()));
    }
    target.u32(level - found);
    in.next();
  }
}

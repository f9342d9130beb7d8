package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.SegmentMode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.CustomPlace;
import dev.cairn.wasm.text.syntax.ExpressionParser;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.TextType;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.syntax.Vector;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code .data}, {@code .elem} and {@code .custom}. */
final class SegmentParser {
  private final Program program;
  private final Lexer in;
  private final ItemParser items;

  SegmentParser(Program program, ItemParser items) {
    this.program = program;
    this.in = program.in;
    this.items = items;
  }

  /** The name of an element segment. */
  @Nullable String name() {
    return in.at("passive") || in.at("declare") || program.constants.atValue()
        ? null
        : program.types.optionalName();
  }

  void readData(DataSegment segment, Outline.Directive directive) {
    int position = directive.position;
    in.seek(segment.destinationAt);
    int memory = segment.passive || segment.floating ? 0 : destination(Space.MEMORY, 0);
    Fragment offset = null;
    if (segment.floating) {
      offset = new Fragment();
      offset.constant(isWide(items.memoryIs64, 0), segment.address(position));
      offset.opcode(Opcode.END);
    } else if (!segment.passive) {
      offset = offset(items.memoryIs64, memory);
    }
    program.module.addData(memory, offset, segment.bytes(position), position);
    in.seek(directive.end);
  }

  void readCustom(int position) {
    strings(program.module.addCustom(in.name(), CustomPlace.read(in), position));
  }

  private void strings(Fragment out) {
    while (WasminTypes.acceptComma(in)) {
      if (!in.at(Token.STRING)) {
        throw in.expected("a string");
      }
      in.strings(out);
    }
    endOfList();
  }

  private void endOfList() {
    if (!program.faults.atEndOfLine()) {
      throw in.expected("a comma or the end of the line");
    }
  }

  /** {@code lastTable} is the one that was declared last before this directive, or -1. */
  void readElements(int lastTable, int position) {
    name();
    SegmentMode mode =
        in.accept("passive")
            ? SegmentMode.PASSIVE
            : in.accept("declare") ? SegmentMode.DECLARATIVE : SegmentMode.ACTIVE;
    boolean active = mode == SegmentMode.ACTIVE;
    if (active && lastTable < 0 && !in.atOpen("table")) {
      throw in.error(position, "no table is declared before this .elem");
    }
    int table = active ? destination(Space.TABLE, lastTable) : 0;
    Fragment offset = active ? offset(items.tableIs64, table) : new Fragment();
    TextType type = program.types.atReferenceType() ? program.types.referenceType() : null;
    Vector elements = new Vector();
    while (WasminTypes.acceptComma(in)) {
      in.check(FormatLimit.ELEMENTS, elements.count() + 1);
      element(type != null, elements.add(in.position()));
    }
    endOfList();
    program.module.addElements(mode, table, offset, type, elements, position);
  }

  private void element(boolean asExpression, Fragment out) {
    if (!asExpression) {
      out.u32(function());
    } else if (in.at(Token.OPEN)) {
      out.append(ExpressionParser.folded(program.types, Integer.MAX_VALUE));
    } else {
      out.opcode(Opcode.REF_FUNC, function());
      out.opcode(Opcode.END);
    }
  }

  private int function() {
    return program.module.symbols(Space.FUNCTION).resolveBare(in);
  }

  private int destination(Space space, int otherwise) {
    if (!in.acceptOpen(space.keyword())) {
      return otherwise;
    }
    int index = program.module.symbols(space).resolveBare(in);
    in.close();
    return index;
  }

  private Fragment offset(List<Boolean> is64, int index) {
    if (in.at(Token.OPEN)) {
      return ExpressionParser.folded(program.types, Integer.MAX_VALUE);
    }
    boolean wide = isWide(is64, index);
    Fragment out = new Fragment();
    out.constant(wide, in.unsigned(wide ? 64 : 32, ""));
    out.opcode(Opcode.END);
    return out;
  }

  private static boolean isWide(List<Boolean> is64, int index) {
    return Boolean.TRUE.equals(Program.find(is64, index));
  }

  /** Adds an empty segment in place of one that could not be read, so that indices stay right. */
  void addEmpty(Space space, int position) {
    if (space == Space.DATA) {
      program.module.addData(0, null, new Fragment(), position);
    } else {
      program.module.addElements(
          SegmentMode.PASSIVE, 0, new Fragment(), null, new Vector(), position);
    }
  }

  /**
   * WebAssembly wants each function that {@code ref.func} names to be declared outside the code.
   */
  void declareReferences(Collection<Integer> functions) {
    Vector elements = new Vector();
    functions.forEach(function -> elements.add().u32(function));
    if (elements.count() > 0) {
      program.module.addElements(SegmentMode.DECLARATIVE, 0, new Fragment(), null, elements, 0);
    }
  }
}

package dev.cairn.wasm.text.print;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ElementSegment;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.Space;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Walks a module, valid or not, in the order that both syntaxes print it, and streams the text. */
public abstract class ModulePrinter {
  private static final int BUFFERED_CHARS = 1 << 15;
  private static final int BYTES_PER_LINE = 48;

  /** Code that nests hundreds deep would be mostly spaces. */
  private static final int DEEPEST_INDENT = 16;

  private static final String SPACES = " ".repeat(4 + 2 * DEEPEST_INDENT);

  final DecodedModule module;
  final TypePrinter types;
  final StringBuilder text = new StringBuilder();
  private Appendable out = Writer.nullWriter();

  ModulePrinter(DecodedModule module, TypePrinter types) {
    this.module = module;
    this.types = types;
  }

  abstract void begin();

  abstract void typeGroup(int first, int size);

  abstract void importOf(Import item);

  abstract void definition(ExternalKind kind, int index);

  abstract void export(Export item);

  abstract void start(String function);

  abstract void elements(int index, ElementSegment segment);

  abstract void data(int index, DataSegment segment);

  abstract void custom(Section section, String place);

  abstract void end();

  /** What follows the opcode of a function's block number {@code index}, to label it. */
  abstract String defineLabel(Identifiers labels, int index, Opcode opcode, int level);

  /** A branch's operand, for a block without an identifier. The function's own level is 0. */
  abstract String numberedLabel(int depth, int level);

  /** Writes whatever goes before the instruction at this offset in its function's body. */
  void annotate(int function, int offset) {}

  /** The whole text at once. */
  public final String text() {
    StringBuilder whole = new StringBuilder();
    printTo(whole);
    return whole.toString();
  }

  public final void print(Appendable destination) throws IOException {
    try {
      printTo(destination);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /** The text of one function that the module defines. */
  public final String functionText(int index) {
    return capture(() -> definition(ExternalKind.FUNCTION, index));
  }

  /** A function's instructions, one a line, without its last {@code end}. */
  public final String instructions(int index) {
    return capture(() -> body(index, new Identifiers(module.names().of(Space.LOCAL, index))));
  }

  private String capture(Runnable printing) {
    StringBuilder whole = new StringBuilder();
    out = whole;
    printing.run();
    flush();
    return whole.toString();
  }

  private void printTo(Appendable destination) {
    out = destination;
    begin();
    for (int i = 0; i < module.count(Space.TYPE); i += module.type(i).groupSize()) {
      typeGroup(i, module.type(i).groupSize());
    }
    for (Import item : module.imports()) {
      importOf(item);
    }
    for (ExternalKind kind :
        List.of(ExternalKind.TABLE, ExternalKind.MEMORY, ExternalKind.TAG, ExternalKind.GLOBAL)) {
      definitions(kind);
    }
    for (Export item : module.exports()) {
      export(item);
    }
    if (module.start() != DecodedModule.ABSENT) {
      start(use(Space.FUNCTION, module.start()));
    }
    for (int i = 0; i < module.elements().size(); i++) {
      elements(i, module.elements().get(i));
    }
    definitions(ExternalKind.FUNCTION);
    for (int i = 0; i < module.data().size(); i++) {
      data(i, module.data().get(i));
    }
    customSections();
    end();
    flush();
  }

  private void definitions(ExternalKind kind) {
    for (int i = module.importCount(kind); i < module.count(kind.space()); i++) {
      definition(kind, i);
    }
  }

  private void customSections() {
    for (CustomLayout.Placed placed : CustomLayout.of(module)) {
      custom(placed.section(), placed.place());
    }
  }

  /** The expression that gives an item its first value, or {@link DecodedModule#ABSENT}. */
  final int initializer(ExternalKind kind, int index) {
    return switch (kind) {
      case TABLE -> module.tableInitializer(index);
      case GLOBAL -> module.globalInitializer(index);
      default -> DecodedModule.ABSENT;
    };
  }

  final String use(Space space, int index) {
    return types.ids(space).use(index);
  }

  final void line(String content) {
    text.append(content).append('\n');
    flushIfFull();
  }

  /** One line can be huge too: a byte of the module may stand for a long name. */
  private void flushIfFull() {
    if (text.length() > BUFFERED_CHARS) {
      flush();
    }
  }

  private void flush() {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.setLength(0);
  }

  /** Writes bytes as strings, each after {@code separator}, on lines of their own if many. */
  final void strings(int start, int end, String separator) {
    for (int at = start; at < end; at += BYTES_PER_LINE) {
      separate(separator, end - start > BYTES_PER_LINE);
      Quoting.bytes(module.bytes(), at, Math.min(end, at + BYTES_PER_LINE), text);
    }
  }

  final void separate(String separator, boolean newLine) {
    if (newLine) {
      line(separator);
    }
    text.append(newLine ? "    " : separator + " ");
  }

  /** Whether a constant expression has just one instruction. */
  final boolean isSingle(int expression) {
    CodeReader in = module.expression(expression);
    Opcode first = in.next();
    return !first.closesBlock() && !first.opensBlock() && in.next() == Opcode.END;
  }

  /** Writes the instructions of a constant expression, each in parentheses. */
  final void folded(int expression) {
    CodeReader in = module.expression(expression);
    InstructionPrinter printer =
        new InstructionPrinter(types, in, new Identifiers(Map.of()), Integer::toString, text);
    String space = "";
    // Only an invalid expression has blocks, which are written flat.
    int open = 0;
    for (Opcode opcode = in.next(); open > 0 || !opcode.closesBlock(); opcode = in.next()) {
      open += opcode.opensBlock() ? 1 : 0;
      text.append(space).append(open > 0 ? "" : "(").append(opcode.text());
      printer.immediates(opcode);
      text.append(open > 0 ? "" : ")");
      open -= opcode.closesBlock() ? 1 : 0;
      flushIfFull();
      space = " ";
    }
  }

  /** Writes a function's instructions, one a line, without its last {@code end}. */
  final void body(int function, Identifiers locals) {
    CodeReader in = module.code(function);
    Identifiers labels = new Identifiers(module.names().of(Space.LABEL, function));
    IntList open = new IntList();
    InstructionPrinter printer =
        new InstructionPrinter(types, in, locals, depth -> label(labels, open, depth), text);
    int blocks = 0;
    for (Opcode opcode = in.next(); !in.atEnd(); opcode = in.next()) {
      if (opcode.closesBlock() && !open.isEmpty()) {
        open.removeLast();
      }
      text.append(
          SPACES, 0, 4 + 2 * Math.min(DEEPEST_INDENT, open.size() - (opcode.startsArm() ? 1 : 0)));
      annotate(function, in.offset() - module.bodyStart(function));
      text.append(opcode.text());
      boolean opens = opcode.opensBlock();
      if (opens) {
        text.append(defineLabel(labels, blocks, opcode, open.size() + 1));
      }
      printer.immediates(opcode);
      if (opens) {
        open.add(blocks++);
      }
      line("");
    }
  }

  private String label(Identifiers labels, IntList open, int depth) {
    flushIfFull();
    int level = open.size() - depth;
    if (depth < 0 || level < 0) {
      return Integer.toUnsignedString(depth);
    }
    String id = level == 0 ? null : labels.id(open.get(level - 1));
    return id == null ? numberedLabel(depth, level) : id;
  }
}

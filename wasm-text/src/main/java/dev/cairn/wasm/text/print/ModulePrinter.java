package dev.cairn.wasm.text.print;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ElementSegment;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Names;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.SourceLines;
import dev.cairn.wasm.format.Space;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Walks a valid module in the order that both syntaxes print it, and streams the text. */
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

  abstract void begin() throws IOException;

  abstract void typeGroup(int first, int size) throws IOException;

  abstract void importOf(Import item) throws IOException;

  abstract void definition(ExternalKind kind, int index) throws IOException;

  abstract void export(Export item) throws IOException;

  abstract void start(String function) throws IOException;

  abstract void elements(int index, ElementSegment segment) throws IOException;

  abstract void data(int index, DataSegment segment) throws IOException;

  abstract void custom(Section section, String place) throws IOException;

  abstract void end() throws IOException;

  /** What follows the opcode of a function's block number {@code index}, to label it. */
  abstract String defineLabel(Identifiers labels, int index, Opcode opcode, int level);

  /** A branch's operand, for a block without an identifier. The function's own level is 0. */
  abstract String numberedLabel(int depth, int level);

  /** Writes whatever goes before the instruction at this offset in its function's body. */
  void annotate(int function, int offset) {}

  /** The whole text at once. */
  public final String text() {
    StringBuilder whole = new StringBuilder();
    try {
      print(whole);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return whole.toString();
  }

  public final void print(Appendable destination) throws IOException {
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
    out.append(text);
  }

  private void definitions(ExternalKind kind) throws IOException {
    for (int i = module.importCount(kind); i < module.count(kind.space()); i++) {
      definition(kind, i);
    }
  }

  /** Sections that the assembler makes itself, or whose code offsets it outdates, are left out. */
  private void customSections() throws IOException {
    String place = "(before first)";
    for (Section section : module.sections()) {
      String name = section.name();
      if (section.kind() != SectionKind.CUSTOM) {
        place = "(after " + name + ")";
      } else if (!name.equals(Names.SECTION)
          && !name.equals(SourceLines.SECTION)
          && !name.startsWith("metadata.code.")) {
        custom(section, place);
      }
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

  final void line(String content) throws IOException {
    text.append(content).append('\n');
    if (text.length() > BUFFERED_CHARS) {
      out.append(text);
      text.setLength(0);
    }
  }

  /** Writes bytes as strings, each after {@code separator}, on lines of their own if many. */
  final void strings(int start, int end, String separator) throws IOException {
    for (int at = start; at < end; at += BYTES_PER_LINE) {
      separate(separator, end - start > BYTES_PER_LINE);
      Quoting.bytes(module.bytes(), at, Math.min(end, at + BYTES_PER_LINE), text);
    }
  }

  final void separate(String separator, boolean newLine) throws IOException {
    if (newLine) {
      line(separator);
    }
    text.append(newLine ? "    " : separator + " ");
  }

  /** The instructions of a constant expression, each in parentheses. */
  final List<String> folded(int expression) {
    List<String> instructions = new ArrayList<>();
    StringBuilder one = new StringBuilder();
    CodeReader in = module.expression(expression);
    InstructionPrinter printer =
        new InstructionPrinter(types, in, new Identifiers(Map.of()), Integer::toString, one);
    for (Opcode opcode = in.next(); opcode != Opcode.END; opcode = in.next()) {
      one.setLength(0);
      one.append('(').append(opcode.text());
      printer.immediates(opcode);
      instructions.add(one.append(')').toString());
    }
    return instructions;
  }

  /** Writes a function's instructions, one a line, without its last {@code end}. */
  final void body(int function, Identifiers locals) throws IOException {
    CodeReader in = module.code(function);
    Identifiers labels = new Identifiers(module.names().of(Space.LABEL, function));
    IntList open = new IntList();
    InstructionPrinter printer =
        new InstructionPrinter(types, in, locals, depth -> label(labels, open, depth), text);
    int blocks = 0;
    for (Opcode opcode = in.next(); !in.atEnd(); opcode = in.next()) {
      if (opcode == Opcode.END || opcode == Opcode.DELEGATE) {
        open.removeLast();
      }
      boolean nextArm =
          opcode == Opcode.ELSE || opcode == Opcode.CATCH || opcode == Opcode.CATCH_ALL;
      text.append(SPACES, 0, 4 + 2 * Math.min(DEEPEST_INDENT, open.size() - (nextArm ? 1 : 0)));
      annotate(function, in.offset() - module.bodyStart(function));
      text.append(opcode.text());
      boolean opens = opcode.immediate() == Immediate.BLOCK || opcode == Opcode.TRY_TABLE;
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
    int level = open.size() - depth;
    String id = level == 0 ? null : labels.id(open.get(level - 1));
    return id == null ? numberedLabel(depth, level) : id;
  }
}

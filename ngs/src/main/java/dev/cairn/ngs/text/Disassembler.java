package dev.cairn.ngs.text;

import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.JscFile.DebugRecord;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.JscFile.Section;
import dev.cairn.ngs.format.JscFile.SourceFile;
import dev.cairn.ngs.format.JscFile.SourceLine;
import dev.cairn.ngs.format.Op;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Prints a verified file as text that assembles to the same bytes. The order of sections and
 * constants is spelled out only where it is not the one that the assembler would choose.
 */
public final class Disassembler {
  /** A longer constant is spelled once, so that the text stays linear in the file's size. */
  private static final int LONGEST_REPEATED = 200;

  private final JscFile file;
  private final byte[] code;
  private final Appendable out;

  /** The constants that an equal one precedes, and that only their index can name. */
  private final BitSet duplicates = new BitSet();

  private final BitSet spelled = new BitSet();
  private int nextDebugRecord;

  private Disassembler(JscFile file, Appendable out) {
    this.out = out;
    this.file = file;
    this.code = file.code();
  }

  public static void disassemble(JscFile file, Appendable out) throws IOException {
    new Disassembler(file, out).file();
  }

  /** Prints one function, with its constants in place. */
  static void disassemble(JscFile file, Function function, Appendable out) throws IOException {
    Disassembler printer = new Disassembler(file, out);
    List<DebugRecord> records = file.debug();
    for (int i = 0; i < records.size(); i++) {
      if (records.get(i) instanceof SourceLine line && line.offset() <= function.start()) {
        printer.nextDebugRecord = i + 1;
      }
    }
    printer.function(function);
  }

  /** Gives the text of the instruction at an offset, within a function. */
  static IntFunction<String> instructions(JscFile file, Function function) {
    Disassembler printer = new Disassembler(file, new StringBuilder());
    return pc -> Op.at(printer.code, pc).text() + printer.operand(pc, function.start());
  }

  private void file() throws IOException {
    line(".ngs " + Assembler.VERSION);
    String firstLine = file.firstLine();
    if (!firstLine.isEmpty()) {
      line(".first_line " + Literals.quoted(firstLine.substring(0, firstLine.length() - 1)));
    }
    sections();
    constants();
    for (Function function : file.functions()) {
      function(function);
    }
    debugRecords(code.length, Integer.MAX_VALUE);
  }

  private void sections() throws IOException {
    List<Section> usual = JscFile.usualSections(file.constants(), file.functions(), file.debug());
    if (!types(usual).equals(types(file.sections()))) {
      for (Section section : file.sections()) {
        String other =
            Integer.toUnsignedString(section.type()) + " " + Literals.quoted(section.content());
        line(".section " + (section.isKnown() ? section.name() : other));
      }
    }
  }

  private static List<Integer> types(List<Section> sections) {
    return sections.stream().map(Section::type).toList();
  }

  private void constants() throws IOException {
    List<Constant> constants = file.constants();
    Map<String, Integer> first = new HashMap<>();
    for (int i = 0; i < constants.size(); i++) {
      duplicates.set(i, first.putIfAbsent(constants.get(i).key(), i) != null);
    }
    if (!duplicates.isEmpty() || !areInOrderOfUse()) {
      for (int i = 0; i < constants.size(); i++) {
        line(".const " + Literals.constant(constants.get(i)) + " ; #" + i);
        spelled.set(i);
      }
    }
  }

  private boolean areInOrderOfUse() {
    int used = 0;
    for (int pc = 0; pc < code.length; pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      if (op.operand == Op.Operand.CONSTANT || op.operand == Op.Operand.SYMBOL) {
        int index = op.operandAt(code, pc);
        if (index > used) {
          return false;
        }
        used = Math.max(used, index + 1);
      }
    }
    return used == file.constants().size();
  }

  private void function(Function function) throws IOException {
    line("\n.function " + Literals.name(function.name()));
    int start = function.start();
    BitSet targets = new BitSet();
    for (int pc = start; pc < function.end(); pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      if (op.operand == Op.Operand.JUMP) {
        targets.set(pc + op.size() + op.operandAt(code, pc) - start);
      }
    }
    for (int pc = start; ; pc += Op.at(code, pc).size()) {
      if (targets.get(pc - start)) {
        line("L" + (pc - start) + ":");
      }
      if (pc == function.end()) {
        return;
      }
      int end = pc + Op.at(code, pc).size();
      debugRecords(end, end);
      line("  " + Op.at(code, pc).text() + operand(pc, start));
    }
  }

  private String operand(int pc, int functionStart) {
    Op op = Op.at(code, pc);
    int value = op.operandAt(code, pc);
    return switch (op.operand) {
      case NONE -> "";
      case BYTE, SHORT, INT -> " " + value;
      case JUMP -> " L" + (pc + op.size() + value - functionStart);
      case CONSTANT, SYMBOL -> " " + constant(op, value);
    };
  }

  private String constant(Op op, int index) {
    Constant constant = file.constants().get(index);
    if (spelled.get(index) && constant.text().length() > LONGEST_REPEATED) {
      return "#" + index;
    }
    spelled.set(index);
    String text = op == Op.CONST ? Literals.constant(constant) : Literals.name(constant.text());
    return duplicates.get(index) ? "#" + index + " ; " + text : text;
  }

  /** Prints the next records, up to the first whose offset is past {@code last}. */
  private void debugRecords(int implied, int last) throws IOException {
    for (; nextDebugRecord < file.debug().size(); nextDebugRecord++) {
      DebugRecord record = file.debug().get(nextDebugRecord);
      if (record instanceof SourceFile source) {
        line("  .file " + Literals.quoted(source.name()));
      } else if (record instanceof SourceLine line) {
        if (line.offset() > last) {
          return;
        }
        String place =
            line.offset() == implied ? "" : " @" + Integer.toUnsignedString(line.offset());
        line("  .line " + Integer.toUnsignedString(line.line()) + place);
      }
    }
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }
}

package dev.cairn.wmlscript.text;

import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Constant;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Pragma;
import dev.cairn.wmlscript.format.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Prints a unit as text from which the {@link Assembler} makes the same bytes. The unit need not
 * verify: what has no name is printed as a number, and what is not code as bytes.
 */
public final class Disassembler {
  private static final int COMMENT_COLUMN = 28;
  private static final int BYTES_PER_LINE = 16;

  /** A longer function name or comment would be repeated at each use, so it is left out. */
  private static final int LONGEST_REPEATED = 48;

  /** More code than this gets no comments, so that the text stays within the assembler's limit. */
  private static final int MOST_COMMENTED_BYTES = 64 << 10;

  private final Unit unit;
  private final boolean commented;
  private final StringBuilder out = new StringBuilder();
  private final List<String> functionNames = new ArrayList<>();
  private final List<String> constantComments = new ArrayList<>();

  private Disassembler(Unit unit) {
    this.unit = unit;
    int codeBytes = 0;
    for (Function function : unit.functions()) {
      codeBytes += function.code().length;
    }
    this.commented = codeBytes <= MOST_COMMENTED_BYTES;
  }

  public static String disassemble(Unit unit) {
    return new Disassembler(unit).print();
  }

  /** The text of one function. */
  static String disassemble(Unit unit, int function) {
    Disassembler printer = new Disassembler(unit);
    printer.declarations();
    printer.out.setLength(0);
    printer.function(printer.functionNames.get(function), unit.functions().get(function));
    return printer.out.toString();
  }

  /** What the text calls each function. */
  static List<String> functionNames(Unit unit) {
    Disassembler printer = new Disassembler(unit);
    printer.nameFunctions();
    return printer.functionNames;
  }

  private String print() {
    declarations();
    for (int i = 0; i < functionNames.size(); i++) {
      function(functionNames.get(i), unit.functions().get(i));
    }
    return out.toString();
  }

  private void declarations() {
    nameFunctions();
    line(".wmlsasm " + Assembler.TEXT_VERSION, "");
    line(".version " + unit.versionText(), "");
    String characterSet = CharacterSets.name(unit.characterSet());
    line(".charset " + unit.characterSet(), characterSet == null ? "" : characterSet);
    for (Map.Entry<Integer, Integer> padded : unit.padding().entrySet()) {
      line(".pad " + padded.getKey() + " " + padded.getValue(), "");
    }
    out.append('\n');
    for (Constant constant : unit.constants()) {
      String name = constantName(constantComments.size());
      String value = value(constant);
      line((".const " + name + " " + lowerCase(constant.type()) + " " + value).strip(), "");
      constantComments.add(
          value.length() > LONGEST_REPEATED ? value.substring(0, LONGEST_REPEATED) + "..." : value);
    }
    for (Pragma pragma : unit.pragmas()) {
      StringBuilder text = new StringBuilder(".pragma " + lowerCase(pragma.type()));
      for (int operand : pragma.operands()) {
        text.append(' ').append(constantName(operand));
      }
      line(text.toString(), "");
    }
    for (Export export : unit.exports()) {
      line(".extern " + Literals.quote(export.name()) + " " + functionName(export.function()), "");
    }
  }

  private void nameFunctions() {
    Set<String> taken = new HashSet<>();
    for (Function function : unit.functions()) {
      String name = function.name();
      if (!Export.isName(name) || name.length() > LONGEST_REPEATED) {
        name = "f" + functionNames.size();
      }
      while (!taken.add(name)) {
        name += "_" + functionNames.size();
      }
      functionNames.add(name);
    }
  }

  private String value(Constant constant) {
    return switch (constant.type()) {
      case INT8, INT16, INT32 -> Integer.toString(constant.bits());
      case FLOAT32 -> floatValue(constant.bits());
      case EMPTY -> "";
      case UTF8 -> stringValue(constant.bytes(), CharacterSets.UTF_8);
      case EXTERNAL -> stringValue(constant.bytes(), unit.characterSet());
    };
  }

  private static String floatValue(int bits) {
    float value = Float.intBitsToFloat(bits);
    return Float.isFinite(value)
        ? (bits < 0 ? "-" : "") + Literals.decimal(Math.abs(value))
        : "bits 0x" + Integer.toHexString(bits);
  }

  private static String stringValue(byte[] bytes, int characterSet) {
    String text = CharacterSets.decode(bytes, characterSet);
    return text != null && Arrays.equals(CharacterSets.encode(text, characterSet), bytes)
        ? Literals.quote(text)
        : "hex \"" + HexFormat.of().formatHex(bytes) + "\"";
  }

  private void function(String name, Function function) {
    out.append('\n');
    line(
        ".function " + name + " args " + function.arguments() + " locals " + function.locals(), "");
    byte[] code = function.code();
    List<Instruction> instructions = new ArrayList<>();
    BitSet starts = new BitSet();
    int end = 0;
    while (end < code.length) {
      Instruction instruction = Instruction.decode(code, end);
      if (instruction == null) {
        break;
      }
      instructions.add(instruction);
      starts.set(end);
      end = instruction.next();
    }
    starts.set(end);
    BitSet labels = new BitSet();
    for (Instruction instruction : instructions) {
      if (instruction.kind().jumps() && instruction.target() >= 0) {
        labels.set(instruction.target());
      }
    }
    labels.and(starts);
    for (Instruction instruction : instructions) {
      label(labels, instruction.offset());
      instruction(instruction, labels);
    }
    label(labels, end);
    for (int at = end; at < code.length; at += BYTES_PER_LINE) {
      String hex = HexFormat.of().formatHex(code, at, Math.min(code.length, at + BYTES_PER_LINE));
      line("  .bytes \"" + hex + "\"", "");
    }
    line(".end", "");
  }

  private void label(BitSet labels, int offset) {
    if (labels.get(offset)) {
      line("L" + offset + ":", "");
    }
  }

  private void instruction(Instruction instruction, BitSet labels) {
    int first = instruction.first();
    String operands = instruction.opcode().operandCount() == 0 ? "" : Integer.toString(first);
    String comment = "";
    switch (instruction.kind()) {
      case JUMP, TJUMP -> {
        if (instruction.target() >= 0 && labels.get(instruction.target())) {
          operands = "L" + instruction.target();
        }
      }
      case CALL -> operands = functionName(first);
      case CALL_LIB -> {
        LibraryFunction called = LibraryFunction.calledBy(instruction);
        operands = called == null ? first + " " + instruction.second() : called.qualifiedName();
      }
      case CALL_URL -> {
        operands =
            constantName(first)
                + " "
                + constantName(instruction.second())
                + " "
                + instruction.third();
        comment = constantComment(first) + " " + constantComment(instruction.second());
      }
      case LOAD_CONST -> {
        operands = constantName(first);
        comment = constantComment(first);
      }
      default -> {}
    }
    line("  " + (instruction.opcode().mnemonic() + " " + operands).strip(), comment.strip());
  }

  private String functionName(int index) {
    return index < functionNames.size() ? functionNames.get(index) : Integer.toString(index);
  }

  private String constantName(int index) {
    return (index < unit.constants().size() ? "c" : "") + index;
  }

  private String constantComment(int index) {
    return commented && index < constantComments.size() ? constantComments.get(index) : "";
  }

  private void line(String text, String comment) {
    out.append(text);
    if (!comment.isEmpty()) {
      out.append(" ".repeat(Math.max(1, COMMENT_COLUMN - text.length())));
      out.append("// ").append(comment);
    }
    out.append('\n');
  }

  static String lowerCase(Enum<?> type) {
    return type.name().toLowerCase(Locale.ROOT);
  }
}

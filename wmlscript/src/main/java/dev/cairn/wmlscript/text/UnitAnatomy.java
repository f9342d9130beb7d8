package dev.cairn.wmlscript.text;

import dev.cairn.core.study.Anatomy;
import dev.cairn.core.study.FlowChart;
import dev.cairn.core.study.NameQuery;
import dev.cairn.core.study.Region;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Constant;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.format.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A unit, which need not verify. Its definitions are its functions. */
public final class UnitAnatomy implements Anatomy {
  private final Unit unit;
  private final List<Definition> definitions = new ArrayList<>();

  public UnitAnatomy(Unit unit) {
    this.unit = unit;
    for (String label : Disassembler.functionNames(unit)) {
      int index = definitions.size();
      List<String> others = List.of(Integer.toString(index), unit.functions().get(index).name());
      definitions.add(new Definition(label, new ArrayList<>(others)));
    }
    for (Export export : unit.exports()) {
      if (export.function() < definitions.size()) {
        definitions.get(export.function()).otherNames().add(export.name());
      }
    }
  }

  @Override
  public List<Definition> definitions() {
    return definitions;
  }

  @Override
  public void print(int definition, Appendable out) throws IOException {
    out.append(Disassembler.disassemble(unit, definition));
  }

  private List<Instruction> instructions(int function) {
    byte[] code = unit.functions().get(function).code();
    List<Instruction> instructions = new ArrayList<>();
    for (int at = 0; at < code.length; ) {
      Instruction instruction = Instruction.decode(code, at);
      if (instruction == null) {
        break;
      }
      instructions.add(instruction);
      at = instruction.next();
    }
    return instructions;
  }

  @Override
  public FlowChart chart(int definition) {
    // Labels and directives start in the first column, and instructions come before any bytes.
    List<String> texts =
        Disassembler.disassemble(unit, definition)
            .lines()
            .filter(line -> line.startsWith(" "))
            .toList();
    FlowChart chart = new FlowChart();
    int index = 0;
    for (Instruction instruction : instructions(definition)) {
      Opcode.Kind kind = instruction.kind();
      int next = kind.fallsThrough() ? instruction.next() : FlowChart.STOPS;
      chart.add(instruction.offset(), texts.get(index++).strip(), next);
      if (kind.jumps()) {
        chart.branch(
            instruction.offset(), instruction.target(), kind.fallsThrough() ? "false" : "");
      }
    }
    return chart;
  }

  @Override
  public List<Integer> users(NameQuery name) {
    BitSet constants = new BitSet();
    for (int i = 0; i < unit.constants().size(); i++) {
      constants.set(
          i, unit.constants().get(i).isString() && name.isExactly(text(unit.constants().get(i))));
    }
    BitSet functions = new BitSet();
    for (int i = 0; i < definitions.size(); i++) {
      Definition function = definitions.get(i);
      functions.set(
          i,
          name.isExactly(function.name())
              || function.otherNames().stream().anyMatch(name::isExactly));
    }
    List<Integer> users = new ArrayList<>();
    for (int i = 0; i < definitions.size(); i++) {
      if (instructions(i).stream().anyMatch(each -> refers(each, name, constants, functions))) {
        users.add(i);
      }
    }
    return users;
  }

  private static boolean refers(
      Instruction instruction, NameQuery name, BitSet constants, BitSet functions) {
    return switch (instruction.kind()) {
      case CALL -> functions.get(instruction.first());
      case LOAD_CONST -> constants.get(instruction.first());
      case CALL_URL -> constants.get(instruction.first()) || constants.get(instruction.second());
      case CALL_LIB -> {
        LibraryFunction called = LibraryFunction.calledBy(instruction);
        yield called != null && name.matches(called.qualifiedName());
      }
      default -> false;
    };
  }

  private String text(Constant constant) {
    String text = CharacterSets.decode(constant, unit.characterSet());
    return text != null ? text : CharacterSets.decodeUnlabelled(constant.bytes());
  }

  @Override
  public List<Text> strings() {
    List<Text> strings = new ArrayList<>();
    for (int i = 0; i < unit.constants().size(); i++) {
      if (unit.constants().get(i).isString()) {
        strings.add(new Text(text(unit.constants().get(i)), "c" + i));
      }
    }
    return strings;
  }

  @Override
  public void measure(Region whole) {
    for (int i = 0; i < definitions.size(); i++) {
      whole.addBelow(
          List.of("code", definitions.get(i).name()), unit.functions().get(i).code().length);
    }
    for (Constant constant : unit.constants()) {
      if (constant.bytes().length > 0) {
        whole.addBelow(List.of("strings", text(constant)), constant.bytes().length);
      }
    }
    for (Export export : unit.exports()) {
      whole.addBelow(List.of("extern names", export.name()), export.name().length());
    }
  }
}

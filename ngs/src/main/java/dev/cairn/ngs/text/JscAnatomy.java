package dev.cairn.ngs.text;

import dev.cairn.core.study.Anatomy;
import dev.cairn.core.study.FlowChart;
import dev.cairn.core.study.NameQuery;
import dev.cairn.core.study.Region;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.io.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** A verified file. Its definitions are its functions. */
public final class JscAnatomy implements Anatomy {
  private final JscFile file;
  private final byte[] code;
  private final List<Definition> definitions = new ArrayList<>();

  public JscAnatomy(JscFile file) {
    this.file = file;
    this.code = file.code();
    for (Function function : file.functions()) {
      definitions.add(new Definition(Utf8.toHost(function.name()), List.of()));
    }
  }

  @Override
  public List<Definition> definitions() {
    return definitions;
  }

  @Override
  public void print(int definition, Appendable out) throws IOException {
    Disassembler.disassemble(file, file.functions().get(definition), out);
  }

  @Override
  public FlowChart chart(int definition) {
    Function function = file.functions().get(definition);
    IntFunction<String> texts = Disassembler.instructions(file, function);
    FlowChart chart = new FlowChart();
    for (int pc = function.start(); pc < function.end(); pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      int next = pc + op.size();
      chart.add(pc, texts.apply(pc), op.continues() ? next : FlowChart.STOPS);
      if (op == Op.TRY_PUSH) {
        chart.handler(pc, next + op.operandAt(code, pc), "catch");
      } else if (op.operand == Op.Operand.JUMP) {
        chart.branch(pc, next + op.operandAt(code, pc), op.continues() ? "taken" : "");
      }
    }
    return chart;
  }

  @Override
  public List<Integer> users(NameQuery name) {
    BitSet wanted = new BitSet();
    for (int i = 0; i < file.constants().size(); i++) {
      Constant constant = file.constants().get(i);
      wanted.set(i, !constant.text().isEmpty() && name.isExactly(Utf8.toHost(constant.text())));
    }
    List<Integer> users = new ArrayList<>();
    for (int i = 0; i < definitions.size(); i++) {
      if (uses(file.functions().get(i), wanted)) {
        users.add(i);
      }
    }
    return users;
  }

  private boolean uses(Function function, BitSet constants) {
    for (int pc = function.start(); pc < function.end(); pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      boolean names = op.operand == Op.Operand.CONSTANT || op.operand == Op.Operand.SYMBOL;
      if (names && constants.get(op.operandAt(code, pc))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<Text> strings() {
    List<Text> strings = new ArrayList<>();
    for (int i = 0; i < file.constants().size(); i++) {
      if (file.constants().get(i).kind() == Constant.Kind.STRING) {
        strings.add(new Text(Utf8.toHost(file.constants().get(i).text()), "#" + i));
      }
    }
    return strings;
  }

  @Override
  public void measure(Region whole) {
    for (JscFile.Section section : file.sections()) {
      whole.child(section.name()).add(section.length());
    }
    for (int i = 0; i < definitions.size(); i++) {
      Function function = file.functions().get(i);
      whole.child("code").child(definitions.get(i).name()).add(function.end() - function.start());
    }
    for (Constant constant : file.constants()) {
      if (!constant.text().isEmpty()) {
        String kind = constant.kind() == Constant.Kind.SYMBOL ? "symbols" : "strings and patterns";
        whole
            .child("constants")
            .addBelow(List.of(kind, Utf8.toHost(constant.text())), constant.text().length());
      }
    }
  }
}

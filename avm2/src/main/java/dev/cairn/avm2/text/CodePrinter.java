package dev.cairn.avm2.text;

import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.Operand;
import dev.cairn.core.study.FlowChart;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Prints the handlers and instructions of one body. */
final class CodePrinter {
  private static final int BYTES_PER_LINE = 16;

  private final byte[] code;
  private final List<ExceptionInfo> handlers;
  private final PoolPrinter pool;
  private final DefinitionLabels definitions;
  private final Output out;
  private final CodeLayout layout;
  private final int[] targets;
  private final InstructionCursor cursor;

  CodePrinter(MethodBody body, PoolPrinter pool, DefinitionLabels definitions, Output out) {
    this.code = body.code();
    this.handlers = body.exceptions();
    this.pool = pool;
    this.definitions = definitions;
    this.out = out;
    this.layout = new CodeLayout(body);
    this.targets = layout.targets.stream().toArray();
    this.cursor = new InstructionCursor(code);
  }

  void print() {
    for (ExceptionInfo handler : handlers) {
      out.add("    catch ").add(pool.name(handler.type()));
      out.add(handler.variable() == 0 ? "" : " as " + pool.name(handler.variable()));
      out.add(" from ").add(label(layout.boundary(handler.from())));
      out.add(" to ").add(label(layout.boundary(handler.to())));
      out.add(" at ").add(label(handler.target())).add("\n");
    }
    for (int at = 0; at < code.length; ) {
      int following = layout.boundary(at + 1);
      defineLabel(at);
      Opcode opcode = cursor.moveTo(at);
      if (opcode == null) {
        // A truncated instruction stays one only with the bytes that it was decoded from.
        bytes(at, cursor.truncated() ? code.length : following);
      } else {
        out.add("    ").add(text(opcode)).add("\n");
        bytes(cursor.next(), following);
        if (opcode.fallsThrough() && following < cursor.next()) {
          out.add("    jump ").add(label(cursor.next())).add("\n");
        }
      }
      at = following;
    }
    defineLabel(code.length);
  }

  /** The instructions and where they lead. What is no instruction ends its path. */
  FlowChart chart() {
    FlowChart chart = new FlowChart();
    for (int at : layout.starts.stream().toArray()) {
      Opcode opcode = cursor.moveTo(at);
      boolean goesOn = opcode != null && opcode.fallsThrough();
      chart.add(
          at,
          opcode == null ? "(no instruction)" : text(opcode),
          goesOn ? cursor.next() : FlowChart.STOPS);
      if (opcode != null && opcode.branches()) {
        int[] cases = cursor.cases();
        for (int i = 0; i < cases.length; i++) {
          chart.branch(at, cases[i], Integer.toString(i));
        }
        chart.branch(at, cursor.operand(0), cases.length > 0 ? "default" : goesOn ? "taken" : "");
      }
    }
    for (ExceptionInfo handler : handlers) {
      chart.handler(
          layout.boundary(handler.from()), handler.target(), "catch " + pool.name(handler.type()));
    }
    return chart;
  }

  private void defineLabel(int offset) {
    if (layout.targets.get(offset)) {
      out.add("  ").add(label(offset)).add(":\n");
    }
  }

  private String label(int offset) {
    int index = Arrays.binarySearch(targets, offset);
    return index < 0 ? "outside" : "L" + (index + 1);
  }

  private void bytes(int start, int end) {
    for (int at = start; at < end; at += BYTES_PER_LINE) {
      String digits =
          HexFormat.ofDelimiter(" ").formatHex(code, at, Math.min(end, at + BYTES_PER_LINE));
      out.add("    bytes ").add(digits).add("\n");
    }
  }

  private String text(Opcode opcode) {
    StringBuilder text = new StringBuilder(opcode.text());
    List<Operand> kinds = opcode.operands();
    for (int i = 0; i < kinds.size(); i++) {
      text.append(i == 0 ? " " : ", ").append(operand(kinds.get(i), cursor.operand(i)));
    }
    return text.toString();
  }

  private String operand(Operand kind, int value) {
    return switch (kind) {
      case SIGNED_BYTE, SHORT -> Integer.toString(value);
      case BYTE, NUMBER, REGISTER, COUNT, PAIR_COUNT, HANDLER -> Integer.toUnsignedString(value);
      case INT, UINT, DOUBLE, STRING, NAMESPACE, NAME, STATIC_NAME -> pool.constant(kind, value);
      case METHOD -> definitions.ofMethod(value);
      case CLASS -> definitions.ofClass(value);
      case TARGET -> label(value);
      case CASES -> {
        StringBuilder list = new StringBuilder("[");
        for (int target : cursor.cases()) {
          list.append(list.length() == 1 ? "" : ", ").append(label(target));
        }
        yield list.append(']').toString();
      }
    };
  }
}

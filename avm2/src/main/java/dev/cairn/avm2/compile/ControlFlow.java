package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.MissingType;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.verify.Block;
import dev.cairn.avm2.verify.Frame;
import dev.cairn.avm2.verify.Value;
import dev.cairn.avm2.verify.Verifier;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Jumps and handlers. A way into a block first puts values where that block expects them. */
final class ControlFlow {
  private final Emitter out;
  private final Code code;
  private final Variables variables;
  private final Verifier verified;
  private final @Nullable Label unwinder;
  private final Map<Block, Label> labels = new HashMap<>();

  /** Where exceptions land while the registers have these forms and these handlers apply. */
  private record Landing(Label label, List<ExceptionInfo> handlers, Value[] registers) {}

  private final List<Landing> landings = new ArrayList<>();

  /** The offset for which the JVM's handler was chosen, or -1 if it must be chosen again. */
  private int guardedAt = -1;

  ControlFlow(Emitter out, Verifier verified, @Nullable Label unwinder) {
    this.out = out;
    this.code = out.code;
    this.variables = out.variables;
    this.verified = verified;
    this.unwinder = unwinder;
    for (Block block : verified.blocks()) {
      labels.put(block, code.newLabel());
    }
  }

  private Label labelOf(Block block) {
    return Objects.requireNonNull(labels.get(block));
  }

  void start(Block block) {
    variables.pop(variables.stack.size());
    variables.endInstruction();
    code.bind(labelOf(block));
    for (int position = 0; position < block.entry.stack.size(); position++) {
      variables.push(variables.stackHome(position, block.entry.stack.get(position)));
    }
    guardedAt = -1;
  }

  void jump(int target, Frame frame) {
    enter(verified.blockAt(target), frame.registers, variables.stack);
  }

  /** The label of a block, if a jump there needs no moves. Otherwise null. */
  @Nullable Label directLabel(int target, Frame frame) {
    Block block = verified.blockAt(target);
    for (int position = 0; position < variables.stack.size(); position++) {
      Term home = variables.stackHome(position, block.entry.stack.get(position));
      if (home.variable() != variables.stack.get(position).variable()) {
        return null;
      }
    }
    BitSet live = block.live;
    for (int index = live.nextSetBit(0); index >= 0; index = live.nextSetBit(index + 1)) {
      if (Form.of(frame.registers[index]) != Form.of(block.entry.registers[index])) {
        return null;
      }
    }
    return labelOf(block);
  }

  private void enter(Block block, Value[] registers, List<Term> stack) {
    List<Term> sources = new ArrayList<>();
    List<Term> homes = new ArrayList<>();
    for (int position = 0; position < stack.size(); position++) {
      Term source = stack.get(position);
      Term home = variables.stackHome(position, block.entry.stack.get(position));
      // After a swap, one move could overwrite the source of another.
      boolean isAtRisk = source.variable() != home.variable() && variables.isInStackHome(source);
      sources.add(isAtRisk ? out.copy(source) : source);
      homes.add(home);
    }
    for (int position = 0; position < stack.size(); position++) {
      out.move(sources.get(position), homes.get(position));
    }
    BitSet live = block.live;
    for (int index = live.nextSetBit(0); index >= 0; index = live.nextSetBit(index + 1)) {
      Term home = variables.register(index, block.entry.registers[index]);
      out.move(variables.register(index, registers[index]), home);
    }
    code.jump(labelOf(block));
  }

  void lookupSwitch(Term index, int[] cases, int fallback, Frame frame) {
    Map<Integer, Label> indirect = new LinkedHashMap<>();
    Label[] table = new Label[cases.length];
    for (int i = 0; i < table.length; i++) {
      table[i] = caseLabel(cases[i], frame, indirect);
    }
    Label otherwise = caseLabel(fallback, frame, indirect);
    out.load(index, Form.INT);
    code.tableSwitch(table, otherwise);
    for (Map.Entry<Integer, Label> way : indirect.entrySet()) {
      code.bind(way.getValue());
      jump(way.getKey(), frame);
    }
  }

  private Label caseLabel(int target, Frame frame, Map<Integer, Label> indirect) {
    Label label = indirect.containsKey(target) ? indirect.get(target) : directLabel(target, frame);
    if (label == null) {
      label = code.newLabel();
      indirect.put(target, label);
    }
    return label;
  }

  void registersChanged() {
    guardedAt = -1;
  }

  /** Sets the JVM's handler for an instruction that can throw. */
  void guard(int offset, Frame frame) {
    if (guardedAt >= 0 && !verified.crossesHandlerBound(guardedAt, offset)) {
      return;
    }
    guardedAt = offset;
    List<ExceptionInfo> handlers = new ArrayList<>();
    for (ExceptionInfo handler : verified.body.exceptions()) {
      if (offset >= handler.from() && offset < handler.to()) {
        handlers.add(handler);
      }
    }
    if (handlers.isEmpty()) {
      code.setHandler(unwinder);
      return;
    }
    if (landings.isEmpty() || !serves(landings.get(landings.size() - 1), handlers, frame)) {
      landings.add(new Landing(code.newLabel(), handlers, frame.registers.clone()));
    }
    code.setHandler(landings.get(landings.size() - 1).label());
  }

  private static boolean serves(Landing landing, List<ExceptionInfo> handlers, Frame frame) {
    boolean same = landing.handlers().size() == handlers.size();
    for (int i = 0; same && i < handlers.size(); i++) {
      same = landing.handlers().get(i) == handlers.get(i);
    }
    for (int i = 0; same && i < frame.registers.length; i++) {
      same = Form.of(landing.registers()[i]) == Form.of(frame.registers[i]);
    }
    return same;
  }

  void writeLandings() {
    code.setHandler(unwinder);
    int thrown = landings.isEmpty() ? -1 : code.newVariable("Ljava/lang/Throwable;");
    for (Landing landing : landings) {
      code.bindHandler(landing.label(), thrown);
      code.load(thrown);
      out.constant(out.avm);
      Term value = out.result(Instructions.class, "caught");
      for (ExceptionInfo handler : landing.handlers()) {
        Label next = code.newLabel();
        Traits type = verified.method.unit.type(handler.type());
        if (type != null) {
          boolean isMissing = type instanceof MissingType;
          out.constant(type);
          out.cast(isMissing ? MissingType.class : Object.class);
          out.load(value);
          out.call(
              isMissing ? MissingType.class : Traits.class, isMissing ? "catches" : "isInstance");
          code.branch(Opcodes.IFEQ, next);
        }
        enter(verified.blockAt(handler.target()), landing.registers(), List.of(value));
        code.bind(next);
      }
      code.load(thrown);
      code.op(Opcodes.ATHROW);
      variables.endInstruction();
    }
  }
}

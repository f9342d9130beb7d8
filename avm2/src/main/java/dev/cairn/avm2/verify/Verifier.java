package dev.cairn.avm2.verify;

import dev.cairn.avm2.format.AbcException;
import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.link.AbcClass;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.MissingType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Follows every path through a method until the types at each join settle. */
public final class Verifier {
  private static final int MOST_REGISTERS = 65_535;

  /** Bounds the frames that are stored and joined, which grow with blocks times frame size. */
  private static final long MOST_WORK = 100_000_000;

  /** With these, the time that a file takes grows no faster than its size. */
  private static final long WORK_PER_METHOD = 500_000;

  private static final long WORK_PER_BYTE = 1_000;

  /** What following one instruction takes, counted as compared values. */
  private static final int INSTRUCTION_WORK = 16;

  /** What an edge between blocks takes, counted as stored values. */
  private static final int EXIT_SIZE = 16;

  private static final long MOST_STORED_VALUES = 16_000_000;

  public final AbcMethod method;
  public final MethodBody body;
  public final Typing typing;

  /** The types of the registers when the method is entered. */
  public final Frame entry;

  private final InstructionCursor cursor;
  private final TreeMap<Integer, Block> blocks = new TreeMap<>();
  private final BitSet starts = new BitSet();
  private final TreeMap<Integer, Block> queue = new TreeMap<>();
  private final List<AbcClass> classes = new ArrayList<>();
  private final Map<Integer, AbcMethod> functions = new HashMap<>();
  private final Map<Integer, String> failures = new TreeMap<>();
  private final TreeSet<Integer> handlerBounds = new TreeSet<>();
  private final long mostWork;
  private long work;
  private long storedValues;

  /** Verifies a method, or throws a VerifyError. */
  public static Verifier verify(AbcMethod method) {
    if (method.body == null) {
      throw Errors.verifyError(1001, method);
    }
    Verifier verifier = new Verifier(method, method.body);
    try {
      verifier.run();
    } catch (AbcException fault) {
      throw verifier.located(AbcUnit.toVerifyError(fault));
    } catch (AvmError error) {
      throw verifier.located(error);
    }
    return verifier;
  }

  private AvmError located(AvmError error) {
    error.codeOffset = cursor.offset();
    return error;
  }

  private Verifier(AbcMethod method, MethodBody body) {
    this.method = method;
    this.body = body;
    this.mostWork = Math.min(MOST_WORK, WORK_PER_METHOD + WORK_PER_BYTE * body.code().length);
    this.cursor = new InstructionCursor(body.code());
    method.requireSignature();
    this.typing = new Typing(method, body);
    this.entry = entryFrame();
  }

  private Frame entryFrame() {
    boolean hasArray = method.info.has(MethodInfo.NEED_REST | MethodInfo.NEED_ARGUMENTS);
    int count = method.parameterCount();
    if (body.localCount() <= count) {
      throw Errors.verifyError(1107);
    }
    if (body.localCount() > MOST_REGISTERS) {
      throw Errors.tooLarge(method + " has more than " + MOST_REGISTERS + " registers");
    }
    if (hasArray && body.localCount() == count + 1) {
      throw Errors.verifyError(1025, count + 1);
    }
    Value[] registers = new Value[body.localCount()];
    Arrays.fill(registers, Value.ANY);
    registers[0] = Value.of(method.owner).notNull();
    for (int i = 0; i < count; i++) {
      registers[i + 1] = Value.declared(method.parameterType(i));
    }
    if (hasArray) {
      registers[count + 1] = Value.of(method.avm.arrayType()).notNull();
    }
    return new Frame(registers, List.of(), List.of());
  }

  /** The reachable blocks, in the order of the code. */
  public Collection<Block> blocks() {
    return blocks.values();
  }

  public boolean startsBlock(int offset) {
    return starts.get(offset);
  }

  public Block blockAt(int offset) {
    return Objects.requireNonNull(blocks.get(offset));
  }

  /** The function that the {@code newfunction} at an offset makes. */
  public AbcMethod functionAt(int offset) {
    return Objects.requireNonNull(functions.get(offset));
  }

  /** The functions that this method makes. */
  public Collection<AbcMethod> functions() {
    return functions.values();
  }

  /** The classes that this method makes. Their methods can now be verified too. */
  public List<AbcClass> classes() {
    return classes;
  }

  /** The messages of the instructions that need a missing class, by their offsets. */
  public Map<Integer, String> failures() {
    return failures;
  }

  /**
   * Whether a block starts a loop in which some instruction {@linkplain Typing#openSites is open}.
   */
  public boolean startsOpenLoop(Block block) {
    int open = typing.openSites.nextSetBit(block.start);
    return open >= 0 && open < block.loopEnd;
  }

  /** Whether the set of handlers may differ between two offsets. */
  public boolean crossesHandlerBound(int from, int to) {
    Integer bound = handlerBounds.isEmpty() ? null : handlerBounds.higher(from);
    return bound != null && bound <= to;
  }

  private void run() {
    for (ExceptionInfo handler : body.exceptions()) {
      if (handler.from() < 0
          || handler.from() > handler.to()
          || handler.to() > handler.target()
          || handler.target() >= body.code().length) {
        throw Errors.verifyError(1054);
      }
      method.unit.type(handler.type());
      handlerBounds.add(handler.from());
      handlerBounds.add(handler.to());
    }
    reach(0, entry.registers, entry.stack, entry.scopes);
    while (!queue.isEmpty()) {
      walk(queue.pollFirstEntry().getValue(), false);
    }
    int end = 0;
    for (Block block : new ArrayList<>(blocks.values())) {
      if (block.start < end) {
        throw Errors.verifyError(1021);
      }
      walk(block, true);
      end = block.end;
    }
    findLiveRegisters();
  }

  /** The last walk has the final types, so it alone records scopes and the use of registers. */
  private void walk(Block block, boolean isLast) {
    if (method.avm.meter.limits().interruptible()) {
      method.avm.meter.poll();
    }
    Frame frame = block.entry.copy();
    spend(frame.size());
    BitSet written = new BitSet();
    int offset = block.start;
    int handlersJoinedAt = -1;
    block.instructionCount = 0;
    while (true) {
      Opcode opcode = decode(offset);
      spend(INSTRUCTION_WORK);
      block.instructionCount++;
      if (Typing.canThrow(opcode)
          && (handlersJoinedAt < 0 || crossesHandlerBound(handlersJoinedAt, offset))) {
        reachHandlers(offset, frame, isLast ? block : null, written);
        handlersJoinedAt = offset;
      }
      if (isLast) {
        record(opcode, frame, block, written);
      }
      if (!apply(frame, isLast)) {
        block.end = cursor.next();
        return;
      }
      if (Typing.writesRegister(opcode)) {
        handlersJoinedAt = -1;
      }
      int next = cursor.next();
      block.end = next;
      if (opcode.branches()) {
        branch(offset, cursor.operand(0), frame, isLast ? block : null, written);
        for (int target : cursor.cases()) {
          branch(offset, target, frame, isLast ? block : null, written);
        }
      }
      if (!opcode.fallsThrough()) {
        return;
      }
      if (next >= body.code().length) {
        throw Errors.verifyError(1020);
      }
      if (starts.get(next) || body.code()[next] == Opcode.LABEL.code()) {
        branch(offset, next, frame, isLast ? block : null, written);
        return;
      }
      offset = next;
    }
  }

  /** Answers false if the instruction needs a class that is missing, so that it can only throw. */
  private boolean apply(Frame frame, boolean isLast) {
    try {
      if (isLast && cursor.opcode() == Opcode.NEWCLASS) {
        declareClass(frame);
      }
      typing.apply(cursor, frame);
      return true;
    } catch (AvmError error) {
      if (!MissingType.isCauseOf(error)) {
        throw error;
      }
      if (isLast) {
        failures.put(cursor.offset(), error.text());
      }
      return false;
    }
  }

  private void declareClass(Frame frame) {
    AbcClass type = method.unit.classAt(cursor.operand(0));
    if (type.isMadeBy(method, cursor.offset())) {
      type.declareScopes(captured(frame));
      classes.add(type);
    }
  }

  private Opcode decode(int offset) {
    Opcode opcode = cursor.moveTo(offset);
    if (opcode == null) {
      throw cursor.truncated()
          ? Errors.verifyError(offset < body.code().length ? 1012 : 1020)
          : Errors.verifyError(1011, method, body.code()[offset] & 0xff, offset);
    }
    return opcode;
  }

  private void reachHandlers(int offset, Frame frame, @Nullable Block from, BitSet written) {
    spend(body.exceptions().size());
    for (ExceptionInfo handler : body.exceptions()) {
      if (offset >= handler.from() && offset < handler.to()) {
        if (body.maxStack() < 1) {
          throw Errors.verifyError(1023);
        }
        Value thrown = Value.of(method.unit.type(handler.type()));
        addExit(
            from, reach(handler.target(), frame.registers, List.of(thrown), List.of()), written);
      }
    }
  }

  private void branch(int offset, int target, Frame frame, @Nullable Block from, BitSet written) {
    if (target < 0
        || target >= body.code().length
        || (target <= offset
            && !starts.get(target)
            && body.code()[target] != Opcode.LABEL.code())) {
      throw Errors.verifyError(1021);
    }
    Block reached = reach(target, frame.registers, frame.stack, frame.scopes);
    if (target <= offset) {
      reached.loopEnd = Math.max(reached.loopEnd, offset);
    }
    addExit(from, reached, written);
  }

  private void addExit(@Nullable Block from, Block target, BitSet written) {
    if (from != null) {
      storedValues += EXIT_SIZE + written.size() / Integer.SIZE;
      from.exits.add(new Block.Exit(target, (BitSet) written.clone()));
    }
  }

  private Block reach(int offset, Value[] registers, List<Value> stack, List<Value> scopes) {
    Block block = blocks.get(offset);
    if (block == null) {
      block = new Block(offset, new Frame(registers, stack, scopes));
      storedValues += block.entry.size();
      // A block that ran through this place must now stop here, and join what it brings.
      Map.Entry<Integer, Block> before = blocks.lowerEntry(offset);
      if (before != null && before.getValue().end > offset) {
        queue.put(before.getKey(), before.getValue());
      }
      blocks.put(offset, block);
      starts.set(offset);
      queue.put(offset, block);
    } else if (block.entry.join(registers, stack, scopes, method.avm)) {
      queue.put(offset, block);
    }
    spend(block.entry.size());
    return block;
  }

  private void spend(long units) {
    work += units;
    if (work > mostWork || storedValues > Math.min(MOST_STORED_VALUES, mostWork)) {
      throw Errors.tooLarge(
          method + " is too long, or has too many branches for the size of its frame");
    }
  }

  private void record(Opcode opcode, Frame frame, Block block, BitSet written) {
    int register = Typing.registerOf(cursor);
    if (register >= 0 && register < frame.registers.length) {
      if (Typing.readsRegister(opcode) && !written.get(register)) {
        block.live.set(register);
      }
      if (opcode == Opcode.HASNEXT2 && !written.get(cursor.operand(1))) {
        block.live.set(cursor.operand(1));
      }
      if (Typing.writesRegister(opcode)) {
        written.set(register);
      }
    } else if (opcode == Opcode.NEWFUNCTION) {
      Typing.require(!method.unit.isMemberMethod(cursor.operand(0)), 1107);
      AbcMethod function = AbcMethod.function(method, cursor.operand(0), captured(frame));
      functions.put(cursor.offset(), function);
    }
  }

  private List<Scope> captured(Frame frame) {
    List<Scope> scopes = Bindings.allScopes(typing.outerScopes, frame);
    storedValues += scopes.size();
    spend(scopes.size());
    return scopes;
  }

  private void findLiveRegisters() {
    BitSet through = new BitSet();
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Block block : blocks.descendingMap().values()) {
        int before = block.live.cardinality();
        for (Block.Exit exit : block.exits) {
          through.clear();
          through.or(exit.target().live);
          through.andNot(exit.written());
          block.live.or(through);
        }
        spend((1L + block.exits.size()) * (1 + entry.registers.length / Long.SIZE));
        changed |= block.live.cardinality() != before;
      }
    }
  }
}

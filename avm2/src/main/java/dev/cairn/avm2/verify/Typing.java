package dev.cairn.avm2.verify;

import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.Operand;
import dev.cairn.avm2.link.AbcClass;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Script;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Traits;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rule of each instruction: what it needs of a frame, and what it leaves there. */
public final class Typing {
  /** A name is looked for in every scope, so their number multiplies the size of the code. */
  private static final int MOST_SCOPES = 512;

  /** The scopes around the method, from the global one inwards. */
  public final List<Scope> outerScopes;

  public final Value integer;
  public final Value unsigned;
  public final Value number;
  public final Value bool;
  public final Value string;
  public final Value undefined;

  /**
   * The offsets of the instructions that use a property, an element or a constructor of unknown
   * type.
   */
  public final BitSet openSites = new BitSet();

  private final IdentityHashMap<Multiname, Optional<Script>> scripts = new IdentityHashMap<>(4);
  private final AbcMethod method;
  private final MethodBody body;
  private final AbcUnit unit;
  private final Avm avm;
  private final PropertyTyping properties;

  Typing(AbcMethod method, MethodBody body) {
    this.method = method;
    this.body = body;
    this.unit = method.unit;
    this.avm = method.avm;
    this.outerScopes = method.outerScopes();
    this.integer = Value.of(avm.type("int"));
    this.unsigned = Value.of(avm.type("uint"));
    this.number = Value.of(avm.numberType());
    this.bool = Value.of(avm.type("Boolean"));
    this.string = Value.of(avm.stringType()).notNull();
    this.undefined = Value.of(avm.type("void"));
    this.properties = new PropertyTyping(method, this);
  }

  /**
   * The script that had a name when this first asked, so that a later pass finds the same types.
   */
  public @Nullable Script scriptOf(Multiname name) {
    Optional<Script> script = scripts.get(name);
    if (script == null) {
      script = Optional.ofNullable(unit.domain.findScript(name));
      scripts.put(name, script);
    }
    return script.orElse(null);
  }

  /** Whether an instruction has a way to the handlers around it. */
  public static boolean canThrow(Opcode opcode) {
    return switch (opcode) {
      case BKPT, BKPTLINE, NOP, LABEL, TIMESTAMP, DEBUG, DEBUGFILE, DEBUGLINE -> false;
      case KILL, JUMP, IFTRUE, IFFALSE, LOOKUPSWITCH, POP, DUP, SWAP, POPSCOPE, COERCE_A -> false;
      case PUSHNULL, PUSHUNDEFINED, PUSHTRUE, PUSHFALSE, PUSHNAN, PUSHBYTE, PUSHSHORT -> false;
      case PUSHSTRING, PUSHINT, PUSHUINT, PUSHDOUBLE, PUSHNAMESPACE, RETURNVOID -> false;
      case GETLOCAL, GETLOCAL0, GETLOCAL1, GETLOCAL2, GETLOCAL3 -> false;
      case SETLOCAL, SETLOCAL0, SETLOCAL1, SETLOCAL2, SETLOCAL3 -> false;
      case GETSCOPEOBJECT, GETOUTERSCOPE, GETGLOBALSCOPE -> false;
      default -> true;
    };
  }

  /** The register that an instruction names first, or -1. */
  public static int registerOf(InstructionCursor at) {
    Opcode opcode = at.opcode();
    return switch (opcode) {
      case GETLOCAL0, GETLOCAL1, GETLOCAL2, GETLOCAL3 -> opcode.code() - Opcode.GETLOCAL0.code();
      case SETLOCAL0, SETLOCAL1, SETLOCAL2, SETLOCAL3 -> opcode.code() - Opcode.SETLOCAL0.code();
      case GETLOCAL, SETLOCAL, KILL, INCLOCAL, INCLOCAL_I, DECLOCAL, DECLOCAL_I, HASNEXT2 ->
          at.operand(0);
      default -> -1;
    };
  }

  static boolean readsRegister(Opcode opcode) {
    return switch (opcode) {
      case GETLOCAL, GETLOCAL0, GETLOCAL1, GETLOCAL2, GETLOCAL3 -> true;
      case INCLOCAL, INCLOCAL_I, DECLOCAL, DECLOCAL_I, HASNEXT2 -> true;
      default -> false;
    };
  }

  public static boolean writesRegister(Opcode opcode) {
    return switch (opcode) {
      case SETLOCAL, SETLOCAL0, SETLOCAL1, SETLOCAL2, SETLOCAL3, KILL -> true;
      case INCLOCAL, INCLOCAL_I, DECLOCAL, DECLOCAL_I, HASNEXT2 -> true;
      default -> false;
    };
  }

  /** Checks an instruction against a frame, and changes the frame as the instruction does. */
  public void apply(InstructionCursor at, Frame frame) {
    Opcode opcode = at.opcode();
    List<Value> stack = frame.stack;
    checkOperands(at);
    long pops = at.pops(unit.pool);
    if (pops > stack.size()) {
      throw Errors.verifyError(1024);
    }
    if (stack.size() - pops + opcode.pushes() > body.maxStack()) {
      throw Errors.verifyError(1023);
    }
    if (opcode == Opcode.DUP) {
      stack.add(frame.peek(0));
    } else if (opcode == Opcode.SWAP) {
      Collections.swap(stack, stack.size() - 1, stack.size() - 2);
    } else {
      Value result = result(at, frame, (int) pops);
      for (int i = 0; i < pops; i++) {
        stack.remove(stack.size() - 1);
      }
      if (opcode.pushes() > 0) {
        stack.add(result);
      }
    }
  }

  private void checkOperands(InstructionCursor at) {
    List<Operand> operands = at.opcode().operands();
    for (int i = 0; i < operands.size(); i++) {
      int value = at.operand(i);
      Operand kind = operands.get(i);
      if (kind == Operand.SIGNED_BYTE || kind == Operand.SHORT || kind == Operand.TARGET) {
        continue;
      }
      if (value >>> 30 != 0) {
        throw Errors.verifyError(1107);
      }
      if (at.opcode() != Opcode.DEBUG && at.opcode() != Opcode.DEBUGFILE) {
        checkIndex(kind, value);
      }
    }
    int register = registerOf(at);
    if (register >= body.localCount()) {
      throw Errors.verifyError(1025, register);
    }
  }

  private void checkIndex(Operand kind, int index) {
    switch (kind) {
      case INT -> unit.pool.intValue(index);
      case UINT -> unit.pool.uintValue(index);
      case DOUBLE -> unit.pool.doubleValue(index);
      case STRING -> unit.pool.string(index);
      case NAMESPACE -> unit.namespace(index);
      case NAME, STATIC_NAME -> unit.name(index);
      case METHOD ->
          require(index < unit.file.methods().size(), 1027, index, unit.file.methods().size());
      case REGISTER -> require(index < body.localCount(), 1025, index);
      case HANDLER -> require(index < body.exceptions().size(), 1113);
      default -> {}
    }
  }

  static void require(boolean holds, int errorId, @Nullable Object... arguments) {
    if (!holds) {
      throw Errors.verifyError(errorId, arguments);
    }
  }

  static void requireType(Value found, Value expected) {
    require(found.visibleType() == expected.type, 1058, found, expected);
  }

  /** What is pushed, if anything is. Registers and scopes are changed here. */
  private Value result(InstructionCursor at, Frame frame, int pops) {
    return switch (at.opcode()) {
      case PUSHNULL -> Value.ONLY_NULL;
      case PUSHUNDEFINED -> undefined;
      case PUSHNAMESPACE -> instanceOf("Namespace");
      case PUSHBYTE, PUSHSHORT, PUSHINT, CONVERT_I, COERCE_I, LI8, LI16, LI32 -> integer;
      case SXI1, SXI8, SXI16, BITNOT, BITAND, BITOR, BITXOR, LSHIFT, RSHIFT -> integer;
      case INCREMENT_I, DECREMENT_I, NEGATE_I, ADD_I, SUBTRACT_I, MULTIPLY_I -> integer;
      case PUSHUINT, CONVERT_U, COERCE_U, URSHIFT -> unsigned;
      case PUSHNAN, PUSHDOUBLE, CONVERT_D, COERCE_D, LF32, LF64, NEGATE, INCREMENT -> number;
      case DECREMENT, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> number;
      case PUSHTRUE, PUSHFALSE, CONVERT_B, COERCE_B, NOT, EQUALS, STRICTEQUALS, LESSTHAN -> bool;
      case LESSEQUALS, GREATERTHAN, GREATEREQUALS, INSTANCEOF, ISTYPELATE, IN -> bool;
      case PUSHSTRING, CONVERT_S, ESC_XELEM, ESC_XATTR, TYPEOF -> string;
      case ADD -> sum(frame.peek(1), frame.peek(0));
      case COERCE -> frame.peek(0).coercedTo(unit.type(at.operand(0)));
      case COERCE_A -> frame.peek(0).coercedTo(null);
      case COERCE_O -> frame.peek(0).coercedTo(avm.objectType());
      case COERCE_S -> frame.peek(0).coercedTo(avm.stringType());
      case CONVERT_O, CHECKFILTER -> frame.peek(0).notNull();
      case ISTYPE -> {
        unit.type(at.operand(0));
        yield bool;
      }
      case ASTYPE -> castTo(unit.type(at.operand(0)));
      case ASTYPELATE -> castTo(Bindings.instancesOf(frame.peek(0)));
      case LOOKUPSWITCH, HASNEXT, NEXTNAME, NEXTVALUE -> {
        requireType(frame.peek(0), integer);
        yield at.opcode() == Opcode.HASNEXT ? integer : Value.ANY.orUnboxed();
      }
      case DXNS, DXNSLATE -> {
        require(method.info.has(MethodInfo.SET_DXNS), 1015, method);
        yield Value.ANY;
      }
      case NEWARRAY -> instanceOf("Array");
      case NEWFUNCTION -> instanceOf("Function");
      case NEWOBJECT -> {
        for (int depth = 1; depth < pops; depth += 2) {
          requireType(frame.peek(depth), string);
        }
        yield instanceOf("Object");
      }
      case NEWCLASS -> {
        AbcClass type = unit.classAt(at.operand(0));
        Value made = Value.of(type.statics()).notNull();
        yield type.isMadeBy(method, at.offset()) ? made : instanceOf("Class");
      }
      case NEWCATCH -> Value.of(method.catchScope(at.operand(0))).notNull();
      case NEWACTIVATION -> {
        require(method.info.has(MethodInfo.NEED_ACTIVATION), 1113);
        method.activation().requireMembers();
        yield Value.of(method.activation()).notNull();
      }
      case PUSHSCOPE, PUSHWITH, POPSCOPE, GETSCOPEOBJECT, GETOUTERSCOPE, GETGLOBALSCOPE ->
          scopeResult(at, frame);
      default ->
          registerOf(at) >= 0 ? registerResult(at, frame) : properties.result(at, frame, pops);
    };
  }

  private Value instanceOf(String builtin) {
    return Value.of(avm.type(builtin)).notNull();
  }

  private Value castTo(@Nullable Traits type) {
    return Value.of(type == null || type.storage() == Storage.REFERENCE ? type : avm.objectType());
  }

  private Value sum(Value left, Value right) {
    if (isString(left) || isString(right)) {
      return string.orRope();
    }
    boolean isNumeric = left.storage() != Storage.REFERENCE && right.storage() != Storage.REFERENCE;
    return isNumeric ? number : instanceOf("Object").orRope().orUnboxed();
  }

  public static boolean isString(Value value) {
    return value.is(Traits.Kind.STRING) && value.isNotNull();
  }

  private Value registerResult(InstructionCursor at, Frame frame) {
    int register = registerOf(at);
    Value[] registers = frame.registers;
    switch (at.opcode()) {
      case SETLOCAL, SETLOCAL0, SETLOCAL1, SETLOCAL2, SETLOCAL3 ->
          registers[register] = frame.peek(0);
      case KILL -> registers[register] = Value.ANY;
      case INCLOCAL, DECLOCAL -> registers[register] = number;
      case INCLOCAL_I, DECLOCAL_I -> registers[register] = integer;
      case HASNEXT2 -> {
        require(register != at.operand(1), 1124);
        requireType(registers[at.operand(1)], integer);
        registers[register] = Value.ANY;
        return bool;
      }
      default -> {}
    }
    return registers[register];
  }

  private Value scopeResult(InstructionCursor at, Frame frame) {
    List<Value> scopes = frame.scopes;
    switch (at.opcode()) {
      case PUSHSCOPE, PUSHWITH -> {
        require(scopes.size() < body.maxScopeDepth() - body.initScopeDepth(), 1017);
        if (outerScopes.size() + scopes.size() >= MOST_SCOPES) {
          throw Errors.tooLarge("Scopes nest deeper than " + MOST_SCOPES);
        }
        Value scope = frame.peek(0);
        Value boxed = scope.storage() == Storage.REFERENCE ? scope : Value.ANY;
        scopes.add(boxed.asScope(at.opcode() == Opcode.PUSHWITH));
        return Value.ANY;
      }
      case POPSCOPE -> {
        require(!scopes.isEmpty(), 1018);
        return scopes.remove(scopes.size() - 1);
      }
      case GETSCOPEOBJECT -> {
        require(at.operand(0) < scopes.size(), 1019, at.operand(0));
        return scopes.get(at.operand(0)).asOperand();
      }
      case GETOUTERSCOPE -> {
        require(at.operand(0) < outerScopes.size(), 1019, at.operand(0));
        return scope(frame, at.operand(0));
      }
      default -> {
        require(hasScope(frame), 1019, 0);
        return scope(frame, 0);
      }
    }
  }

  boolean hasScope(Frame frame) {
    return outerScopes.size() + frame.scopes.size() > 0;
  }

  /** A scope as an operand, counted from the global one. */
  public Value scope(Frame frame, int index) {
    return Value.of(Bindings.scopeAt(outerScopes, frame, index).type()).notNull();
  }

  /** The object that {@code findproperty} gives. */
  public Value found(Resolution resolution, Frame frame) {
    if (resolution instanceof Resolution.InScope in) {
      return scope(frame, in.index());
    }
    if (resolution instanceof Resolution.InScript in) {
      return Value.of(in.script().traits()).notNull();
    }
    return resolution instanceof Resolution.Global ? Value.ANY.notNull() : Value.ANY;
  }
}

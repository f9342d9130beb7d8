package dev.cairn.jvm;

import dev.cairn.core.internal.IntList;
import java.util.BitSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The object in which the pieces of one call keep the variables that they share. */
final class SharedFrame {
  /** Further variables go in arrays, since a class has room for only so many fields. */
  private static final int MOST_FIELDS = 500;

  /** One array per kind of variable, in the order of the load opcodes. */
  private static final String[] ARRAYS = {"[I", "[J", "[F", "[D", "[Ljava/lang/Object;"};

  private static final int[] ELEMENTS = {
    Opcodes.T_INT, Opcodes.T_LONG, Opcodes.T_FLOAT, Opcodes.T_DOUBLE
  };

  final String className;
  final String descriptor;
  private final Instructions instructions;
  private final Type returnType;

  /** Per variable, its field or the array that holds it, and its index in that array or -1. */
  private final Member[] getters;

  private final Member[] setters;
  private final int[] elements;

  private final IntList fields = new IntList();
  private final int[] arrayLengths = new int[ARRAYS.length];

  SharedFrame(String className, Code code, BitSet shared) {
    this.className = className;
    this.descriptor = "L" + className + ";";
    this.instructions = code.instructions;
    this.returnType = code.returnType;
    this.getters = new Member[shared.length()];
    this.setters = new Member[getters.length];
    this.elements = new int[getters.length];
    for (int variable = shared.nextSetBit(0);
        variable >= 0;
        variable = shared.nextSetBit(variable + 1)) {
      place(variable);
    }
  }

  private void place(int variable) {
    int kind = kind(variable);
    if (fields.size() < MOST_FIELDS) {
      String type = instructions.types.get(variable);
      fields.add(variable);
      elements[variable] = -1;
      getters[variable] = new Member(Opcodes.GETFIELD, className, "v" + variable, type);
      setters[variable] = new Member(Opcodes.PUTFIELD, className, "v" + variable, type);
    } else {
      elements[variable] = arrayLengths[kind]++;
      getters[variable] = new Member(Opcodes.GETFIELD, className, "a" + kind, ARRAYS[kind]);
    }
  }

  /** Replaces the frame on the stack by a variable's value. */
  void get(int variable, Bytecode out) {
    out.member(getters[variable]);
    if (elements[variable] >= 0) {
      out.push(elements[variable]);
      out.op(Opcodes.IALOAD + kind(variable));
      if (instructions.loadOpcodes.get(variable) == Opcodes.ALOAD) {
        out.onType(
            Opcodes.CHECKCAST, Type.getType(instructions.types.get(variable)).getInternalName());
      }
    }
  }

  /** Replaces the frame on the stack by what {@link #put} needs below the value. */
  void beforePut(int variable, Bytecode out) {
    if (elements[variable] >= 0) {
      out.member(getters[variable]);
      out.push(elements[variable]);
    }
  }

  void put(int variable, Bytecode out) {
    if (elements[variable] < 0) {
      out.member(setters[variable]);
    } else {
      out.op(Opcodes.IASTORE + kind(variable));
    }
  }

  /** Adds GETFIELD or PUTFIELD of the method's result. */
  void accessResult(int opcode, Bytecode out) {
    out.member(new Member(opcode, className, "result", returnType.getDescriptor()));
  }

  private int kind(int variable) {
    return instructions.loadOpcodes.get(variable) - Opcodes.ILOAD;
  }

  /** Writes the fields and the constructor. */
  void declare(ClassFile out) {
    for (int i = 0; i < fields.size(); i++) {
      out.field(0, "v" + fields.get(i), instructions.types.get(fields.get(i)));
    }
    if (returnType.getSize() > 0) {
      out.field(0, "result", returnType.getDescriptor());
    }
    Bytecode constructor = out.method(0, "<init>", "()V");
    constructor.local(Opcodes.ALOAD, 0);
    constructor.member(new Member(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V"));
    for (int kind = 0; kind < ARRAYS.length; kind++) {
      if (arrayLengths[kind] > 0) {
        out.field(0, "a" + kind, ARRAYS[kind]);
        constructor.local(Opcodes.ALOAD, 0);
        constructor.push(arrayLengths[kind]);
        if (kind < ELEMENTS.length) {
          constructor.opWithByte(Opcodes.NEWARRAY, ELEMENTS[kind]);
        } else {
          constructor.onType(Opcodes.ANEWARRAY, "java/lang/Object");
        }
        constructor.member(new Member(Opcodes.PUTFIELD, className, "a" + kind, ARRAYS[kind]));
      }
    }
    constructor.op(Opcodes.RETURN);
    constructor.end(2, 1);
  }
}

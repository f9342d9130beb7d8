package dev.cairn.wmlscript.compile;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.jvm.Member;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.library.Libraries;
import dev.cairn.wmlscript.runtime.Entry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;

/** The parts of the runtime that generated code names. */
final class Members {
  private static final String RUNTIME = ClassNames.packageOf(Entry.class);
  private static final String MACHINE_CLASS = RUNTIME + "Machine";
  private static final String STACK_CLASS = RUNTIME + "OperandStack";
  private static final String LIBRARY_FUNCTION = ClassNames.of(LibraryFunction.class);
  private static final String LIBRARY_ROW = "L" + LIBRARY_FUNCTION + ";";

  static final String OBJECT_CLASS = "java/lang/Object";
  static final String ENTRY_CLASS = RUNTIME + "Entry";
  static final String OBJECT = "L" + OBJECT_CLASS + ";";
  static final String ARRAY = "[" + OBJECT;
  static final String MACHINE = "L" + MACHINE_CLASS + ";";
  static final String STACK = "L" + STACK_CLASS + ";";

  static final Member SITE = new Member(Opcodes.PUTFIELD, MACHINE_CLASS, "site", "I");
  static final Member ENTER = virtual(MACHINE_CLASS, "enter", "(I)V");
  static final Member LEAVE = virtual(MACHINE_CLASS, "leave", "()V");
  static final Member TICK = virtual(MACHINE_CLASS, "tick", "(II)V");
  static final Member CONSTANT = virtual(MACHINE_CLASS, "constant", "(I)" + OBJECT);
  static final Member CALL_URL = virtual(MACHINE_CLASS, "callUrl", "(" + ARRAY + "II)" + OBJECT);
  static final Member UNDERFLOW =
      function(RUNTIME + "Failures", "underflow", "()L" + RUNTIME + "Fatal;");
  static final Member MISSING_LIBRARY =
      function(RUNTIME + "Failures", "missingLibrary", "(II)" + OBJECT);
  static final Member BOX = function("java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;");
  static final Member CALL_LIBRARY =
      function(
          ClassNames.of(Libraries.class),
          "call",
          "(" + LIBRARY_ROW + ARRAY + MACHINE + ")" + OBJECT);

  static final Member OPERANDS = new Member(Opcodes.GETFIELD, MACHINE_CLASS, "operands", STACK);
  static final Member HEIGHT = virtual(STACK_CLASS, "height", "()I");
  static final Member POP = virtual(STACK_CLASS, "pop", "(II)V");
  static final Member POPPED = virtual(STACK_CLASS, "popped", "(I)" + OBJECT);
  static final Member POPPED_ARRAY = virtual(STACK_CLASS, "poppedArray", "(I)" + ARRAY);
  static final Member TRUNCATE = virtual(STACK_CLASS, "truncate", "(I)V");
  static final Member PUSH = function(STACK_CLASS, "push", "(" + OBJECT + STACK + ")V");
  static final Member SHORT_CIRCUIT = virtual(STACK_CLASS, "shortCircuit", "(Z)V");

  private static final String[] OPERATOR_DESCRIPTORS = {
    "(" + MACHINE + ")" + OBJECT,
    "(" + OBJECT + MACHINE + ")" + OBJECT,
    "(" + OBJECT + OBJECT + MACHINE + ")" + OBJECT
  };
  private static final Map<String, Member> OPERATORS = new ConcurrentHashMap<>();

  private Members() {}

  /** A method of Operators that takes so many values and the machine, and gives a value. */
  static Member operator(String name, int operands) {
    return ofOperators(name, OPERATOR_DESCRIPTORS[operands]);
  }

  /** A method of Operators that takes a value and gives a JVM boolean. */
  static Member test(String name) {
    return ofOperators(name, "(" + OBJECT + ")Z");
  }

  private static Member ofOperators(String name, String descriptor) {
    Member known = OPERATORS.get(name);
    if (known == null) {
      known = function(RUNTIME + "Operators", name, descriptor);
      OPERATORS.put(name, known);
    }
    return known;
  }

  static Member row(LibraryFunction function) {
    return new Member(Opcodes.GETSTATIC, LIBRARY_FUNCTION, function.name(), LIBRARY_ROW);
  }

  static Member function(String owner, String name, String descriptor) {
    return new Member(Opcodes.INVOKESTATIC, owner, name, descriptor);
  }

  private static Member virtual(String owner, String name, String descriptor) {
    return new Member(Opcodes.INVOKEVIRTUAL, owner, name, descriptor);
  }
}

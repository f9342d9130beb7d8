package dev.cairn.ngs.compile;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.ngs.format.Op;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Gives each short instruction of a very large function one method, which all its uses call. In
 * place, one byte can take twenty JVM instructions, and the largest function would fill the heap.
 */
final class SharedInstructions {
  private static final String DESCRIPTOR = "(" + Types.FRAME + ")V";

  private final ClassBuilder builder;
  private final String className;
  private final FunctionCode code;

  /** The methods' names, by opcode and operand. */
  private final Map<Integer, String> methods = new HashMap<>();

  SharedInstructions(ClassBuilder builder, String className, FunctionCode code) {
    this.builder = builder;
    this.className = className;
    this.code = code;
  }

  /** Calls the method for an instruction, and returns whether it is of a kind that has one. */
  boolean call(Emitter out, int pc) {
    Op op = code.op(pc);
    // How a call is translated depends on what follows it.
    if (op.size() > 2 || op == Op.JSR || op == Op.NEW || op == Op.NOP) {
      return false;
    }
    Integer key = code.operand(pc) << 8 | op.code();
    String name = methods.get(key);
    if (name == null) {
      name = op.text() + "_" + methods.size();
      methods.put(key, name);
      Code method = builder.method(Opcodes.ACC_PUBLIC, name, DESCRIPTOR);
      new FrameInstructions(new Emitter(method, null), code).translate(pc);
      method.returnValue();
    }
    out.load(Emitter.THIS);
    out.load(FrameInstructions.FRAME);
    out.callVirtual(className, name, DESCRIPTOR);
    return true;
  }
}

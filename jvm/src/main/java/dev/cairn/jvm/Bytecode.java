package dev.cairn.jvm;

import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The Code attribute of one method (JVMS 4.7.3). ASM's method writer does this job in general, but
 * C2 spends seconds on compiling it, while the guest's own hot code waits in the queue.
 */
final class Bytecode extends Attribute {
  /** The length of a buffer to write in, which the next method can use once this one has ended. */
  static final int SCRATCH_BYTES = 8192 + Integer.BYTES;

  private static final int WRAP = 8191;
  private static final int LDC_W = 19;
  private static final int LDC2_W = 20;
  private static final int ILOAD_0 = 26;
  private static final int ISTORE_0 = 59;
  private static final int WIDE = 196;

  private record Handler(int start, int end, Place catcher, int typeIndex) {}

  /** An operand that is filled in at the end: the distance to a place, or an index in the pool. */
  private record Blank(int instruction, int at, Object subject, @Nullable Blank previous) {}

  final StackMap frames;
  private final ClassFile owner;

  /** Writing wraps round, since a method that outgrows this is thrown away. */
  private byte[] code;

  private int length;
  private int maxStack;
  private int maxLocals;

  private @Nullable Blank lastBlank;

  private final List<Handler> handlers = new ArrayList<>();

  /** Pairs of offset and line. */
  private final IntList lines = new IntList();

  private @Nullable ByteVector written;

  Bytecode(ClassFile owner, byte[] scratch) {
    super("Code");
    this.code = scratch;
    this.owner = owner;
    this.frames = new StackMap(owner.writer);
  }

  int length() {
    return length;
  }

  /** Appends the low bytes of a word, highest first. */
  private void put(int word, int bytes) {
    int at = length & WRAP;
    int aligned = word << (32 - 8 * bytes);
    code[at + 3] = (byte) aligned;
    code[at + 2] = (byte) (aligned >> 8);
    code[at + 1] = (byte) (aligned >> 16);
    code[at] = (byte) (aligned >> 24);
    length += bytes;
  }

  void op(int opcode) {
    put(opcode, 1);
  }

  void opWithByte(int opcode, int operand) {
    put(opcode << 8 | (operand & 0xff), 2);
  }

  private void opWithShort(int opcode, int operand) {
    put(opcode << 16 | (operand & 0xffff), 3);
  }

  /** The opcode is one from ILOAD to ALOAD, or from ISTORE to ASTORE. */
  void local(int opcode, int slot) {
    if (slot < 4) {
      boolean loads = opcode < Opcodes.ISTORE;
      op(
          (loads
                  ? ILOAD_0 + 4 * (opcode - Opcodes.ILOAD)
                  : ISTORE_0 + 4 * (opcode - Opcodes.ISTORE))
              + slot);
    } else if (slot < 256) {
      opWithByte(opcode, slot);
    } else {
      put(WIDE << 24 | opcode << 16 | slot, 4);
    }
  }

  void push(int value) {
    if (value >= -1 && value <= 5) {
      op(Opcodes.ICONST_0 + value);
    } else if (value == (byte) value) {
      opWithByte(Opcodes.BIPUSH, value);
    } else if (value == (short) value) {
      opWithShort(Opcodes.SIPUSH, value);
    } else {
      constant(value);
    }
  }

  void constant(Object value) {
    opWithBlank(value instanceof Long || value instanceof Double ? LDC2_W : LDC_W, value);
  }

  void member(Member member) {
    opWithBlank(member.opcode, member);
    if (member.opcode == Opcodes.INVOKEINTERFACE) {
      put(member.argumentSlots() << 8, 2);
    }
  }

  void onType(int opcode, String internalName) {
    opWithBlank(opcode, Type.getObjectType(internalName));
  }

  void bind(Place place) {
    place.offset = length;
  }

  void jump(int opcode, Place target) {
    opWithBlank(opcode, target);
  }

  private void opWithBlank(int opcode, Object subject) {
    lastBlank = new Blank(length, length + 1, subject, lastBlank);
    opWithShort(opcode, 0);
  }

  /** Adds NOPs up to a length. */
  void padTo(int wanted) {
    Arrays.fill(code, length, wanted, (byte) Opcodes.NOP);
    length = wanted;
  }

  void tableSwitch(int first, Place[] table, Place fallback) {
    int start = beginSwitch(Opcodes.TABLESWITCH, fallback);
    put(first, 4);
    put(first + table.length - 1, 4);
    for (Place target : table) {
      switchTarget(start, target);
    }
  }

  /** The keys are in ascending order. */
  void lookupSwitch(int[] keys, Place[] targets, Place fallback) {
    int start = beginSwitch(Opcodes.LOOKUPSWITCH, fallback);
    put(keys.length, 4);
    for (int i = 0; i < keys.length; i++) {
      put(keys[i], 4);
      switchTarget(start, targets[i]);
    }
  }

  private int beginSwitch(int opcode, Place fallback) {
    int start = length;
    put(opcode << (8 * (3 - (start & 3))), 4 - (start & 3));
    switchTarget(start, fallback);
    return start;
  }

  private void switchTarget(int start, Place target) {
    lastBlank = new Blank(start, length, target, lastBlank);
    put(0, 4);
  }

  /** Sends exceptions of a class, from an offset up to here, to the catcher. */
  void handler(int start, Place catcher, String exceptionClass) {
    handlers.add(new Handler(start, length, catcher, owner.writer.newClass(exceptionClass)));
  }

  void line(int number) {
    lines.add(length);
    lines.add(number);
  }

  void end(int stackSlots, int localSlots) {
    code = Arrays.copyOf(code, Math.min(length, WRAP));
    maxStack = stackSlots;
    maxLocals = localSlots;
  }

  @Override
  protected ByteVector write(ClassWriter pool, byte[] ignored, int none, int stack, int locals) {
    if (written == null) {
      fillBlanks();
      written = assemble(pool);
    }
    return written;
  }

  private void fillBlanks() {
    for (Blank blank = lastBlank; blank != null; blank = blank.previous) {
      int value =
          blank.subject instanceof Place place
              ? place.offset - blank.instruction
              : owner.indexOf(blank.subject);
      int opcode = code[blank.instruction] & 0xff;
      int at = blank.at;
      if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
        code[at++] = (byte) (value >> 24);
        code[at++] = (byte) (value >> 16);
      }
      code[at] = (byte) (value >> 8);
      code[at + 1] = (byte) value;
    }
  }

  private ByteVector assemble(ClassWriter pool) {
    ByteVector out = new ByteVector(2 * length + 64);
    out.putShort(maxStack).putShort(maxLocals).putInt(length).putByteArray(code, 0, length);
    out.putShort(handlers.size());
    for (Handler handler : handlers) {
      out.putShort(handler.start).putShort(handler.end);
      out.putShort(handler.catcher.offset).putShort(handler.typeIndex);
    }
    out.putShort((frames.isEmpty() ? 0 : 1) + (lines.isEmpty() ? 0 : 1));
    if (!frames.isEmpty()) {
      frames.writeTo(out);
    }
    if (!lines.isEmpty()) {
      out.putShort(pool.newUTF8("LineNumberTable")).putInt(2 + 2 * lines.size());
      out.putShort(lines.size() / 2);
      for (int i = 0; i < lines.size(); i++) {
        out.putShort(lines.get(i));
      }
    }
    return out;
  }
}

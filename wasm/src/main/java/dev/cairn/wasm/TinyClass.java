package dev.cairn.wasm;

import dev.cairn.core.internal.ByteWriter;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes a class that implements one interface with methods that never branch (JVMS, chapter 4).
 * Such code needs no stack map, so this much spares the module a dependency on ASM.
 */
final class TinyClass {
  static final int AALOAD = 0x32;
  static final int LASTORE = 0x50;
  static final int AASTORE = 0x53;
  static final int DUP = 0x59;
  static final int INVOKEVIRTUAL = 0xb6;
  static final int INVOKESPECIAL = 0xb7;
  static final int INVOKESTATIC = 0xb8;
  static final int ANEWARRAY = 0xbd;
  static final int CHECKCAST = 0xc0;

  private static final int SIPUSH = 0x11;
  private static final int ILOAD = 0x15;
  private static final int IRETURN = 0xac;
  private static final int GETFIELD = 0xb4;
  private static final int PUTFIELD = 0xb5;
  private static final int INVOKEINTERFACE = 0xb9;
  private static final int NEWARRAY = 0xbc;
  private static final int T_LONG = 11;

  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;
  private static final int NAME_AND_TYPE = 12;

  private static final int JAVA_17 = 61;
  private static final int PUBLIC = 0x01;
  private static final int PRIVATE_FINAL = 0x12;
  private static final int PUBLIC_FINAL_SUPER = 0x31;
  private static final int MAX_STACK = 8;
  private static final int MAX_U16 = 0xffff;

  private final String name;
  private final String implemented;
  private final Map<String, Integer> constants = new HashMap<>();
  private final ByteWriter pool = new ByteWriter();
  private final ByteWriter fields = new ByteWriter();
  private final ByteWriter methods = new ByteWriter();
  private ByteWriter code = new ByteWriter();
  private int fieldCount;
  private int methodCount;

  TinyClass(String name, String implemented) {
    this.name = name.replace('.', '/');
    this.implemented = implemented.replace('.', '/');
  }

  void op(int opcode) {
    code.u8(opcode);
  }

  void push(int value) {
    op(SIPUSH, value);
  }

  void load(Class<?> type, int local) {
    op(ILOAD + typeOffset(type));
    code.u8(local);
  }

  void returnValue(Class<?> type) {
    op(IRETURN + typeOffset(type));
  }

  void newLongArray() {
    op(NEWARRAY);
    code.u8(T_LONG);
  }

  void withClass(int opcode, String className) {
    op(opcode, classConstant(className));
  }

  /** Pushes a field of {@code this}. */
  void getField(String field, String descriptor) {
    load(Object.class, 0);
    op(GETFIELD, member(FIELD, name, field, descriptor));
  }

  /** Declares a final field, and stores into it. */
  void initField(String field, String descriptor) {
    fieldCount++;
    u16(fields, PRIVATE_FINAL, text(field), text(descriptor), 0);
    op(PUTFIELD, member(FIELD, name, field, descriptor));
  }

  void invoke(int opcode, String owner, String method, String descriptor) {
    op(opcode, member(METHOD, owner, method, descriptor));
  }

  void invokeInterface(String owner, String method, String descriptor, int slots) {
    op(INVOKEINTERFACE, member(INTERFACE_METHOD, owner, method, descriptor));
    code.u8(slots);
    code.u8(0);
  }

  /** Makes the instructions so far a public method. */
  void endMethod(String method, String descriptor, int locals) {
    checkFits(code.size());
    methodCount++;
    u16(methods, PUBLIC, text(method), text(descriptor), 1, text("Code"));
    methods.i32be(12 + code.size());
    u16(methods, MAX_STACK, locals);
    methods.i32be(code.size());
    methods.bytes(code.toByteArray());
    u16(methods, 0, 0);
    code = new ByteWriter();
  }

  byte[] toBytes() {
    int[] header = {
      PUBLIC_FINAL_SUPER,
      classConstant(name),
      classConstant("java/lang/Object"),
      1,
      classConstant(implemented),
      fieldCount
    };
    checkFits(constants.size() + 1);
    ByteWriter file = new ByteWriter();
    file.i32be(0xCAFEBABE);
    u16(file, 0, JAVA_17, constants.size() + 1);
    file.bytes(pool.toByteArray());
    u16(file, header);
    file.bytes(fields.toByteArray());
    u16(file, methodCount);
    file.bytes(methods.toByteArray());
    u16(file, 0);
    return file.toByteArray();
  }

  private void checkFits(int size) {
    if (size > MAX_U16) {
      throw new IllegalArgumentException(implemented + " has too many methods: split it");
    }
  }

  /** Loads and returns come in the order int, long, float, double, reference, void. */
  private static int typeOffset(Class<?> type) {
    return type.isPrimitive() ? Math.max(0, "IJFDLV".indexOf(type.descriptorString())) : 4;
  }

  private void op(int opcode, int operand) {
    code.u8(opcode);
    code.u16be(operand);
  }

  private int classConstant(String className) {
    return constant(CLASS, text(className));
  }

  private int member(int tag, String owner, String member, String descriptor) {
    return constant(
        tag, classConstant(owner), constant(NAME_AND_TYPE, text(member), text(descriptor)));
  }

  private int constant(int tag, int... parts) {
    return constants.computeIfAbsent(
        tag + Arrays.toString(parts),
        key -> {
          pool.u8(tag);
          u16(pool, parts);
          return constants.size() + 1;
        });
  }

  private int text(String text) {
    return constants.computeIfAbsent(
        UTF8 + ":" + text,
        key -> {
          ByteArrayOutputStream encoded = new ByteArrayOutputStream();
          try {
            new DataOutputStream(encoded).writeUTF(text);
          } catch (IOException e) {
            throw new IllegalArgumentException("a name in " + implemented + " is too long", e);
          }
          pool.u8(UTF8);
          pool.bytes(encoded.toByteArray());
          return constants.size() + 1;
        });
  }

  private static void u16(ByteWriter out, int... values) {
    for (int value : values) {
      out.u16be(value);
    }
  }
}

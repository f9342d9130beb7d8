package dev.cairn.jvm;

import dev.cairn.core.internal.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;

/** The StackMapTable of a method whose frames all have the same locals (JVMS 4.7.4). */
final class StackMap {
  private static final int SHORT_DISTANCES = 64;
  private static final int SAME_WITH_ONE_EXTENDED = 247;
  private static final int SAME_EXTENDED = 251;
  private static final int FULL = 255;
  private static final int OBJECT = 7;

  /** The descriptors of the locals, all of which are added before the first frame. */
  final List<String> locals = new ArrayList<>();

  private final ClassWriter pool;
  private final ByteWriter entries = new ByteWriter();
  private int count;
  private int lastOffset = -1;

  StackMap(ClassWriter pool) {
    this.pool = pool;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Adds the frame of a jump target, or of a handler with the descriptor of its exception. */
  void add(int offset, @Nullable String exception) {
    int distance = offset - lastOffset - 1;
    lastOffset = offset;
    if (count++ == 0) {
      addFull(distance, exception == null ? 0 : 1);
    } else if (distance < SHORT_DISTANCES) {
      entries.u8(exception == null ? distance : SHORT_DISTANCES + distance);
    } else {
      entries.u8(exception == null ? SAME_EXTENDED : SAME_WITH_ONE_EXTENDED);
      entries.u16be(distance);
    }
    if (exception != null) {
      addType(exception);
    }
  }

  private void addFull(int distance, int stackSize) {
    entries.u8(FULL);
    entries.u16be(distance);
    entries.u16be(locals.size());
    for (String local : locals) {
      addType(local);
    }
    entries.u16be(stackSize);
  }

  private void addType(String descriptor) {
    int primitive = "IFDJ".indexOf(descriptor.charAt(0));
    entries.u8(primitive < 0 ? OBJECT : 1 + primitive);
    if (primitive < 0) {
      entries.u16be(pool.newClass(Type.getType(descriptor).getInternalName()));
    }
  }

  void writeTo(ByteVector out) {
    out.putShort(pool.newUTF8("StackMapTable")).putInt(2 + entries.size()).putShort(count);
    out.putByteArray(entries.toByteArray(), 0, entries.size());
  }
}

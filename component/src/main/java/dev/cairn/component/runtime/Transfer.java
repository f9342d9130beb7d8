package dev.cairn.component.runtime;

import dev.cairn.component.types.DataLayout;
import dev.cairn.component.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Copies values from one component instance to another. Only a string or a handle becomes a Java
 * object on the way. The specification lifts all before it lowers any, but no guest can tell: the
 * two share no memory, and {@code realloc} cannot call out.
 */
final class Transfer {
  private final Abi from;
  private final Abi to;

  Transfer(Abi from, Abi to) {
    this.from = from;
    this.to = to;
  }

  /** The two types have one structure, but each names resources as its own instance does. */
  void copy(
      DataType type,
      long @Nullable [] source,
      long at,
      DataType wanted,
      long @Nullable [] target,
      long place) {
    DataLayout layout = type.layout();
    switch (type.kind()) {
      case BOOL -> to.writeInt(target, place, 1, from.readBool(source, at) ? 1 : 0);
      case S8 -> to.writeInt(target, place, 1, (byte) from.readInt(source, at, 1));
      case S16 -> to.writeInt(target, place, 2, (short) from.readInt(source, at, 2));
      case U8, U16, S32, U32, F32 ->
          to.writeInt(target, place, layout.size(), from.readInt(source, at, layout.size()));
      case S64, U64, F64 -> to.writeLong(target, place, from.readLong(source, at));
      case CHAR -> to.writeInt(target, place, 4, from.readChar(source, at));
      case FLAGS -> {
        int known = -1 >>> (Integer.SIZE - type.labels().size());
        to.writeInt(target, place, layout.size(), from.readInt(source, at, layout.size()) & known);
      }
      case STRING -> Strings.transfer(from, from.readSpan(source, at), to, target, place);
      case LIST -> list(type.member(0), from.readSpan(source, at), wanted.member(0), target, place);
      case RECORD, TUPLE -> {
        for (int i = 0; i < type.count(); i++) {
          copy(
              type.member(i),
              source,
              at + layout.fieldOffset(i, source != null),
              wanted.member(i),
              target,
              place + layout.fieldOffset(i, target != null));
        }
      }
      case VARIANT, ENUM, OPTION, RESULT -> {
        int index = from.readCase(source, at, layout.tagWidth(), type.count());
        to.writeCase(target, place, layout.tagWidth(), layout.flatCount(), index);
        if (type.payload(index) != null) {
          copy(
              type.member(index),
              source,
              at + layout.payloadOffset(source != null),
              wanted.member(index),
              target,
              place + layout.payloadOffset(target != null));
        }
      }
      case OWN, BORROW ->
          to.writeHandle(target, place, from.readHandle(source, at, type, Object.class), wanted);
    }
  }

  private void list(
      DataType element, long span, DataType wanted, long @Nullable [] target, long place) {
    DataLayout layout = element.layout();
    int size = layout.size();
    int length = (int) (span >>> 32);
    long first = from.elements(span, size, layout.alignment(), size);
    long address = to.newList(target, place, length, size, layout.alignment());
    long bytes = (long) length * size;
    if (layout.isPlain()) {
      byte[] buffer = from.scratch();
      for (long done = 0; done < bytes; done += buffer.length) {
        int count = (int) Math.min(buffer.length, bytes - done);
        from.memory().read(first + done, buffer, 0, count);
        to.memory().write(address + done, buffer, 0, count);
      }
    } else {
      for (long done = 0; done < bytes; done += size) {
        copy(element, null, first + done, wanted, null, address + done);
      }
    }
  }
}

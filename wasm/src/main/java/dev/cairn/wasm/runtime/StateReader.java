package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.ByteReader;
import dev.cairn.wasm.I31;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what {@link StateWriter} wrote into an instance, and checks each reference's type. */
final class StateReader {
  private final Context context;
  private final DecodedModule module;
  private final byte[] bytes;
  private final ByteReader in;
  private final @Nullable Object[] hostValues;
  private final List<Object> objects = new ArrayList<>();

  /** The least that the objects mentioned so far take of the input. It bounds what is allocated. */
  private long promised;

  StateReader(Context context, byte[] bytes, @Nullable Object[] hostValues) {
    this.hostValues = hostValues;
    this.context = context;
    this.module = context.layout.module;
    this.bytes = bytes;
    this.in = new ByteReader(bytes);
  }

  void read() {
    for (int i = 0; i < context.globals.length; i++) {
      GlobalCell global = context.globals[i];
      if (!StateWriter.holdsGlobal(context, i)) {
        continue;
      }
      if (global.type.isReference()) {
        global.ref = reference(global.type);
      } else {
        Globals.setValue(context, i, in.i64le());
        global.high = in.i64le();
      }
    }
    for (TableStore table : context.tables) {
      table.restore(Segments.NO_ELEMENTS);
    }
    for (TableStore table : context.tables) {
      table.restore(counted(table.elementType));
    }
    for (int i = 0; i < context.segments.elements.length; i++) {
      context.segments.elements[i] = counted(module.elements().get(i).type());
    }
    for (int i = 0; i < context.segments.droppedData.length; i++) {
      context.segments.droppedData[i] = in.u8() != 0;
    }
    for (int i = 0; i < objects.size(); i++) {
      content(objects.get(i));
    }
    if (!in.atEnd()) {
      throw InstanceState.damaged("bytes follow its last object");
    }
  }

  private @Nullable Object[] counted(ValType type) {
    @Nullable Object[] references =
        new Object[in.count(Integer.toUnsignedLong(in.i32le()), 1, "references")];
    fill(references, type);
    return references;
  }

  private void fill(@Nullable Object[] references, ValType type) {
    for (int i = 0; i < references.length; i++) {
      references[i] = reference(type);
    }
  }

  private void content(Object object) {
    if (object instanceof Struct struct) {
      int numbers = Shape.numericSlots(struct.type.fields());
      for (int slot = 0; slot < numbers; slot++) {
        struct.setNumber(slot, in.i64le());
      }
      int slot = 0;
      for (ValType field : struct.type.fields()) {
        if (field.isReference()) {
          struct.setRef(slot++, reference(field));
        }
      }
    } else if (object instanceof GcArray array) {
      if (array.width == 0) {
        fill(array.refs(), array.type.element());
      } else {
        array.decode(0, bytes, in.skip((long) array.length * array.width), array.length);
      }
    } else {
      Thrown thrown = (Thrown) object;
      for (int slot = 0; slot < thrown.numbers.length; slot++) {
        thrown.numbers[slot] = in.i64le();
      }
      int slot = 0;
      for (ValType value : thrown.tag.type.params()) {
        if (value.isReference()) {
          thrown.refs[slot++] = reference(value);
        }
      }
    }
  }

  private @Nullable Object reference(ValType type) {
    int kind = in.u8();
    Object reference =
        switch (kind) {
          case StateWriter.NULL -> null;
          case StateWriter.FUNCTION -> context.funcRef(index(context.functions.length));
          case StateWriter.INTEGER -> I31.of(in.i32le());
          case StateWriter.KNOWN -> objects.get(index(objects.size()));
          case StateWriter.IMPORTED ->
              context.globals[index(module.importCount(ExternalKind.GLOBAL))].ref;
          case StateWriter.HOST -> hostValues[index(hostValues.length)];
          default -> {
            Object object = newObject(kind);
            objects.add(object);
            yield object;
          }
        };
    if (kind == StateWriter.HOST && reference == null) {
      return null;
    }
    HeapType top = type.heap().top();
    boolean strayed =
        (reference instanceof FuncRef && top != HeapType.FUNC)
            || (reference instanceof Thrown && top != HeapType.EXN);
    if (strayed || !RefOps.matches(reference, type)) {
      throw InstanceState.damaged("a value is not a " + type);
    }
    return reference;
  }

  private Object newObject(int kind) {
    if (kind == StateWriter.EXCEPTION) {
      TagIdentity tag = context.tags[index(context.tags.length)];
      ValType[] payload = tag.type.params();
      promise(payload.length);
      return new Thrown(
          tag, new long[Shape.numericSlots(payload)], new Object[Shape.references(payload)]);
    }
    int index = index(context.types.length);
    DefinedType type = context.types[index];
    if (kind == StateWriter.STRUCT && type.kind() == DefinedType.Kind.STRUCT) {
      StructLayout layout = context.layout.struct(index);
      promise(type.fields().length);
      return Struct.allocate(type, layout.numbers, layout.refs);
    }
    if (kind == StateWriter.ARRAY && type.kind() == DefinedType.Kind.ARRAY) {
      int width = context.layout.width(index);
      int length = in.i32le();
      promise(Integer.toUnsignedLong(length) * Math.max(1, width));
      return new GcArray(type, width, length);
    }
    throw InstanceState.damaged("an object has an unknown kind");
  }

  private void promise(long count) {
    promised += count;
    if (promised > bytes.length) {
      throw InstanceState.damaged("its objects are larger than it is");
    }
  }

  private int index(int count) {
    int index = in.i32le();
    if (index < 0 || index >= count) {
      throw InstanceState.damaged("the index " + index + " is out of range");
    }
    return index;
  }
}

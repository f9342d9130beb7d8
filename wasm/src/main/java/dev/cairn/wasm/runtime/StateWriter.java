package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.wasm.I31;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Space;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes an instance's state, all but its memories. This is part of the snapshot file's format.
 * Numbers are little-endian; a count or an index has 32 bits and a numeric slot 64.
 *
 * <ol>
 *   <li>Each global that {@link #holdsGlobal}: a reference, or two slots.
 *   <li>Each table, then each element segment: a count, and that many references.
 *   <li>Each data segment: the byte 1 if it is dropped, or 0.
 *   <li>The content of each object, in the order of their first mention: its slots (an array's
 *       elements at their own width), then its references.
 * </ol>
 *
 * <p>A reference is one of the bytes below and its operands.
 */
final class StateWriter {
  static final int NULL = 0;

  /** The function's index. */
  static final int FUNCTION = 1;

  /** The value. */
  static final int INTEGER = 2;

  /** The number of an object that was mentioned before, counting from 0. */
  static final int KNOWN = 3;

  /** The first mention of a struct: its type's index. */
  static final int STRUCT = 4;

  /** The first mention of an array: its type's index and its length. */
  static final int ARRAY = 5;

  /** The first mention of an exception: its tag's index. */
  static final int EXCEPTION = 6;

  /** The index of the imported global that has this value. */
  static final int IMPORTED = 7;

  /** The number of one of the snapshot's host values. */
  static final int HOST = 8;

  final List<HostValue> hostValues = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> hostNumbers = new IdentityHashMap<>();
  private final HostValue.Source source;
  private final Context context;
  private final DecodedModule module;
  private final ByteWriter out = new ByteWriter();
  private final IdentityHashMap<Object, Integer> imported = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> foreignFunctions = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> tags = new IdentityHashMap<>();
  private final List<Object> objects = new ArrayList<>();

  /** For each object, the root that it was reached from, to name in an error. */
  private final List<Root> roots = new ArrayList<>();

  private record Root(Space space, int index) {}

  StateWriter(Context context, HostValue.Source source) {
    this.source = source;
    this.context = context;
    this.module = context.layout.module;
  }

  /** Whether a global is the module's own, or a variable that was made for its instance. */
  static boolean holdsGlobal(Context context, int index) {
    GlobalCell global = context.globals[index];
    return index >= context.layout.module.importCount(ExternalKind.GLOBAL)
        || (global.mutable && global.madeFor == context);
  }

  byte[] write() {
    for (int i = 0; i < context.tags.length; i++) {
      tags.putIfAbsent(context.tags[i], i);
    }
    for (int i = 0; i < context.imports.length; i++) {
      foreignFunctions.put(context.funcRef(i), i);
    }
    for (int i = 0; i < context.globals.length; i++) {
      if (!holdsGlobal(context, i) && context.globals[i].ref != null) {
        imported.put(context.globals[i].ref, i);
      }
    }
    for (int i = 0; i < context.globals.length; i++) {
      GlobalCell global = context.globals[i];
      if (!holdsGlobal(context, i)) {
        continue;
      }
      if (global.type.isReference()) {
        reference(global.ref, new Root(Space.GLOBAL, i));
      } else {
        out.i64le(Globals.value(context, i));
        out.i64le(global.high);
      }
    }
    for (int i = 0; i < context.tables.length; i++) {
      TableStore table = context.tables[i];
      Root root = new Root(Space.TABLE, i);
      out.i32le(table.size());
      for (int index = 0; index < table.size(); index++) {
        reference(table.get(index), root);
      }
    }
    for (int i = 0; i < context.segments.elements.length; i++) {
      out.i32le(context.segments.elements[i].length);
      references(context.segments.elements[i], new Root(Space.ELEMENT, i));
    }
    for (boolean dropped : context.segments.droppedData) {
      out.u8(dropped ? 1 : 0);
    }
    for (int i = 0; i < objects.size(); i++) {
      content(objects.get(i), roots.get(i));
    }
    return out.toByteArray();
  }

  private void content(Object object, Root root) {
    if (object instanceof Struct struct) {
      StructLayout layout = context.layout.struct(module.indexOf(struct.type));
      for (int slot = 0; slot < layout.numbers; slot++) {
        out.i64le(struct.number(slot));
      }
      for (int slot = 0; slot < layout.refs; slot++) {
        reference(struct.ref(slot), root);
      }
    } else if (object instanceof GcArray array) {
      if (array.width == 0) {
        references(array.refs(), root);
      } else {
        out.bytes(array.encode());
      }
    } else {
      Thrown thrown = (Thrown) object;
      for (long slot : thrown.numbers) {
        out.i64le(slot);
      }
      references(thrown.refs, root);
    }
  }

  private void references(@Nullable Object[] references, Root root) {
    for (Object reference : references) {
      reference(reference, root);
    }
  }

  private void reference(@Nullable Object reference, Root root) {
    if (reference == null) {
      out.u8(NULL);
    } else if (reference instanceof FuncRef function
        && function.context == context
        && function.index != FuncRef.WRAPPED) {
      put(FUNCTION, function.index);
    } else if (reference instanceof I31 integer) {
      put(INTEGER, integer.value());
    } else if (!putKnown(KNOWN, numbers.get(reference))
        && !putKnown(FUNCTION, foreignFunctions.get(reference))
        && !putKnown(IMPORTED, imported.get(reference))
        && !putHostValue(reference, root)) {
      firstMention(reference, root);
      numbers.put(reference, objects.size());
      objects.add(reference);
      roots.add(root);
    }
  }

  private boolean putHostValue(Object reference, Root root) {
    if (reference instanceof HeapObject || reference instanceof Thrown) {
      return false;
    }
    if (!hostNumbers.containsKey(reference)) {
      HostValue value = source.capture(reference, root.space == Space.TABLE);
      if (value != null) {
        hostNumbers.put(reference, hostValues.size());
        hostValues.add(value);
      }
    }
    return putKnown(HOST, hostNumbers.get(reference));
  }

  private void firstMention(Object reference, Root root) {
    int index;
    if (reference instanceof HeapObject object) {
      index = module.indexOf(object.type);
    } else if (reference instanceof Thrown thrown) {
      index = tags.getOrDefault(thrown.tag, -1);
    } else if (reference instanceof FuncRef) {
      throw refusal(root, "a function of another instance");
    } else {
      throw refusal(root, "a host object of " + reference.getClass());
    }
    if (index < 0) {
      throw refusal(root, "an object of another module");
    }
    put(
        reference instanceof Thrown ? EXCEPTION : reference instanceof Struct ? STRUCT : ARRAY,
        index);
    if (reference instanceof GcArray array) {
      out.i32le(array.length);
    }
  }

  private boolean putKnown(int kind, @Nullable Integer operand) {
    if (operand != null) {
      put(kind, operand);
    }
    return operand != null;
  }

  private void put(int kind, int operand) {
    out.u8(kind);
    out.i32le(operand);
  }

  private SnapshotException refusal(Root root, String what) {
    String name =
        module.names().of(root.space).getOrDefault(root.index, Integer.toString(root.index));
    for (Export export : module.exports()) {
      if (export.kind().space() == root.space && export.index() == root.index) {
        name = export.name();
      }
    }
    return new SnapshotException(
        "cannot capture " + root.space.noun() + " " + name + ": it refers to " + what);
  }
}

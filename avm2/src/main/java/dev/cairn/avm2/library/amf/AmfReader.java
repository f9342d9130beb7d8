package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the readers of both versions share. Nothing is sized by a count that the data gives. */
abstract class AmfReader {
  /** An object that exists, but whose parts are still being read. */
  abstract static class Unfinished {
    final ScriptObject object;

    Unfinished(ScriptObject object) {
      this.object = object;
    }

    /** Reads up to the next part, and answers whether there is one. */
    abstract boolean advance();

    abstract void accept(@Nullable Object part);
  }

  final ByteArrayObject in;
  final Avm avm;
  final AmfSettings settings;

  private final List<ScriptObject> objects = new ArrayList<>();

  AmfReader(ByteArrayObject in) {
    this.in = in;
    this.avm = in.avm();
    this.settings = AmfSettings.of(avm);
  }

  /** Reads a whole value, or the head of one and answers it as {@link Unfinished}. */
  abstract @Nullable Object begin();

  final @Nullable Object read() {
    ArrayDeque<Unfinished> open = new ArrayDeque<>();
    Object value = begin();
    while (true) {
      avm.work(1);
      if (value instanceof Unfinished unfinished) {
        open.push(unfinished);
      } else if (open.isEmpty()) {
        return value;
      } else {
        open.element().accept(value);
      }
      value = open.element().advance() ? begin() : open.pop().object;
    }
  }

  /** Gives an object the next number for references. */
  final ScriptObject remember(@Nullable Object made) {
    if (!(made instanceof ScriptObject object)) {
      throw Errors.argumentError(2004);
    }
    avm.countObject();
    objects.add(object);
    return object;
  }

  final ScriptObject recall(int number) {
    return entry(objects, number);
  }

  static <T> T entry(List<T> table, int number) {
    if (number >= table.size()) {
      throw Errors.rangeError(2006);
    }
    return table.get(number);
  }

  /** As in the debug player, a property that the class refuses is reported and passed over. */
  final void setProperty(ScriptObject object, String name, @Nullable Object value) {
    try {
      object.set(name, value);
    } catch (AvmError refusal) {
      avm.trace(Values.toString(refusal.value(avm)));
    }
  }

  /** A known number of elements of an Array or a Vector. */
  static class Elements extends Unfinished {
    private final long count;
    private int next;

    Elements(ScriptObject list, long count) {
      super(list);
      this.count = count;
    }

    @Override
    boolean advance() {
      return next < count;
    }

    @Override
    void accept(@Nullable Object part) {
      object.setIndex(next++, part);
    }
  }
}

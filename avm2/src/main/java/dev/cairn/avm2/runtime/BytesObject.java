package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** What the machine knows of a ByteArray: that it has bytes, which an index reads. */
public abstract class BytesObject extends ScriptObject {
  public final ByteStore store;

  protected BytesObject(Traits traits) {
    super(traits);
    store = new ByteStore(traits.avm.meter);
  }

  @Override
  public final Object getIndex(int index) {
    return index < store.length ? (Object) (store.data[index] & 0xff) : Undefined.VALUE;
  }

  @Override
  public final void setIndex(int index, @Nullable Object value) {
    byte bits = (byte) Values.toInt(value);
    extendTo(index + 1L);
    store.data[index] = bits;
  }

  public final void extendTo(long end) {
    if (end > store.length && !store.resize(end)) {
      throw Errors.of("MemoryError", 1000);
    }
  }
}

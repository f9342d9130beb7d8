package dev.cairn.avm2.library.bytes;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ByteStore;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.core.internal.Meter;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An instance of ByteArray. */
public class ByteArrayObject extends ByteCursor {
  public static final int AMF0 = 0;
  public static final int AMF3 = 3;

  private static final int LONGEST_UTF = 0xffff;

  /** Only a flag: there are no workers to share with. */
  public boolean shareable;

  /** What AMF keeps for these bytes, once it has been used. */
  public @Nullable Object serializer;

  private int objectEncoding;

  @SuppressWarnings("this-escape") // Only the cursor is used, and that is ready.
  public ByteArrayObject(Traits traits) {
    super(traits);
    objectEncoding = ByteArrayClass.getDefaultObjectEncoding(traits.avm);
    if (!traits.isBuiltin()) {
      EmbeddedData.fill(this);
    }
  }

  public static ByteArrayObject empty(Avm avm) {
    avm.countObject();
    return new ByteArrayObject(avm.type("ByteArray"));
  }

  /** A new ByteArray with a copy of some bytes, at position 0. */
  public static ByteArrayObject of(Avm avm, byte[] bytes) {
    ByteArrayObject array = empty(avm);
    array.write(bytes, 0, bytes.length);
    array.setPosition(0);
    return array;
  }

  public final byte[] toBytes() {
    store.chargeForCopying(store.length);
    return Arrays.copyOf(store.data, store.length);
  }

  public final int getLength() {
    return store.length;
  }

  public final void setLength(int bits) {
    long length = Integer.toUnsignedLong(bits);
    if (store.domainUsers > 0 && length < ByteStore.MIN_DOMAIN_MEMORY) {
      throw Errors.rangeError(1506);
    }
    if (!store.resize(length)) {
      throw Errors.of("MemoryError", 1000);
    }
    position = Math.min(position, length);
  }

  public final void clear() {
    setLength(0);
    store.clear();
  }

  public final String getEndian() {
    return isLittleEndian ? "littleEndian" : "bigEndian";
  }

  public final void setEndian(@Nullable String order) {
    isLittleEndian =
        switch (Errors.nonNull(order, "endian")) {
          case "littleEndian" -> true;
          case "bigEndian" -> false;
          default -> throw Errors.argumentError(2008, "type");
        };
  }

  public final int getObjectEncoding() {
    return objectEncoding;
  }

  public final void setObjectEncoding(int version) {
    if (version != AMF0 && version != AMF3) {
      throw Errors.argumentError(2008, "objectEncoding");
    }
    objectEncoding = version;
  }

  public final void readBytes(@Nullable ByteArrayObject into, int offsetBits, int lengthBits) {
    ByteArrayObject target = Errors.nonNull(into, "bytes");
    long count = lengthBits == 0 ? getBytesAvailable() : Integer.toUnsignedLong(lengthBits);
    long offset = Integer.toUnsignedLong(offsetBits);
    require(count);
    if (offset + count > 0xffff_ffffL) {
      throw Errors.rangeError(2006);
    }
    target.extendTo(offset + count);
    store.chargeForCopying(count);
    System.arraycopy(store.data, take(count), target.store.data, (int) offset, (int) count);
  }

  public final void writeBytes(@Nullable ByteArrayObject from, int offsetBits, int lengthBits) {
    ByteStore source = Errors.nonNull(from, "bytes").store;
    int offset = (int) Math.min(source.length, Integer.toUnsignedLong(offsetBits));
    long count = Integer.toUnsignedLong(lengthBits == 0 ? source.length - offsetBits : lengthBits);
    if (count > source.length - offset) {
      throw Errors.rangeError(2006);
    }
    if (count > 0) {
      write(source.data, offset, (int) count);
    }
  }

  public final String readUTF() {
    return readUTFBytes(readUnsignedShort());
  }

  public final String readUTFBytes(int count) {
    int start = take(Integer.toUnsignedLong(count));
    return ByteText.terminatedUtf8(avm(), store.data, start, start + count);
  }

  public final String readMultiByte(int count, @Nullable String label) {
    Charset charset = ByteText.charset(avm(), Errors.nonNull(label, "charSet"));
    int start = take(Integer.toUnsignedLong(count));
    return ByteText.decode(avm(), store.data, start, start + count, charset);
  }

  public final void writeUTF(@Nullable String text) {
    byte[] bytes = ByteText.utf8(Texts.scanned(avm(), Errors.nonNull(text, "value")));
    if (bytes.length > LONGEST_UTF) {
      throw Errors.rangeError(2006);
    }
    writeShort(bytes.length);
    write(bytes, 0, bytes.length);
  }

  public final void writeUTFBytes(@Nullable String text) {
    byte[] bytes = ByteText.utf8(Errors.nonNull(text, "value"));
    write(bytes, 0, bytes.length);
  }

  public final void writeMultiByte(@Nullable String value, @Nullable String label) {
    String text = Errors.nonNull(value, "value");
    Charset charset = ByteText.charset(avm(), Errors.nonNull(label, "charSet"));
    byte[] bytes =
        charset.equals(StandardCharsets.UTF_8) ? ByteText.utf8(text) : text.getBytes(charset);
    write(bytes, 0, bytes.length);
  }

  public final String text() {
    return ByteText.whole(avm(), store);
  }

  public final void compress(@Nullable String algorithm) {
    convert(algorithm, true);
  }

  public final void uncompress(@Nullable String algorithm) {
    convert(algorithm, false);
  }

  public final void deflate() {
    convert("deflate", true);
  }

  public final void inflate() {
    convert("deflate", false);
  }

  /** Replaces the bytes, or leaves them as they were if that fails. */
  private void convert(@Nullable String algorithm, boolean packs) {
    Compression compression = Compression.named(Errors.nonNull(algorithm, "algorithm"));
    if (compression == null) {
      throw Errors.of("IOError", 2058);
    }
    if (store.domainUsers > 0) {
      throw Errors.argumentError(3735);
    }
    int least = !packs && compression == Compression.LZMA ? Compression.LZMA_HEADER : 1;
    if (store.length < least) {
      return;
    }
    try {
      Meter meter = avm().meter;
      store.takeFrom(packs ? compression.pack(store, meter) : compression.unpack(store, meter));
    } catch (Compression.NoRoomException e) {
      throw Errors.of("MemoryError", 1000);
    } catch (IOException e) {
      throw Errors.of("IOError", 2058);
    }
    position = packs ? store.length : 0;
  }

  /** The word is little-endian, as domain memory is. */
  public final int atomicCompareAndSwapIntAt(int index, int expected, int value) {
    if (index < 0 || index > store.length - Integer.BYTES || index % Integer.BYTES != 0) {
      throw Errors.rangeError(1506);
    }
    java.nio.ByteBuffer words = java.nio.ByteBuffer.wrap(store.data).order(ByteOrder.LITTLE_ENDIAN);
    int old = words.getInt(index);
    words.putInt(index, old == expected ? value : old);
    return old;
  }

  public final int atomicCompareAndSwapLength(int expected, int length) {
    int old = store.length;
    if (old == expected) {
      setLength(length);
    }
    return old;
  }

  /** The index that a name spells, cut to one that is past any length, or -1. */
  private static int indexOf(Multiname name) {
    long index = name.key == null ? -1 : Multiname.arrayIndex(name.localName());
    return (int) Math.min(index, Integer.MAX_VALUE);
  }

  @Override
  public final @Nullable Object getDynamic(Multiname name) {
    int index = indexOf(name);
    return index < 0 ? super.getDynamic(name) : getIndex(index);
  }

  @Override
  public final void setDynamic(Multiname name, @Nullable Object value) {
    int index = indexOf(name);
    if (index < 0) {
      super.setDynamic(name, value);
    } else {
      setIndex(index, value);
    }
  }

  @Override
  public final boolean hasDynamic(Multiname name) {
    int index = indexOf(name);
    if (index >= 0) {
      return index < store.length;
    }
    // Before version 11 the player read the property to find out, which throws if it is absent.
    return super.hasDynamic(name) || (avm().swfVersion < 11 && getDynamic(name) != Undefined.VALUE);
  }
}

package dev.cairn.avm2.library.bytes;

import dev.cairn.avm2.runtime.ByteStore;
import dev.cairn.core.internal.Meter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.LZMAOutputStream;

/** ByteArray's algorithms. Data moves in chunks, so that limits can stop it part of the way. */
enum Compression {
  ZLIB,
  DEFLATE,
  LZMA;

  /** The result is too long for a ByteArray. */
  static final class NoRoomException extends IOException {}

  /** One byte of properties, four of dictionary size and eight of unpacked size. */
  static final int LZMA_HEADER = 13;

  private static final int LZMA_DICTIONARY = 1 << 20;
  private static final int CHUNK = 1 << 14;

  /** Clearing a coder's tables takes this long, however short the data. */
  private static final int SET_UP_WORK = 2_000;

  private static final int LZMA_SET_UP_WORK = 20_000;
  private static final long LZMA_LITERAL_TABLE_WORK = 100;

  static @Nullable Compression named(String name) {
    return switch (name) {
      case "zlib" -> ZLIB;
      case "deflate" -> DEFLATE;
      case "lzma" -> LZMA;
      default -> null;
    };
  }

  ByteStore pack(ByteStore plain, Meter meter) throws IOException {
    meter.charge(this == LZMA ? LZMA_SET_UP_WORK : SET_UP_WORK);
    ByteStore packed = new ByteStore(meter);
    if (this == LZMA) {
      LZMA2Options options = new LZMA2Options();
      options.setDictSize(
          Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(LZMA_DICTIONARY, plain.length)));
      feed(plain, new LZMAOutputStream(new Appender(packed), options, plain.length), meter);
      // The player always declares 1 MiB. A smaller dictionary reads the same and is set up sooner.
      header(packed).putInt(1, LZMA_DICTIONARY);
      return packed;
    }
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, this == DEFLATE);
    try {
      feed(plain, new DeflaterOutputStream(new Appender(packed), deflater), meter);
    } finally {
      deflater.end();
    }
    return packed;
  }

  ByteStore unpack(ByteStore packed, Meter meter) throws IOException {
    // Data may be all empty blocks, so what comes out of it is not all the work.
    meter.charge((long) SET_UP_WORK + packed.length);
    if (this == LZMA) {
      return unpackLzma(packed, meter);
    }
    Inflater inflater = new Inflater(this == DEFLATE);
    try {
      InputStream in = new ByteArrayInputStream(packed.data, 0, packed.length);
      ByteStore plain = drain(new InflaterInputStream(in, inflater), meter);
      if (!inflater.finished()) {
        throw new IOException("the stream needs a preset dictionary");
      }
      return plain;
    } finally {
      inflater.end();
    }
  }

  private static ByteStore unpackLzma(ByteStore packed, Meter meter) throws IOException {
    long size = header(packed).getLong(5);
    if (size < 0 || size > ByteStore.MAX_LENGTH) {
      throw new NoRoomException();
    }
    // The decoder allocates its dictionary at once, so a header may ask for no more than the data
    // could fill. LZMA packs by less than 8,192 to 1.
    long useful = Math.min(size, 8192L * packed.length);
    int dictionary = (int) Math.min(Integer.toUnsignedLong(header(packed).getInt(1)), useful);
    meter.allocate(dictionary);
    // The properties are (pb * 5 + lp) * 9 + lc, and there are 2^(lc + lp) tables for literals.
    int properties = packed.data[0] & 0xff;
    meter.charge(
        (dictionary >> 4) + (LZMA_LITERAL_TABLE_WORK << (properties % 9 + properties / 9 % 5)));
    InputStream in =
        new ByteArrayInputStream(packed.data, LZMA_HEADER, packed.length - LZMA_HEADER);
    try {
      return drain(new LZMAInputStream(in, size, packed.data[0], dictionary), meter);
    } catch (OutOfMemoryError e) {
      throw new NoRoomException();
    }
  }

  private static ByteBuffer header(ByteStore packed) {
    return ByteBuffer.wrap(packed.data).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void feed(ByteStore plain, OutputStream out, Meter meter) throws IOException {
    for (int at = 0; at < plain.length; ) {
      int count = Math.min(CHUNK, plain.length - at);
      meter.charge(4L * count);
      out.write(plain.data, at, count);
      at += count;
    }
    out.close();
  }

  private static ByteStore drain(InputStream in, Meter meter) throws IOException {
    ByteStore plain = new ByteStore(meter);
    Appender out = new Appender(plain);
    byte[] chunk = new byte[CHUNK];
    for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
      meter.charge(count);
      out.write(chunk, 0, count);
    }
    return plain;
  }

  private static final class Appender extends OutputStream {
    private final ByteStore store;

    Appender(ByteStore store) {
      this.store = store;
    }

    @Override
    public void write(int value) throws IOException {
      int at = extend(1);
      store.data[at] = (byte) value;
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      int at = extend(count);
      System.arraycopy(bytes, offset, store.data, at, count);
    }

    private int extend(int count) throws NoRoomException {
      int end = store.length;
      if (!store.resize((long) end + count)) {
        throw new NoRoomException();
      }
      return end;
    }
  }
}

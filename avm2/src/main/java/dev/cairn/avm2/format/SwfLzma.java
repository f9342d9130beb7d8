package dev.cairn.avm2.format;

import static dev.cairn.avm2.format.SwfCompression.HEADER;

import dev.cairn.core.internal.ByteReader;
import dev.cairn.core.internal.ByteWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.LZMAOutputStream;

/** The LZMA form of a movie. It is apart, so that other movies load no LZMA class. */
final class SwfLzma {
  private static final int DICTIONARY = 1 << 21;
  private static final int CHUNK = 1 << 14;

  private final byte[] file;
  private final int declaredLength;
  private final @Nullable IntConsumer meter;
  private byte[] movie;
  private int size;

  private SwfLzma(byte[] file, int declaredLength, @Nullable IntConsumer meter) {
    this.meter = meter;
    this.file = file;
    this.declaredLength = declaredLength;
    this.movie = Arrays.copyOf(file, HEADER);
  }

  static SwfCompression.Unpacked unpack(
      byte[] file, int declaredLength, @Nullable IntConsumer meter) {
    SwfLzma decoder = new SwfLzma(file, declaredLength, meter);
    String damage = decoder.decode(declaredLength);
    if (damage != null) {
      // A read that fails loses its whole chunk, so that one is read again byte by byte.
      damage = decoder.decode(decoder.size);
    }
    return new SwfCompression.Unpacked(Arrays.copyOf(decoder.movie, decoder.size), damage);
  }

  /** Answers what stopped it short of the declared length, if anything did. */
  private @Nullable String decode(int soundLength) {
    size = HEADER;
    try (InputStream in = open()) {
      while (size < declaredLength) {
        if (size == movie.length) {
          movie = SwfCompression.grown(movie, declaredLength, meter);
        }
        int wanted = Math.min(Math.min(CHUNK, movie.length - size), soundLength - size);
        int count = in.read(movie, size, Math.max(1, wanted));
        if (count < 0) {
          break;
        }
        size += count;
      }
      return null;
    } catch (IOException e) {
      return e instanceof EOFException ? "it ends too soon" : e.getMessage();
    }
  }

  private InputStream open() throws IOException {
    int length = declaredLength - HEADER;
    ByteReader header = new ByteReader(file, HEADER, file.length);
    header.skip(4);
    byte properties = (byte) header.u8();
    // The decoder allocates its dictionary at once. LZMA packs by less than 8,192 to 1.
    long useful = Math.min(length, 8192L * header.remaining());
    int dictionary = (int) Math.min(Integer.toUnsignedLong(header.i32le()), useful);
    if (meter != null) {
      meter.accept(dictionary);
    }
    InputStream data = new ByteArrayInputStream(file, header.position(), header.remaining());
    LZMAInputStream in = new LZMAInputStream(data, length, properties, dictionary);
    in.enableRelaxedEndCondition();
    return in;
  }

  static void pack(byte[] body, ByteArrayOutputStream packed, ByteWriter header)
      throws IOException {
    LZMA2Options options = new LZMA2Options();
    options.setDictSize(DICTIONARY);
    try (LZMAOutputStream stream = new LZMAOutputStream(packed, options, true)) {
      stream.write(body);
      stream.finish();
      header.i32le(packed.size());
      header.u8(stream.getProps());
      header.i32le(DICTIONARY);
    }
  }
}

package dev.cairn.avm2.format;

import dev.cairn.core.internal.ByteWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.zip.DataFormatException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** How a movie is packed after its first eight bytes. Its first three say which. */
public enum SwfCompression {
  NONE('F'),
  ZLIB('C'),
  LZMA('Z');

  /** The signature, the version and the unpacked length. */
  static final int HEADER = 8;

  private static final int ZLIB_HEADER = 2;

  /** As much of a movie as could be unpacked, and why there is no more if its data is damaged. */
  @SuppressWarnings("ArrayRecordComponent")
  record Unpacked(byte[] movie, @Nullable String damage) {}

  final char signature;

  SwfCompression(char signature) {
    this.signature = signature;
  }

  /** Scaleform's movies begin with GFX or CFX, and are otherwise laid out as Flash's are. */
  static @Nullable SwfCompression of(byte[] file) {
    if (file.length >= 3 && file[1] == 'F' && file[2] == 'X') {
      return file[0] == 'G' ? NONE : file[0] == 'C' ? ZLIB : null;
    }
    for (SwfCompression kind : values()) {
      if (file.length >= 3 && file[0] == kind.signature && file[1] == 'W' && file[2] == 'S') {
        return kind;
      }
    }
    return null;
  }

  /** As in the player, the declared length may be wrong, and so may the end of the data. */
  Unpacked unpack(byte[] file, int declaredLength, @Nullable IntConsumer meter) {
    return switch (this) {
      case NONE -> new Unpacked(file, null);
      case ZLIB -> inflate(file, declaredLength, meter);
      case LZMA -> SwfLzma.unpack(file, declaredLength, meter);
    };
  }

  /** The declared length sizes the array only once data has borne it out. */
  static byte[] grown(byte[] movie, int declaredLength, @Nullable IntConsumer meter) {
    if (movie.length > SwfFile.MAX_BYTES) {
      throw SwfFile.tooLarge(
          HEADER, "the movie unpacks past the limit of " + SwfFile.MAX_BYTES + " bytes");
    }
    long eightfold = Math.max(1 << 16, 8L * movie.length);
    int size = eightfold > declaredLength / 2 ? declaredLength + 1 : (int) eightfold;
    if (movie.length > declaredLength) {
      size = Math.min(2 * movie.length, SwfFile.MAX_BYTES + 1);
    }
    if (meter != null) {
      meter.accept(size);
    }
    return Arrays.copyOf(movie, size);
  }

  /** Reads the deflate stream alone, since the player does not look at the checksum after it. */
  private static Unpacked inflate(byte[] file, int declaredLength, @Nullable IntConsumer meter) {
    Inflater inflater = new Inflater(true);
    int start = Math.min(file.length, HEADER + ZLIB_HEADER);
    inflater.setInput(file, start, file.length - start);
    byte[] movie = Arrays.copyOf(file, HEADER);
    int size = HEADER;
    String damage = null;
    try {
      while (!inflater.finished() && damage == null) {
        if (size == movie.length) {
          movie = grown(movie, declaredLength, meter);
        }
        int count = inflater.inflate(movie, size, movie.length - size);
        size += count;
        damage = count == 0 && !inflater.finished() ? "it ends too soon" : null;
      }
    } catch (DataFormatException e) {
      size = HEADER + (int) inflater.getBytesWritten();
      damage = e.getMessage();
    } finally {
      inflater.end();
    }
    return new Unpacked(Arrays.copyOf(movie, size), damage);
  }

  void pack(byte[] body, ByteWriter out) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      switch (this) {
        case NONE -> out.bytes(body);
        case ZLIB -> {
          try (DeflaterOutputStream stream = new DeflaterOutputStream(packed)) {
            stream.write(body);
          }
        }
        case LZMA -> SwfLzma.pack(body, packed, out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.bytes(packed.toByteArray());
  }
}

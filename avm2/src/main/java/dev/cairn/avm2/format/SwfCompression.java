package dev.cairn.avm2.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import dev.cairn.core.internal.ByteWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.LZMAOutputStream;

/** How a movie is packed after its first eight bytes. Its first byte says which. */
public enum SwfCompression {
  NONE('F'),
  ZLIB('C'),
  LZMA('Z');

  /** The signature, the version and the unpacked length. */
  static final int HEADER = 8;

  private static final int LZMA_DICTIONARY = 1 << 21;

  final char signature;

  SwfCompression(char signature) {
    this.signature = signature;
  }

  static @Nullable SwfCompression of(byte[] file) {
    for (SwfCompression kind : values()) {
      if (file.length >= 3 && file[0] == kind.signature && file[1] == 'W' && file[2] == 'S') {
        return kind;
      }
    }
    return null;
  }

  /** The whole movie, unpacked. As in the player, the header may declare more than there is. */
  byte[] unpack(byte[] file, int declaredLength) {
    if (this == NONE) {
      return file;
    }
    try (InputStream in = open(file, declaredLength - HEADER)) {
      byte[] movie = Arrays.copyOf(file, HEADER);
      int size = HEADER;
      while (size < declaredLength) {
        if (size == movie.length) {
          // The declared length sizes the array only once data has borne it out.
          int grown = Math.max(1 << 16, 8 * size);
          movie = Arrays.copyOf(movie, grown > declaredLength / 2 ? declaredLength : grown);
        }
        int count = in.read(movie, size, movie.length - size);
        if (count < 0) {
          return Arrays.copyOf(movie, size);
        }
        size += count;
      }
      return movie;
    } catch (IOException e) {
      String cause = e instanceof EOFException ? "it ends too soon" : e.getMessage();
      throw new InputException(
          InputException.Kind.MALFORMED,
          Diagnostic.atOffset(HEADER, "the movie's " + this + " data is damaged: " + cause));
    }
  }

  private InputStream open(byte[] file, int length) throws IOException {
    if (this == ZLIB) {
      return new InflaterInputStream(new ByteArrayInputStream(file, HEADER, file.length - HEADER));
    }
    return Lzma.open(file, length);
  }

  void pack(byte[] body, ByteWriter out) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      switch (this) {
        case NONE -> out.bytes(body);
        case ZLIB -> {
          try (OutputStream stream = new DeflaterOutputStream(packed)) {
            stream.write(body);
          }
        }
        case LZMA -> Lzma.pack(body, packed, out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.bytes(packed.toByteArray());
  }

  /** Apart, so that other movies load no LZMA class. */
  private static final class Lzma {
    static InputStream open(byte[] file, int length) throws IOException {
      ByteReader header = new ByteReader(file, HEADER, file.length);
      header.skip(4);
      byte properties = (byte) header.u8();
      // The decoder allocates its dictionary at once. LZMA packs by less than 8,192 to 1.
      long useful = Math.min(length, 8192L * header.remaining());
      int dictionary = (int) Math.min(Integer.toUnsignedLong(header.i32le()), useful);
      InputStream data = new ByteArrayInputStream(file, header.position(), header.remaining());
      LZMAInputStream in = new LZMAInputStream(data, length, properties, dictionary);
      in.enableRelaxedEndCondition();
      return in;
    }

    static void pack(byte[] body, ByteArrayOutputStream packed, ByteWriter header)
        throws IOException {
      LZMA2Options options = new LZMA2Options();
      options.setDictSize(LZMA_DICTIONARY);
      try (LZMAOutputStream stream = new LZMAOutputStream(packed, options, true)) {
        stream.write(body);
        stream.finish();
        header.i32le(packed.size());
        header.u8(stream.getProps());
        header.i32le(LZMA_DICTIONARY);
      }
    }
  }
}

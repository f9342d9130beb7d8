package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import org.jspecify.annotations.Nullable;

/** Reads and writes the objects of one ByteArray. */
public final class Amf {

  private final ByteArrayObject bytes;

  // What is at work on the bytes. An IExternalizable's own calls go on with its references.
  private @Nullable Amf3Reader reader;
  private @Nullable Amf3Writer writer;

  private Amf(ByteArrayObject bytes) {
    this.bytes = bytes;
  }

  public static @Nullable Object readObject(ByteArrayObject bytes) {
    return of(bytes).read(bytes.getObjectEncoding());
  }

  public static void writeObject(ByteArrayObject bytes, @Nullable Object value) {
    of(bytes).write(bytes.getObjectEncoding(), value);
  }

  private static Amf of(ByteArrayObject bytes) {
    Amf amf = bytes.serializer instanceof Amf known ? known : new Amf(bytes);
    bytes.serializer = amf;
    return amf;
  }

  private @Nullable Object read(int version) {
    Amf3Reader outer = reader;
    Amf3Reader current = outer == null ? new Amf3Reader(bytes) : outer;
    boolean wasLittleEndian = bytes.isLittleEndian;
    bytes.isLittleEndian = false;
    reader = current;
    try {
      return version == ByteArrayObject.AMF0 && outer == null
          ? new Amf0Reader(bytes, current).read()
          : current.read();
    } finally {
      reader = outer;
      bytes.isLittleEndian = wasLittleEndian;
    }
  }

  private void write(int version, @Nullable Object value) {
    Amf3Writer outer = writer;
    Amf3Writer current = outer == null ? new Amf3Writer(bytes) : outer;
    boolean wasLittleEndian = bytes.isLittleEndian;
    bytes.isLittleEndian = false;
    writer = current;
    try {
      (version == ByteArrayObject.AMF0 && outer == null ? new Amf0Writer(bytes, current) : current)
          .write(value);
    } finally {
      writer = outer;
      bytes.isLittleEndian = wasLittleEndian;
    }
  }
}

package dev.cairn.wasm.runtime;

import dev.cairn.wasm.SnapshotException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A {@link HostValue} in a snapshot file: a byte for its kind, and its content. The kind of a plain
 * value is its place in {@link #PLAIN_CLASSES}. A text is a length in bytes and UTF-16, so that
 * lone surrogates stay.
 */
final class HostValueCodec {
  static final List<Class<?>> PLAIN_CLASSES =
      List.of(
          String.class,
          Boolean.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          Byte.class,
          Short.class,
          Character.class);

  /** A text. */
  private static final int NAMED = 64;

  /** The module's name as a text, a length and the bytes. */
  private static final int OF_SESSION = 65;

  private HostValueCodec() {}

  /** Throws unless {@link #write} can write the value. */
  static void check(HostValue value) {
    String what =
        value instanceof HostValue.Shared shared
            ? "a host object of " + shared.object().getClass()
            : value instanceof HostValue.Wrapped ? "a wrapped host function" : null;
    if (what != null) {
      throw new SnapshotException(
          "cannot save " + what + " to a file: name it with Imports.Builder.namedValue");
    }
  }

  static void write(HostValue value, DataOutputStream out) throws IOException {
    if (value instanceof HostValue.Named named) {
      out.writeByte(NAMED);
      writeText(named.name(), out);
    } else if (value instanceof HostValue.OfSession saved) {
      out.writeByte(OF_SESSION);
      writeText(saved.module(), out);
      writeBytes(saved.bytes(), out);
    } else {
      writePlain(((HostValue.Plain) value).value(), out);
    }
  }

  private static void writePlain(Object value, DataOutputStream out) throws IOException {
    int kind = PLAIN_CLASSES.indexOf(value.getClass());
    out.writeByte(kind);
    switch (kind) {
      case 0 -> writeText((String) value, out);
      case 1 -> out.writeBoolean((Boolean) value);
      case 2 -> out.writeInt((Integer) value);
      case 3 -> out.writeLong((Long) value);
      case 4 -> out.writeInt(Float.floatToRawIntBits((Float) value));
      case 5 -> out.writeLong(Double.doubleToRawLongBits((Double) value));
      case 6 -> writeBytes(((BigInteger) value).toByteArray(), out);
      case 7 -> out.writeByte((Byte) value);
      case 8 -> out.writeShort((Short) value);
      default -> out.writeChar((Character) value);
    }
  }

  static HostValue read(DataInputStream in) throws IOException {
    int kind = in.readUnsignedByte();
    return switch (kind) {
      case NAMED -> new HostValue.Named(readText(in));
      case OF_SESSION -> new HostValue.OfSession(readText(in), readBytes(in));
      default -> new HostValue.Plain(readPlain(kind, in));
    };
  }

  private static Object readPlain(int kind, DataInputStream in) throws IOException {
    return switch (kind) {
      case 0 -> readText(in);
      case 1 -> in.readBoolean();
      case 2 -> in.readInt();
      case 3 -> in.readLong();
      case 4 -> in.readFloat();
      case 5 -> in.readDouble();
      case 6 -> readInteger(in);
      case 7 -> in.readByte();
      case 8 -> in.readShort();
      case 9 -> in.readChar();
      default -> throw InstanceState.damaged("a host value has an unknown kind");
    };
  }

  private static BigInteger readInteger(DataInputStream in) throws IOException {
    try {
      return new BigInteger(readBytes(in));
    } catch (NumberFormatException | ArithmeticException e) {
      throw InstanceState.damaged("an integer is malformed");
    }
  }

  private static void writeText(String text, DataOutputStream out) throws IOException {
    ByteBuffer units = ByteBuffer.allocate(2 * text.length());
    units.asCharBuffer().put(text);
    byte[] bytes = new byte[units.capacity()];
    units.get(bytes);
    writeBytes(bytes, out);
  }

  private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInputStream in) throws IOException {
    return ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    return SnapshotFile.bytes(in, in.readInt());
  }
}

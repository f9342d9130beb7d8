package dev.cairn.wasm.runtime;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * The snapshot file, in the encodings of {@link java.io.DataOutput}:
 *
 * <ol>
 *   <li>{@code CAIRNSNP}, the version as an int, and the SHA-256 of the module.
 *   <li>A count of memories. Each is a count of pages; a page is false if it is all zeros, or true
 *       and its 64 KiB.
 *   <li>A length, and the bytes of {@link StateWriter}.
 *   <li>A count of sessions. Each is a name, a length and its bytes.
 *   <li>From version 2: a count of host values, each as {@link HostValueCodec} has it.
 *   <li>The CRC-32 of all that, as an int.
 * </ol>
 *
 * <p>A snapshot without host values is written as version 1.
 */
public final class SnapshotFile {
  private static final byte[] MAGIC = "CAIRNSNP".getBytes(US_ASCII);
  private static final int VERSION = 2;

  private SnapshotFile() {}

  public static void write(InstanceState state, byte[] moduleDigest, OutputStream stream)
      throws IOException {
    state.hostValues.forEach(HostValueCodec::check);
    CRC32 checksum = new CRC32();
    DataOutputStream out =
        new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(stream), checksum));
    out.write(MAGIC);
    out.writeInt(state.hostValues.isEmpty() ? 1 : VERSION);
    out.write(moduleDigest);
    out.writeInt(state.memories.size());
    for (MemoryImage memory : state.memories) {
      out.writeInt(memory.pageCount());
      for (int i = 0; i < memory.pageCount(); i++) {
        boolean stored = memory.page(i) != MemoryImage.ZERO_PAGE;
        out.writeBoolean(stored);
        if (stored) {
          out.write(memory.page(i));
        }
      }
    }
    out.writeInt(state.objects.length);
    out.write(state.objects);
    out.writeInt(state.sessions.size());
    for (Map.Entry<String, byte[]> session : state.sessions.entrySet()) {
      out.writeUTF(session.getKey());
      out.writeInt(session.getValue().length);
      out.write(session.getValue());
    }
    if (!state.hostValues.isEmpty()) {
      out.writeInt(state.hostValues.size());
      for (HostValue value : state.hostValues) {
        HostValueCodec.write(value, out);
      }
    }
    out.writeInt((int) checksum.getValue());
    out.flush();
  }

  public static InstanceState read(InputStream stream, byte[] moduleDigest) throws IOException {
    CRC32 checksum = new CRC32();
    DataInputStream in =
        new DataInputStream(new CheckedInputStream(new BufferedInputStream(stream), checksum));
    try {
      int version = readHeader(in, moduleDigest);
      List<MemoryImage> memories = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        memories.add(readMemory(in));
      }
      byte[] objects = bytes(in, in.readInt());
      Map<String, byte[]> sessions = new LinkedHashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        sessions.put(in.readUTF(), bytes(in, in.readInt()));
      }
      List<HostValue> hostValues = new ArrayList<>();
      for (int left = version == 1 ? 0 : in.readInt(); left > 0; left--) {
        hostValues.add(HostValueCodec.read(in));
      }
      int expected = (int) checksum.getValue();
      if (in.readInt() != expected || in.read() >= 0) {
        throw InstanceState.damaged("its checksum does not match");
      }
      return new InstanceState(memories, objects, sessions, hostValues);
    } catch (EOFException e) {
      throw InstanceState.damaged("it ends too soon");
    } catch (UTFDataFormatException e) {
      throw InstanceState.damaged("a name is malformed");
    }
  }

  /** Returns the version. */
  private static int readHeader(DataInputStream in, byte[] moduleDigest) throws IOException {
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw refusal(
          InputException.Kind.MALFORMED, "not a snapshot: it does not start with CAIRNSNP");
    }
    int version = in.readInt();
    if (version < 1 || version > VERSION) {
      throw refusal(
          InputException.Kind.UNSUPPORTED,
          "the snapshot has version "
              + version
              + ", but this release reads up to version "
              + VERSION);
    }
    if (!Arrays.equals(bytes(in, moduleDigest.length), moduleDigest)) {
      throw refusal(InputException.Kind.UNLINKABLE, "the snapshot belongs to another module");
    }
    return version;
  }

  private static MemoryImage readMemory(DataInputStream in) throws IOException {
    List<byte[]> pages = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      pages.add(in.readBoolean() ? bytes(in, LinearMemory.PAGE_BYTES) : MemoryImage.ZERO_PAGE);
    }
    return new MemoryImage(pages.toArray(new byte[0][]));
  }

  /** Allocates as the bytes arrive, so a false length costs nothing. */
  static byte[] bytes(DataInputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static InputException refusal(InputException.Kind kind, String message) {
    return new InputException(kind, Diagnostic.of(message));
  }
}

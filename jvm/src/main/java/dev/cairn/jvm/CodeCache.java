package dev.cairn.jvm;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The classes that earlier runs generated for one input, in the order they were first needed.
 *
 * <p>An entry holds the input itself. Comparing it is faster than a cryptographic hash from a cold
 * JVM, and no crafted input can pass for another. Any failure to read or write is a cache miss.
 */
public final class CodeCache {
  private final CacheDirectory directory;
  private final String name;
  private final byte[] key;
  private final byte[] input;
  private final Map<String, byte[]> classes = new LinkedHashMap<>();
  private byte @Nullable [] facts;
  private boolean changed;

  private CodeCache(CacheDirectory directory, byte[] key, byte[] input) {
    this.directory = directory;
    this.key = key;
    this.input = input;
    this.name =
        Long.toHexString(
            (long) checksum(key, key.length) << 32
                | (checksum(input, input.length) & 0xffff_ffffL));
  }

  /**
   * Returns null if the directory cannot be used or trusted.
   *
   * @param build one class of each library that decides what code is generated
   */
  public static @Nullable CodeCache open(
      Path path, byte[] input, Budget budget, Class<?>... build) {
    try {
      String key = BuildIdentity.of(build) + " " + budget.limit();
      CodeCache cache =
          new CodeCache(CacheDirectory.open(path), key.getBytes(StandardCharsets.UTF_8), input);
      cache.read();
      return cache;
    } catch (IOException e) {
      return null;
    }
  }

  /** What the front end learned about the input, or null if no run has stored that. */
  public synchronized byte @Nullable [] facts() {
    return facts;
  }

  public synchronized void setFacts(byte[] learned) {
    changed |= facts == null;
    facts = learned;
  }

  public synchronized Map<String, byte[]> classesUnder(String prefix) {
    Map<String, byte[]> found = new LinkedHashMap<>();
    for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
      if (entry.getKey().startsWith(prefix)) {
        found.put(entry.getKey(), entry.getValue());
      }
    }
    return found;
  }

  public synchronized void add(Map<String, byte[]> generated) {
    classes.putAll(generated);
    changed = true;
  }

  /** Writes the entry, if it has changed and there is room. */
  public synchronized void save() {
    if (!changed || facts == null) {
      return;
    }
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      write(key, out);
      write(facts, out);
      for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
        write(entry.getKey().getBytes(StandardCharsets.UTF_8), out);
        write(entry.getValue(), out);
      }
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
      // Last, where no input can reach: else the end of a longer input could pass for an entry.
      out.writeInt(input.length);
      directory.write(name, input, bytes.toByteArray());
      changed = false;
    } catch (IOException e) {
      // The next run generates the code again, which loses nothing.
    }
  }

  private static void write(byte[] field, DataOutputStream out) throws IOException {
    out.writeInt(field.length);
    out.write(field);
  }

  private void read() {
    byte[] entry = directory.readAfter(name, input);
    int end = entry.length - 2 * Integer.BYTES;
    if (end < 0
        || ByteBuffer.wrap(entry).getInt(end + Integer.BYTES) != input.length
        || ByteBuffer.wrap(entry).getInt(end) != checksum(entry, end)) {
      return;
    }
    ByteBuffer in = ByteBuffer.wrap(entry, 0, end);
    try {
      if (Arrays.equals(field(in), key)) {
        facts = field(in);
        while (in.hasRemaining()) {
          classes.put(new String(field(in), StandardCharsets.UTF_8), field(in));
        }
      }
    } catch (BufferUnderflowException e) {
      facts = null;
      classes.clear();
    }
  }

  private static byte[] field(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] field = new byte[length];
    in.get(field);
    return field;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    return (int) checksum.getValue();
  }
}

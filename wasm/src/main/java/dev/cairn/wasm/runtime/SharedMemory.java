package dev.cairn.wasm.runtime;

import java.lang.invoke.VarHandle;
import java.nio.MappedByteBuffer;

/**
 * A memory that several threads use at once. It lies outside the heap, since JDK 25 has no atomic
 * access to an array, and it never moves: growing only raises the limit of a buffer that was
 * reserved whole. One that may pass 2 GiB is a row of such buffers.
 *
 * <p>Accesses read the size without synchronising. The standard allows that: a thread is sure to
 * reach new pages only once it has synchronised with the thread that added them.
 */
public final class SharedMemory extends LinearMemory {
  private static final int CHUNK_BITS = 30;
  private static final int WHOLE_BITS = 31;

  final boolean inChunks;
  final WaitQueues waiters = new WaitQueues();
  private final int chunkBits;
  private final int chunkMask;
  private final long reservedBytes;

  /** Filled as the memory grows, before the size is raised. */
  private final Reservation[] chunks;

  private int chunkCount;

  /** Whether it keeps its files open, which only giving pages back early needs. */
  private boolean keepsFiles;

  /** The size as {@code memory.size} reads it, which orders the reader after the grower. */
  volatile long publishedSize;

  private SharedMemory(boolean is64, long maximum, Quota quota, boolean inChunks) {
    super(is64, maximum, quota);
    this.inChunks = inChunks;
    chunkBits = inChunks ? CHUNK_BITS : WHOLE_BITS;
    chunkMask = (int) ((1L << chunkBits) - 1);
    reservedBytes =
        Math.min(Math.min(maximum, mostPages()), quota.limit() >> PAGE_BITS) << PAGE_BITS;
    chunks = new Reservation[(int) (reservedBytes >> chunkBits) + 1];
  }

  /**
   * A zeroed memory of {@code pages} pages. An empty one reserves nothing yet, since no limit would
   * count that.
   *
   * @param keepsFiles whether to spend descriptors on giving pages back at a close or a reset
   */
  public static SharedMemory create(
      boolean is64, long pages, long maximum, Quota quota, boolean paged, boolean keepsFiles) {
    BufferAtomics.prime();
    SharedMemory memory = new SharedMemory(is64, maximum, quota, paged);
    memory.keepsFiles = keepsFiles;
    if (memory.grow(pages) < 0) {
      throw memory.refusal(pages);
    }
    return memory;
  }

  /** Makes this the memory that {@link SharedAccess} reaches through the context. */
  void attach(Context context) {
    if (!reserve(1)) {
      throw refusal(0);
    }
    context.buffer = chunks[0].buffer;
  }

  @Override
  int mostPages() {
    return inChunks ? PagedMemory.MAX_PAGES : ArrayMemory.MAX_PAGES;
  }

  @Override
  boolean extend(int pages, int ceiling) {
    long bytes = (long) pages << PAGE_BITS;
    if (!reserve((int) ((bytes + chunkMask) >> chunkBits))) {
      return false;
    }
    resize(bytes);
    return true;
  }

  private synchronized boolean reserve(int count) {
    try {
      for (; chunkCount < count; chunkCount++) {
        Reservation chunk = Reservation.of(within(chunkCount, reservedBytes));
        chunk.buffer.limit(0);
        if (!keepsFiles) {
          chunk.closeFile();
        }
        chunks[chunkCount] = chunk;
      }
      return true;
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  /** How many of the first {@code bytes} bytes lie in a chunk. */
  private int within(int chunk, long bytes) {
    return (int) Math.max(0, Math.min(1L << chunkBits, bytes - ((long) chunk << chunkBits)));
  }

  private void resize(long bytes) {
    for (int i = 0; i < chunkCount; i++) {
      chunks[i].buffer.limit(within(i, bytes));
    }
    // A thread that sees the new size by chance must find the chunks.
    VarHandle.releaseFence();
    size = bytes;
    publishedSize = bytes;
  }

  @Override
  void replace(MemoryImage image) {
    int pages = image.pageCount();
    for (int i = 0; i < chunkCount; i++) {
      chunks[i].clear(!imported);
      if (image == MemoryImage.EMPTY) {
        chunks[i].closeFile();
      }
    }
    if (!extend(pages, pages)) {
      throw refusal(pages - pages());
    }
    for (int page = 0; page < pages; page++) {
      if (image.page(page) != MemoryImage.ZERO_PAGE) {
        write((long) page << PAGE_BITS, image.page(page), 0, PAGE_BYTES);
      }
    }
  }

  @Override
  boolean isUntouched(int page) {
    return false;
  }

  /** The buffer that holds an address which is in bounds. */
  MappedByteBuffer buffer(long address) {
    return chunks[(int) (address >> chunkBits)].buffer;
  }

  int offset(long address) {
    return (int) address & chunkMask;
  }

  /** How much of {@code length} lies in the chunk of {@code address}. */
  private int run(long address, long length) {
    return (int) Math.min(length, chunkMask - offset(address) + 1L);
  }

  private boolean inOneChunk(long address, int width) {
    check(address, width);
    return offset(address) <= chunkMask - width + 1;
  }

  private long loadAcrossChunks(long address, int width) {
    byte[] bytes = new byte[Long.BYTES];
    read(address, bytes, 0, width);
    return (long) LONGS.get(bytes, 0);
  }

  private void storeAcrossChunks(long address, int width, long value) {
    byte[] bytes = new byte[Long.BYTES];
    LONGS.set(bytes, 0, value);
    write(address, bytes, 0, width);
  }

  @Override
  public byte load8(long address) {
    check(address, 1);
    return buffer(address).get(offset(address));
  }

  @Override
  public short load16(long address) {
    return inOneChunk(address, 2)
        ? buffer(address).getShort(offset(address))
        : (short) loadAcrossChunks(address, 2);
  }

  @Override
  public int load32(long address) {
    return inOneChunk(address, 4)
        ? buffer(address).getInt(offset(address))
        : (int) loadAcrossChunks(address, 4);
  }

  @Override
  public long load64(long address) {
    return inOneChunk(address, 8)
        ? buffer(address).getLong(offset(address))
        : loadAcrossChunks(address, 8);
  }

  @Override
  public void store8(long address, int value) {
    check(address, 1);
    buffer(address).put(offset(address), (byte) value);
  }

  @Override
  public void store16(long address, int value) {
    if (inOneChunk(address, 2)) {
      buffer(address).putShort(offset(address), (short) value);
    } else {
      storeAcrossChunks(address, 2, value);
    }
  }

  @Override
  public void store32(long address, int value) {
    if (inOneChunk(address, 4)) {
      buffer(address).putInt(offset(address), value);
    } else {
      storeAcrossChunks(address, 4, value);
    }
  }

  @Override
  public void store64(long address, long value) {
    if (inOneChunk(address, 8)) {
      buffer(address).putLong(offset(address), value);
    } else {
      storeAcrossChunks(address, 8, value);
    }
  }

  @Override
  public void read(long address, byte[] target, int offset, int length) {
    check(address, length);
    for (int done = 0; done < length; ) {
      long at = address + done;
      int run = run(at, length - done);
      buffer(at).get(offset(at), target, offset + done, run);
      done += run;
    }
  }

  @Override
  public void write(long address, byte[] source, int offset, int length) {
    check(address, length);
    for (int done = 0; done < length; ) {
      long at = address + done;
      int run = run(at, length - done);
      buffer(at).put(offset(at), source, offset + done, run);
      done += run;
    }
  }

  @Override
  public void fill(long address, int value, long length) {
    check(address, length);
    for (long done = 0; done < length; ) {
      long at = address + done;
      int run = run(at, length - done);
      SharedBulk.fill(buffer(at), offset(at), run, (byte) value);
      done += run;
    }
  }

  @Override
  void copyFrom(long address, LinearMemory source, long sourceAddress, int length) {
    check(address, length);
    source.check(sourceAddress, length);
    if (length == 0) {
      return;
    }
    if (source instanceof SharedMemory other
        && run(address, length) == length
        && other.run(sourceAddress, length) == length) {
      buffer(address)
          .put(offset(address), other.buffer(sourceAddress), other.offset(sourceAddress), length);
    } else {
      byte[] bytes = new byte[length];
      source.read(sourceAddress, bytes, 0, length);
      write(address, bytes, 0, length);
    }
  }
}

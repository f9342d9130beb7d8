package dev.cairn.wasm.runtime;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Zeroed bytes outside the heap that never move, of which only the touched pages take room. They
 * are a private mapping of an empty, sparse file that has no name: nothing is ever written to it.
 */
final class Reservation {
  /** The one class of every {@link #buffer}, mapped or not. */
  static final Class<?> BUFFER_CLASS = ByteBuffer.allocateDirect(0).getClass();

  /** Up to this size, a file costs more than it saves. */
  private static final int SMALL = 1 << 18;

  private record Place(Path directory, boolean inMemory) {}

  private static @Nullable List<Place> places;

  /** Little-endian, and aligned for atomic access. */
  final MappedByteBuffer buffer;

  private @Nullable RandomAccessFile file;

  private Reservation(ByteBuffer buffer, @Nullable RandomAccessFile file) {
    this.buffer = (MappedByteBuffer) buffer.order(ByteOrder.LITTLE_ENDIAN);
    this.file = file;
  }

  /**
   * Where no file can be made, all the bytes take room at once.
   *
   * @throws OutOfMemoryError if the JVM has no such room
   */
  static Reservation of(int bytes) {
    if (bytes > SMALL) {
      for (Place place : places()) {
        // A file system in memory does hold each touched page, and faults when it is full.
        boolean fits = !place.inMemory || place.directory.toFile().getUsableSpace() >= bytes;
        Reservation mapped = fits ? mapIn(place.directory, bytes) : null;
        if (mapped != null) {
          return mapped;
        }
      }
    }
    ByteBuffer aligned = ByteBuffer.allocateDirect(bytes + 2 * Long.BYTES).alignedSlice(Long.BYTES);
    return new Reservation(aligned.slice(0, bytes), null);
  }

  /** The directories to try, those on a disk first. */
  private static synchronized List<Place> places() {
    if (places == null) {
      List<Place> found = new ArrayList<>();
      int onDisk = 0;
      for (String name : List.of(System.getProperty("java.io.tmpdir"), "/var/tmp", "/dev/shm")) {
        Place place = new Place(Path.of(name), isInMemory(Path.of(name)));
        found.add(place.inMemory ? found.size() : onDisk++, place);
      }
      places = found;
    }
    return places;
  }

  private static boolean isInMemory(Path directory) {
    try {
      return Files.getFileStore(directory).type().equals("tmpfs");
    } catch (IOException unknown) {
      return true;
    }
  }

  private static @Nullable Reservation mapIn(Path directory, int bytes) {
    // A channel closes itself on an interrupt, which is meant for the guest.
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try {
          return map(Files.createTempFile(directory, "cairn-memory", null), bytes);
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        } catch (IOException e) {
          return null;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Reservation map(Path path, int bytes) throws IOException {
    RandomAccessFile file;
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
    } finally {
      // Windows deletes no open file.
      if (!path.toFile().delete()) {
        path.toFile().deleteOnExit();
      }
    }
    try {
      file.setLength(bytes);
      return new Reservation(file.getChannel().map(FileChannel.MapMode.PRIVATE, 0, bytes), file);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /**
   * Zeroes the bytes below the buffer's limit.
   *
   * @param unused whether no other thread can be using them. Only then may the pages be given back,
   *     since an atomic access in that moment would crash the JVM.
   */
  void clear(boolean unused) {
    if (buffer.limit() == 0 || (unused && dropPages())) {
      return;
    }
    byte[] found = new byte[LinearMemory.PAGE_BYTES];
    for (int at = 0; at < buffer.limit(); at += found.length) {
      // Writing zeros over an untouched page would make it take room.
      buffer.get(at, found);
      if (!Arrays.equals(found, MemoryImage.ZERO_PAGE)) {
        buffer.put(at, MemoryImage.ZERO_PAGE);
      }
    }
  }

  /** Linux gives back even the private copies of a file's pages when the file is cut. */
  private boolean dropPages() {
    if (file == null) {
      return false;
    }
    buffer.put(0, (byte) 1);
    try {
      file.setLength(0);
    } catch (IOException e) {
      return false;
    }
    try {
      file.setLength(buffer.capacity());
    } catch (IOException e) {
      buffer.limit(0);
      throw new UncheckedIOException("the file behind a shared memory was lost", e);
    }
    return buffer.get(0) == 0;
  }

  /** Lets go of the file's descriptor. The mapping lasts until the buffer is collected. */
  void closeFile() {
    try {
      if (file != null) {
        file.close();
        file = null;
      }
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}

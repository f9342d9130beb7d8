package dev.cairn.wasi;

import static dev.cairn.core.files.Handle.notNegative;

import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.StandardStream;
import dev.cairn.wasm.Memory;
import java.io.IOException;

/** The {@code fd_} functions. */
final class DescriptorCalls {
  private static final int WHENCE_CURRENT = 1;
  private static final int LAST_ADVICE = 5;

  /** In place of an offset: at the descriptor's position. */
  private static final long HERE = -1;

  private final Guest guest;
  private final Descriptors descriptors;

  DescriptorCalls(Guest guest, Descriptors descriptors) {
    this.guest = guest;
    this.descriptors = descriptors;
  }

  void read(long fd, long array, long count, long result) throws IOException {
    read(descriptors.get(fd), HERE, array, count, result);
  }

  void readAt(long fd, long array, long count, long offset, long result) throws IOException {
    read(positioned(fd, Rights.FD_SEEK), notNegative(offset), array, count, result);
  }

  private void read(Descriptor descriptor, long offset, long array, long count, long result)
      throws IOException {
    Handle source = descriptor.handle;
    if (source instanceof Directory) {
      throw Errno.ISDIR.failure();
    }
    descriptor.require(Rights.FD_READ);
    Buffers buffers = new Buffers(guest, array, count);
    guest.require(result, 4);
    byte[] chunk = new byte[buffers.nextChunk()];
    long total = 0;
    for (int wanted = chunk.length; wanted > 0; wanted = buffers.nextChunk()) {
      int got =
          offset == HERE
              ? source.read(guest.budget(), chunk, 0, wanted)
              : source.readAt(offset + total, chunk, 0, wanted);
      buffers.scatter(chunk, got);
      total += got;
      guest.charge(got);
      // Only a regular file is read in full. Asking a stream for more could block.
      if (got == 0 || buffers.nextChunk() == 0 || source.type() != FileType.REGULAR_FILE) {
        break;
      }
    }
    guest.writeInt(result, total);
  }

  void write(long fd, long array, long count, long result) throws IOException {
    write(descriptors.get(fd), HERE, array, count, result);
  }

  void writeAt(long fd, long array, long count, long offset, long result) throws IOException {
    write(positioned(fd, Rights.FD_SEEK), notNegative(offset), array, count, result);
  }

  private void write(Descriptor descriptor, long offset, long array, long count, long result)
      throws IOException {
    descriptor.require(Rights.FD_WRITE);
    Handle target = descriptor.handle;
    Buffers buffers = new Buffers(guest, array, count);
    guest.require(result, 4);
    byte[] chunk = new byte[buffers.nextChunk()];
    long total = 0;
    for (int length = chunk.length; length > 0; length = buffers.nextChunk()) {
      guest.charge(length);
      buffers.gather(chunk, length);
      int written = length;
      try {
        if (offset == HERE) {
          written = target.writeSome(guest.budget(), chunk, 0, length);
        } else {
          target.writeAt(offset + total, chunk, 0, length);
        }
      } catch (IOException e) {
        if (total == 0) {
          throw e;
        }
        // A short write. The guest meets the error when it tries the rest.
        break;
      }
      total += written;
      if (written < length) {
        break;
      }
    }
    target.flush();
    guest.writeInt(result, total);
  }

  /** A descriptor that has a position. A standard stream may have one, but has no such rights. */
  private Descriptor positioned(long fd, long rights) throws IOException {
    Descriptor descriptor = descriptors.get(fd);
    descriptor.handle.position();
    if (!(descriptor.handle instanceof StandardStream)) {
      descriptor.require(rights);
    }
    return descriptor;
  }

  void seek(long fd, long offset, long whence, long result) throws IOException {
    boolean onlyAsks = offset == 0 && whence == WHENCE_CURRENT;
    boolean mayAsk = (descriptors.get(fd).rights & Rights.FD_TELL) != 0;
    Handle file = positioned(fd, onlyAsks && mayAsk ? 0 : Rights.FD_SEEK).handle;
    guest.require(result, 8);
    guest.writeLong(result, file.seek(offset, (int) whence));
  }

  void tell(long fd, long result) throws IOException {
    seek(fd, 0, WHENCE_CURRENT, result);
  }

  /** Java can pass no advice on, and none is binding. */
  void advise(long fd, long advice) throws IOException {
    positioned(fd, Rights.FD_ADVISE);
    if (advice > LAST_ADVICE) {
      throw Errno.INVAL.failure();
    }
  }

  void allocate(long fd, long offset, long length) throws IOException {
    Handle file = positioned(fd, Rights.FD_ALLOCATE).handle;
    long end = notNegative(offset) + notNegative(length);
    if (end < 0) {
      throw Errno.FBIG.failure();
    }
    // Another thread's write must not come between, and be cut off.
    synchronized (file) {
      if (end > file.size()) {
        file.resize(end);
      }
    }
  }

  void setSize(long fd, long size) throws IOException {
    Descriptor descriptor = descriptors.get(fd);
    if (descriptor.handle instanceof StandardStream
        || descriptor.handle.type() != FileType.REGULAR_FILE) {
      throw Errno.INVAL.failure();
    }
    positioned(fd, Rights.FD_FILESTAT_SET_SIZE).handle.resize(size);
  }

  void sync(long fd, boolean metadata) throws IOException {
    descriptors.handle(fd).sync(metadata);
  }

  void status(long fd, long result) throws IOException {
    Descriptor descriptor = descriptors.get(fd);
    Handle handle = descriptor.handle;
    FileType type = handle.type();
    boolean redirected = handle instanceof StandardStream && type == FileType.REGULAR_FILE;
    Memory memory = guest.memory(result, 24);
    memory.writeLong(result, Layout.number(type) | (long) handle.flags << 16);
    memory.writeLong(result + 8, descriptor.rights | (redirected ? Rights.POSITION : 0));
    memory.writeLong(result + 16, descriptor.inheritedRights);
  }

  void setFlags(long fd, long flags) throws IOException {
    Handle handle = descriptors.handle(fd, Rights.FD_FDSTAT_SET_FLAGS);
    if (flags > Open.STATUS) {
      throw Errno.INVAL.failure();
    }
    handle.flags = (int) flags;
  }

  void setRights(long fd, long rights, long inheritedRights) throws IOException {
    Descriptor descriptor = descriptors.get(fd);
    long kept = descriptor.handle instanceof StandardStream ? rights & ~Rights.POSITION : rights;
    synchronized (descriptors) {
      if ((kept & ~descriptor.rights) != 0
          || (inheritedRights & ~descriptor.inheritedRights) != 0) {
        throw Errno.NOTCAPABLE.failure();
      }
      descriptor.rights = kept;
      descriptor.inheritedRights = inheritedRights;
    }
  }

  void readDirectory(long fd, long buffer, long capacity, long cookie, long result)
      throws IOException {
    Directory directory = descriptors.directory(fd, Rights.FD_READDIR);
    guest.require(buffer, capacity);
    EntryWriter entries = new EntryWriter(buffer, capacity);
    directory.list(guest.budget(), cookie, entries);
    guest.writeInt(result, entries.used);
  }

  /** Fills a buffer with entries, the last of them cut short. */
  private final class EntryWriter implements Directory.Reader {
    private final long buffer;
    private final long capacity;
    long used;

    EntryWriter(long buffer, long capacity) {
      this.buffer = buffer;
      this.capacity = capacity;
    }

    @Override
    public boolean accept(Directory.Entry entry) throws IOException {
      descriptors.foreignNames.show(entry.name());
      byte[] bytes = Layout.bytes(entry);
      int length = (int) Math.min(bytes.length, capacity - used);
      guest.write(buffer + used, bytes, length);
      used += length;
      return used < capacity;
    }
  }

  void grant(long fd, long result) throws IOException {
    guest.writeLong(result, (long) grantedName(fd).length << 32);
  }

  void grantName(long fd, long buffer, long capacity) throws IOException {
    byte[] name = grantedName(fd);
    if (capacity < name.length) {
      throw Errno.NAMETOOLONG.failure();
    }
    guest.write(buffer, name, name.length);
  }

  /** wasi-libc looks for grants until it gets BADF, and takes any other error as fatal. */
  private byte[] grantedName(long fd) throws IOException {
    if (descriptors.handle(fd) instanceof Directory directory && directory.isGranted()) {
      return GuestText.encode(directory.grant().guestPath());
    }
    throw Errno.BADF.failure();
  }
}

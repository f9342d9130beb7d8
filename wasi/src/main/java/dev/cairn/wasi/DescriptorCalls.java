package dev.cairn.wasi;

import dev.cairn.wasm.Memory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The {@code fd_} functions. */
final class DescriptorCalls {
  private static final int WHENCE_SET = 0;
  private static final int WHENCE_CURRENT = 1;
  private static final int WHENCE_END = 2;
  private static final int LAST_ADVICE = 5;

  private final Guest guest;
  private final Descriptors descriptors;

  DescriptorCalls(Guest guest, Descriptors descriptors) {
    this.guest = guest;
    this.descriptors = descriptors;
  }

  void read(long fd, long array, long count, long result) throws IOException {
    if (descriptors.get(fd) instanceof Directory) {
      throw Errno.ISDIR.failure();
    }
    Descriptor source = descriptors.get(fd, Rights.FD_READ);
    Buffers buffers = new Buffers(guest, array, count);
    guest.require(result, 4);
    byte[] chunk = new byte[buffers.nextChunk()];
    long total = 0;
    for (int wanted = chunk.length; wanted > 0; wanted = buffers.nextChunk()) {
      int got = source.read(guest, chunk, wanted);
      buffers.scatter(chunk, got);
      total += got;
      guest.charge(got);
      // Only a regular file is read in full. Asking a stream for more could block.
      if (got == 0 || source.type() != Stat.REGULAR_FILE) {
        break;
      }
    }
    guest.writeInt(result, total);
  }

  void write(long fd, long array, long count, long result) throws IOException {
    Descriptor target = descriptors.get(fd, Rights.FD_WRITE);
    Buffers buffers = new Buffers(guest, array, count);
    guest.require(result, 4);
    byte[] chunk = new byte[buffers.nextChunk()];
    long total = 0;
    for (int length = chunk.length; length > 0; length = buffers.nextChunk()) {
      guest.charge(length);
      buffers.gather(chunk, length);
      try {
        target.write(chunk, length);
      } catch (IOException e) {
        if (total == 0) {
          throw e;
        }
        // A short write. The guest meets the error when it tries the rest.
        break;
      }
      total += length;
    }
    target.flush();
    guest.writeInt(result, total);
  }

  /** {@code fd_pread} and {@code fd_pwrite}. */
  void transferAt(boolean writes, long fd, long array, long count, long offset, long result)
      throws IOException {
    OpenFile file = descriptors.file(fd, Rights.FD_SEEK);
    long position = file.channel.position();
    int flags = file.flags;
    file.moveTo(notNegative(offset));
    // POSIX writes at the offset even in a file that appends.
    file.flags &= ~Descriptor.APPEND;
    try {
      if (writes) {
        write(fd, array, count, result);
      } else {
        read(fd, array, count, result);
      }
    } finally {
      file.flags = flags;
      file.channel.position(position);
    }
  }

  void seek(long fd, long offset, long whence, long result) throws IOException {
    OpenFile file = descriptors.file(fd, 0);
    boolean onlyAsks = offset == 0 && whence == WHENCE_CURRENT;
    if (!onlyAsks || (file.rights & Rights.FD_TELL) == 0) {
      file.require(Rights.FD_SEEK);
    }
    guest.require(result, 8);
    long from =
        switch ((int) whence) {
          case WHENCE_SET -> 0;
          case WHENCE_CURRENT -> file.channel.position();
          case WHENCE_END -> file.channel.size();
          default -> throw Errno.INVAL.failure();
        };
    if (offset > Long.MAX_VALUE - from) {
      throw Errno.OVERFLOW.failure();
    }
    file.moveTo(notNegative(from + offset));
    guest.writeLong(result, from + offset);
  }

  void tell(long fd, long result) throws IOException {
    seek(fd, 0, WHENCE_CURRENT, result);
  }

  /** Java can pass no advice on, and none is binding. */
  void advise(long fd, long advice) throws IOException {
    descriptors.file(fd, Rights.FD_ADVISE);
    if (advice > LAST_ADVICE) {
      throw Errno.INVAL.failure();
    }
  }

  void allocate(long fd, long offset, long length) throws IOException {
    OpenFile file = descriptors.file(fd, Rights.FD_ALLOCATE);
    long end = notNegative(offset) + notNegative(length);
    if (end < 0) {
      throw Errno.FBIG.failure();
    }
    if (end > file.channel.size()) {
      file.resize(end);
    }
  }

  void setSize(long fd, long size) throws IOException {
    if (!(descriptors.get(fd) instanceof OpenFile)) {
      throw Errno.INVAL.failure();
    }
    descriptors.file(fd, Rights.FD_FILESTAT_SET_SIZE).resize(notNegative(size));
  }

  void setTimes(long fd, Times times) throws IOException {
    if (descriptors.get(fd, Rights.FD_FILESTAT_SET_TIMES) instanceof Node node) {
      node.requireWritable();
      times.apply(node.verifiedPath(), node.stat());
    }
  }

  void sync(long fd, boolean metadata) throws IOException {
    if (!(descriptors.get(fd) instanceof Node node)) {
      throw Errno.INVAL.failure();
    }
    node.require(metadata ? Rights.FD_SYNC : Rights.FD_DATASYNC);
    node.sync(metadata);
  }

  void status(long fd, long result) throws IOException {
    Descriptor descriptor = descriptors.get(fd);
    Memory memory = guest.memory(result, 24);
    memory.writeLong(result, descriptor.type() | (long) descriptor.flags << 16);
    memory.writeLong(result + 8, descriptor.rights);
    memory.writeLong(result + 16, descriptor.inheritedRights);
  }

  void setFlags(long fd, long flags) throws IOException {
    Descriptor descriptor = descriptors.get(fd, Rights.FD_FDSTAT_SET_FLAGS);
    if (flags > Descriptor.ALL_FLAGS) {
      throw Errno.INVAL.failure();
    }
    descriptor.flags = (int) flags;
  }

  void setRights(long fd, long rights, long inheritedRights) throws IOException {
    Descriptor descriptor = descriptors.get(fd);
    if ((rights & ~descriptor.rights) != 0
        || (inheritedRights & ~descriptor.inheritedRights) != 0) {
      throw Errno.NOTCAPABLE.failure();
    }
    descriptor.rights = rights;
    descriptor.inheritedRights = inheritedRights;
  }

  void readDirectory(long fd, long buffer, long capacity, long cookie, long result)
      throws IOException {
    Directory directory = descriptors.directory(fd, Rights.FD_READDIR);
    try {
      guest.writeInt(result, directory.readEntries(guest, buffer, capacity, cookie));
    } finally {
      descriptors.boundListings(directory);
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
    if (descriptors.get(fd) instanceof Directory directory && directory.grantedAs != null) {
      return directory.grantedAs.getBytes(StandardCharsets.UTF_8);
    }
    throw Errno.BADF.failure();
  }

  private static long notNegative(long value) throws IOException {
    if (value < 0) {
      throw Errno.INVAL.failure();
    }
    return value;
  }
}

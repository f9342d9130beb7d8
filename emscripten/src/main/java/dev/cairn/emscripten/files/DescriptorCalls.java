package dev.cairn.emscripten.files;

import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.StandardStream;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.wasi.internal.DescriptorTable;
import dev.cairn.wasm.Memory;
import java.io.IOException;
import java.util.List;

/** The system calls that take a descriptor, beyond those that WASI has. */
final class DescriptorCalls {
  private static final int F_DUPFD = 0;
  private static final int F_GETFD = 1;
  private static final int F_SETFD = 2;
  private static final int F_GETFL = 3;
  private static final int F_SETFL = 4;
  private static final int F_GETLK = 5;
  private static final int F_SETLK = 6;
  private static final int F_SETLKW = 7;
  private static final int F_GETLK64 = 12;
  private static final int F_SETLK64 = 13;
  private static final int F_SETLKW64 = 14;
  private static final int F_DUPFD_CLOEXEC = 1030;

  private static final int TCGETS = 0x5401;
  private static final int TCFLSH = 0x540b;
  private static final int TIOCGWINSZ = 0x5413;
  private static final int FIONREAD = 0x541b;
  private static final int TERMIOS_BYTES = 60;
  private static final int ROWS = 24;
  private static final int COLUMNS = 80;
  private static final int NOT_A_TERMINAL = 59;

  private static final int ENTRY_BYTES = 280;
  private static final int ENTRY_NAME = 19;
  private static final int LONGEST_NAME = 255;

  private final Guest guest;
  private final DescriptorTable table;

  DescriptorCalls(Guest guest) {
    this.guest = guest;
    this.table = guest.wasi.descriptors();
  }

  Handle get(long fd) throws IOException {
    return table.handle(fd);
  }

  long duplicate(long fd, int least) throws IOException {
    if (least < 0) {
      throw Errno.INVAL.failure();
    }
    return table.add(get(fd), least);
  }

  long duplicateAs(long fd, int number) throws IOException {
    table.put(number, get(fd));
    return number;
  }

  void pipe(Pipe.Room room, long result) throws IOException {
    Pipe pipe = new Pipe(room);
    int reader = table.add(pipe.reader, 0);
    try {
      guest.writeInt(result + 4, table.add(pipe.writer, 0));
      guest.writeInt(result, reader);
    } catch (IOException full) {
      table.close(reader);
      throw full;
    }
  }

  void allocate(long fd, long mode, long offset, long length) throws IOException {
    if (mode != 0) {
      throw Errno.NOTSUP.failure();
    } else if (offset < 0 || length <= 0 || offset + length < 0) {
      throw Errno.INVAL.failure();
    }
    Handle file = get(fd);
    // Another thread's write must not come between, and be cut off.
    synchronized (file) {
      if (offset + length > file.size()) {
        file.resize(offset + length);
      }
    }
  }

  /** {@code fcntl}. */
  long control(long fd, int command, long variadic) throws IOException {
    Handle handle = get(fd);
    switch (command) {
      case F_DUPFD, F_DUPFD_CLOEXEC -> {
        return duplicate(fd, guest.memory().readInt(variadic));
      }
      case F_GETFL -> {
        return OpenFlags.of(handle);
      }
      case F_SETFL -> {
        int settable = Open.APPEND | Open.NONBLOCK;
        int wanted = OpenFlags.toBits(guest.memory().readInt(variadic));
        handle.flags = (handle.flags & ~settable) | (wanted & settable);
      }
      case F_GETLK, F_GETLK64 -> locks(handle, variadic).test();
      case F_SETLK, F_SETLK64 -> locks(handle, variadic).set(false);
      case F_SETLKW, F_SETLKW64 -> locks(handle, variadic).set(true);
      case F_GETFD, F_SETFD -> {}
      default -> throw Errno.INVAL.failure();
    }
    return 0;
  }

  private RecordLocks locks(Handle file, long variadic) throws IOException {
    return new RecordLocks(guest, file, guest.readPointer(variadic));
  }

  /** {@code ioctl}. A terminal's settings can be read and set, to no effect. */
  long controlDevice(long fd, int request, long variadic) throws IOException {
    Handle handle = get(fd);
    if (request == FIONREAD) {
      guest.writeInt(guest.readPointer(variadic), available(handle));
      return 0;
    }
    if (!(handle instanceof StandardStream stream)) {
      return -NOT_A_TERMINAL;
    }
    // By this the C library chooses to flush each line, and most builds flush nothing at exit.
    if (request == TIOCGWINSZ) {
      guest.memory().writeLong(guest.readPointer(variadic), ROWS | COLUMNS << 16);
      return 0;
    }
    if (!stream.isTerminal()) {
      return -NOT_A_TERMINAL;
    } else if (request == TCGETS) {
      guest.memory().fill(guest.readPointer(variadic), TERMIOS_BYTES, (byte) 0);
    }
    return request >= TCGETS && request <= TCFLSH ? 0 : -Errno.INVAL.code;
  }

  private static long available(Handle handle) throws IOException {
    BlockingInput input = handle.input();
    if (handle instanceof Pipe.End pipe) {
      return pipe.available();
    }
    return input != null ? input.available() : Math.max(0, handle.size() - handle.position());
  }

  /** {@code getdents64}. The guest goes back by seeking to an entry's cookie. */
  long readDirectory(Tree tree, long fd, long buffer, long capacity) throws IOException {
    Handle handle = get(fd);
    if (capacity < ENTRY_BYTES) {
      throw Errno.INVAL.failure();
    }
    EntryWriter writer = new EntryWriter(buffer, capacity);
    if (handle instanceof Directory directory) {
      writer.cookie = directory.cookie;
      directory.list(guest.budget(), directory.cookie, writer);
      directory.cookie = writer.cookie;
    } else if (handle instanceof Passage passage) {
      List<Directory.Entry> entries = tree.list(passage);
      boolean more = true;
      while (more && passage.cookie < entries.size()) {
        more = writer.accept(entries.get((int) passage.cookie++));
      }
    } else {
      throw Errno.NOTDIR.failure();
    }
    return writer.used;
  }

  /** {@code lseek} of a directory, which WASI refuses. False if this is no directory. */
  boolean seekDirectory(long fd, long offset, long whence, long result) throws IOException {
    Handle handle = get(fd);
    if (handle.type() != FileType.DIRECTORY) {
      return false;
    }
    long now = handle instanceof Directory directory ? directory.cookie : ((Passage) handle).cookie;
    long cookie = whence == 0 ? offset : now + offset;
    if (whence > 1 || cookie < 0) {
      throw Errno.INVAL.failure();
    } else if (handle instanceof Directory directory) {
      directory.cookie = cookie;
    } else {
      ((Passage) handle).cookie = cookie;
    }
    guest.memory().writeLong(result, cookie);
    return true;
  }

  private final class EntryWriter implements Directory.Reader {
    private final long buffer;
    private final long capacity;
    long used;
    long cookie;

    EntryWriter(long buffer, long capacity) {
      this.buffer = buffer;
      this.capacity = capacity;
    }

    @Override
    public boolean accept(Directory.Entry entry) {
      Memory memory = guest.memory();
      long at = buffer + used;
      byte[] name = GuestText.encode(entry.name());
      memory.fill(at, ENTRY_BYTES, (byte) 0);
      memory.writeLong(at, entry.inode());
      memory.writeLong(at + 8, entry.next());
      memory.writeShort(at + 16, (short) ENTRY_BYTES);
      memory.writeByte(at + 18, (byte) (entry.type().modeBits >> 12));
      memory.write(at + ENTRY_NAME, name, 0, Math.min(name.length, LONGEST_NAME));
      cookie = entry.next();
      used += ENTRY_BYTES;
      return used + ENTRY_BYTES <= capacity;
    }
  }
}

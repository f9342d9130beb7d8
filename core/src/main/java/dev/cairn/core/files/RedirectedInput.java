package dev.cairn.core.files;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A standard input that is a regular file. It shares its position with the host's stream, as a
 * process does with its shell.
 */
final class RedirectedInput {
  private static final String OF_PROCESS = "/dev/stdin";

  private enum Use {
    POSITION,
    SIZE,
    MOVE,
    READ
  }

  private final FileInputStream stream;
  private final boolean ofProcess;

  private RedirectedInput(FileInputStream stream, boolean ofProcess) {
    this.stream = stream;
    this.ofProcess = ofProcess;
  }

  /** Null for any other stream. What the host has already read of its own file stays its own. */
  static @Nullable RedirectedInput of(InputStream in) {
    if (in.getClass() != FileInputStream.class) {
      return null;
    }
    FileInputStream stream = (FileInputStream) in;
    try {
      RedirectedInput file = new RedirectedInput(stream, stream.getFD().equals(FileDescriptor.in));
      boolean regular =
          file.ofProcess ? new File(OF_PROCESS).isFile() : file.position() == 0 && file.size() > 0;
      return regular ? file : null;
    } catch (IOException hasNoPosition) {
      return null;
    }
  }

  Stat stat() throws IOException {
    Path name = Path.of(OF_PROCESS);
    return ofProcess && HostNames.isOnUnixHost(name)
        ? Stat.unix(name)
        : Stat.synthetic(1, FileType.REGULAR_FILE, size());
  }

  int read(byte[] bytes, int offset, int length) throws IOException {
    return Math.max(0, stream.read(bytes, offset, length));
  }

  int readAt(long position, byte[] bytes, int offset, int length) throws IOException {
    return (int) Math.max(0, use(Use.READ, position, ByteBuffer.wrap(bytes, offset, length)));
  }

  long position() throws IOException {
    return use(Use.POSITION, 0, null);
  }

  long size() throws IOException {
    return use(Use.SIZE, 0, null);
  }

  void moveTo(long position) throws IOException {
    use(Use.MOVE, position, null);
  }

  /** On a thread of its own, since an interrupt of the guest's would close the host's stream. */
  private long use(Use use, long position, @Nullable ByteBuffer buffer) throws IOException {
    long[] result = new long[1];
    Errand errand =
        new Errand("cairn-input") {
          @Override
          void work() throws IOException {
            FileChannel channel = stream.getChannel();
            result[0] =
                switch (use) {
                  case POSITION -> channel.position();
                  case SIZE -> channel.size();
                  case MOVE -> channel.position(position).position();
                  case READ -> channel.read(buffer, position);
                };
          }
        };
    errand.complete();
    return result[0];
  }
}

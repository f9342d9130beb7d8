package dev.cairn.component.wasi.files;

import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.HandleStreams;
import dev.cairn.component.wasi.io.Sink;
import dev.cairn.component.wasi.io.Source;
import dev.cairn.core.files.Directory;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Open;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The streams of a descriptor. Each has a position of its own. */
final class FileStreams {
  static final long AT_END = -1;

  private FileStreams() {}

  static Source source(Descriptor file, long start) {
    return file.handle.type() == FileType.REGULAR_FILE
        ? new Reading(file.retain(), start)
        : HandleStreams.source(
            file.handle, file.host.poller, file.host.budget, file.retain()::close);
  }

  static Sink sink(Descriptor file, long start) {
    return file.handle.type() == FileType.REGULAR_FILE
        ? new Writing(file.retain(), start)
        : HandleStreams.sink(file.handle, file.host.poller, file.host.budget, file.retain()::close);
  }

  private static final class Reading extends Source implements AutoCloseable {
    private final Descriptor file;
    private long position;

    Reading(Descriptor file, long start) {
      super(file.host.poller);
      this.file = file;
      position = start;
    }

    @Override
    protected int take(byte[] buffer, int most) throws IOException {
      int count = file.handle.readAt(position, buffer, 0, most);
      position += count;
      return count == 0 && most > 0 ? END : count;
    }

    @Override
    protected boolean hasNews() {
      return true;
    }

    @Override
    public void close() {
      file.close();
    }
  }

  private static final class Writing extends Sink implements AutoCloseable {
    private final Descriptor file;
    private long position;

    Writing(Descriptor file, long start) {
      super(file.host.poller);
      this.file = file;
      position = start;
    }

    @Override
    protected void put(byte[] bytes, int offset, int length) throws IOException {
      if (position != AT_END) {
        file.handle.writeAt(position, bytes, offset, length);
        position += length;
      } else {
        file.handle.flags |= Open.APPEND;
        file.handle.write(file.host.budget, bytes, offset, length);
      }
    }

    @Override
    protected void flush() throws IOException {
      file.handle.flush();
    }

    @Override
    public void close() {
      file.close();
    }
  }

  /** {@code directory-entry-stream}. */
  static final class Listing implements Callee, AutoCloseable {
    private final Descriptor owner;
    private final Directory directory;
    private long cookie;
    private Directory.@Nullable Entry found;

    /** It opens the directory again, because a handle has room for only one listing. */
    Listing(Directory listed, FileSystemHost host) throws IOException {
      directory = (Directory) listed.at(".").open(host.budget, Open.READ | Open.DIRECTORY);
      owner = new Descriptor(host, directory, Set.of());
    }

    @Override
    public Object call(String name, Arguments arguments) {
      try {
        found = null;
        directory.list(owner.host.budget, cookie, this::accept);
        Directory.Entry entry = found;
        return entry == null
            ? Optional.empty()
            : Optional.of(List.of(FileValues.type(entry.type()), Descriptor.unicode(entry.name())));
      } catch (IOException e) {
        throw FileErrors.refusal(e);
      }
    }

    private boolean accept(Directory.Entry entry) {
      cookie = entry.next();
      found = cookie > Directory.FIRST_NAME ? entry : null;
      return found == null;
    }

    @Override
    public void close() {
      owner.close();
    }
  }
}

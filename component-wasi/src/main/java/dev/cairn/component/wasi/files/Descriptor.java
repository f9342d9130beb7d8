package dev.cairn.component.wasi.files;

import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Place;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An open file or directory. It stays open until its streams are dropped too. */
final class Descriptor implements Callee, AutoCloseable {
  private static final int MOST_READ = 1 << 20;
  private static final Map<String, Integer> OPEN_FLAGS =
      Map.of(
          "create", Open.CREATE,
          "directory", Open.DIRECTORY,
          "exclusive", Open.EXCLUSIVE,
          "truncate", Open.TRUNCATE,
          "read", Open.READ,
          "write", Open.WRITE,
          "file-integrity-sync", Open.SYNC,
          "data-integrity-sync", Open.DSYNC,
          "requested-write-sync", Open.RSYNC);

  final FileSystemHost host;
  final Handle handle;
  private final Set<?> flags;
  private int users = 1;

  Descriptor(FileSystemHost host, Handle handle, Set<?> flags) {
    this.host = host;
    this.handle = handle;
    this.flags = flags;
  }

  @Override
  public @Nullable Object call(String name, Arguments arguments) {
    try {
      return name.endsWith("-at") ? byPath(name, arguments) : onItself(name, arguments);
    } catch (IOException e) {
      throw FileErrors.refusal(e);
    }
  }

  private @Nullable Object onItself(String name, Arguments arguments) throws IOException {
    switch (name) {
      case "advise" -> requireFile(true);
      case "sync", "sync-data" -> handle.sync(name.equals("sync"));
      case "set-size" -> handle.resize(arguments.number(0));
      case "set-times" -> handle.setTimes(FileValues.times(arguments, 0, host.clock));
      default -> {
        return query(name, arguments);
      }
    }
    return null;
  }

  private Object query(String name, Arguments arguments) throws IOException {
    return switch (name) {
      case "read-via-stream" ->
          FileStreams.source(requireFile(handle.isReadable()), arguments.number(0));
      case "write-via-stream" ->
          FileStreams.sink(requireFile(handle.isWritable()), arguments.number(0));
      case "append-via-stream" ->
          FileStreams.sink(requireFile(handle.isWritable()), FileStreams.AT_END);
      case "get-flags" -> flags();
      case "get-type" -> FileValues.type(handle.type());
      case "read" -> read((int) Math.min(arguments.number(0), MOST_READ), arguments.number(1));
      case "write" -> {
        byte[] bytes = arguments.bytes(0);
        handle.writeAt(arguments.number(1), bytes, 0, bytes.length);
        handle.flush();
        yield (long) bytes.length;
      }
      case "read-directory" -> new FileStreams.Listing(directory(), host);
      case "stat" -> FileValues.stat(handle.stat());
      case "metadata-hash" -> FileValues.hash(handle.stat());
      case "is-same-object" -> isSameAs(arguments.get(0, Descriptor.class));
      default -> throw Callee.unknown(name);
    };
  }

  private Descriptor requireFile(boolean allowed) throws IOException {
    if (handle instanceof Directory || !allowed) {
      throw (handle instanceof Directory ? Errno.ISDIR : Errno.BADF).failure();
    }
    return this;
  }

  private Set<?> flags() {
    if (handle instanceof Directory directory) {
      return directory.grant().readOnly() ? Set.of("read") : Set.of("read", "mutate-directory");
    }
    return flags;
  }

  private List<Object> read(int most, long position) throws IOException {
    byte[] bytes = new byte[most];
    int count = handle.readAt(position, bytes, 0, most);
    return List.of(count == most ? bytes : Arrays.copyOf(bytes, count), count == 0 && most > 0);
  }

  private boolean isSameAs(Descriptor other) {
    try {
      return FileValues.hash(handle.stat()).equals(FileValues.hash(other.handle.stat()));
    } catch (IOException gone) {
      return handle == other.handle;
    }
  }

  private Directory directory() throws IOException {
    if (handle instanceof Directory directory) {
      return directory;
    }
    throw Errno.NOTDIR.failure();
  }

  private Place at(Arguments arguments, int index) throws IOException {
    return directory().at(arguments.string(index));
  }

  private static boolean follows(Arguments arguments) {
    return arguments.flags(0).contains("symlink-follow");
  }

  private @Nullable Object byPath(String name, Arguments arguments) throws IOException {
    Budget budget = host.budget;
    switch (name) {
      case "create-directory-at" -> at(arguments, 0).createDirectory(budget);
      case "remove-directory-at" -> at(arguments, 0).removeDirectory(budget);
      case "unlink-file-at" -> at(arguments, 0).unlink(budget);
      case "symlink-at" -> at(arguments, 1).symlink(budget, arguments.string(0));
      case "rename-at" ->
          at(arguments, 0).rename(budget, arguments.get(1, Descriptor.class).at(arguments, 2));
      case "link-at" ->
          at(arguments, 1)
              .link(
                  budget, follows(arguments), arguments.get(2, Descriptor.class).at(arguments, 3));
      case "set-times-at" ->
          at(arguments, 1)
              .setTimes(budget, follows(arguments), FileValues.times(arguments, 2, host.clock));
      default -> {
        return switch (name) {
          case "stat-at" -> FileValues.stat(at(arguments, 1).stat(budget, follows(arguments)));
          case "metadata-hash-at" ->
              FileValues.hash(at(arguments, 1).stat(budget, follows(arguments)));
          case "readlink-at" -> unicode(at(arguments, 0).readLink(budget));
          case "open-at" -> open(arguments);
          default -> throw Callee.unknown(name);
        };
      }
    }
    return null;
  }

  static String unicode(String name) throws IOException {
    if (!GuestText.isUnicode(name)) {
      throw Errno.ILSEQ.failure();
    }
    return name;
  }

  private Descriptor open(Arguments arguments) throws IOException {
    int how = follows(arguments) ? 0 : Open.NO_FOLLOW;
    for (Set<?> set : List.of(arguments.flags(2), arguments.flags(3))) {
      for (Object flag : set) {
        how |= OPEN_FLAGS.getOrDefault(String.valueOf(flag), 0);
      }
    }
    return new Descriptor(host, at(arguments, 1).open(host.budget, how), arguments.flags(3));
  }

  /** Keeps it open until one more {@link #close}. */
  Descriptor retain() {
    users++;
    return this;
  }

  @Override
  public void close() {
    try {
      if (--users == 0 && !(handle instanceof Directory directory && directory.isGranted())) {
        handle.close();
      }
    } catch (IOException lost) {
      // Dropping a resource has no result to tell it in.
    }
  }
}

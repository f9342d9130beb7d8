package dev.cairn.wasi;

import dev.cairn.core.files.Errno;
import dev.cairn.core.files.GuestText;
import dev.cairn.wasi.PathCalls.Name;
import dev.cairn.wasi.PathCalls.Opening;
import dev.cairn.wasi.internal.DescriptorTable;
import dev.cairn.wasi.internal.Preview1;
import dev.cairn.wasi.internal.RelativeGrants;
import dev.cairn.wasi.internal.Settings;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.SnapshotException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** WASI for one instance: its state, and the way from each import to its code. */
final class WasiSession implements Preview1 {
  /** The first byte of the saved state. */
  private static final byte STATE_VERSION = 1;

  private static final int STATE_HEADER_BYTES = 17;

  private final Settings settings;
  private final Descriptors descriptors;
  private final Clocks clocks;

  WasiSession(Settings settings) {
    this.settings = settings;
    this.descriptors = new Descriptors(settings);
    this.clocks = new Clocks(settings.clock());
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public DescriptorTable descriptors() {
    return descriptors;
  }

  @Override
  public long now(int clockId) throws IOException {
    return clocks.now(clockId);
  }

  @Override
  public WasiExitException exit(int status) {
    return new WasiExitException(status);
  }

  @Override
  public @Nullable HostFunction function(String name) {
    return function(Version.PREVIEW_1.module, name);
  }

  @Override
  public @Nullable HostFunction function(String module, String name) {
    Version version = module.equals(Version.UNSTABLE.module) ? Version.UNSTABLE : Version.PREVIEW_1;
    Function function = Function.named(name);
    return function == null
        ? null
        : HostFunction.numeric(function.type(), new Body(function, version));
  }

  @Override
  public byte[] save() {
    byte[] table = descriptors.save();
    byte[] state = new byte[STATE_HEADER_BYTES + table.length];
    ByteBuffer.wrap(state)
        .put(STATE_VERSION)
        .putLong(clocks.monotonic())
        .putLong(clocks.age())
        .put(table);
    return state;
  }

  @Override
  public void restore(byte[] state) {
    ByteBuffer saved = ByteBuffer.wrap(state);
    if (state.length < STATE_HEADER_BYTES || saved.get() != STATE_VERSION) {
      throw new SnapshotException("the snapshot's WASI state is damaged, or from a later Cairn");
    }
    clocks.resume(saved.getLong(), saved.getLong());
    descriptors.restore(saved);
  }

  @Override
  public void close() {
    descriptors.closeForGood();
  }

  /** One class serves every function, since a lambda for each would slow a cold start. */
  private final class Body implements HostFunction.NumericBody {
    private final Function function;
    private final Version version;

    Body(Function function, Version version) {
      this.version = version;
      this.function = function;
    }

    @Override
    public long call(Caller caller, long[] arguments) {
      // A call can take far longer than the unit of work that compiled code counts for it.
      caller.checkLimits();
      try {
        dispatch(function, new Guest(caller, version), function.widen(arguments));
        return 0;
      } catch (IOException e) {
        // An interrupt may show as a failure.
        caller.checkLimits();
        return Errno.of(e).code;
      }
    }
  }

  private void dispatch(Function function, Guest guest, long[] a) throws IOException {
    DescriptorCalls fd = new DescriptorCalls(guest, descriptors);
    PathCalls path = new PathCalls(guest, descriptors);
    switch (function) {
      case ARGS_GET -> strings(guest, settings.arguments(), a[0], a[1]);
      case ARGS_SIZES_GET -> sizes(guest, settings.arguments(), a[0], a[1]);
      case ENVIRON_GET -> strings(guest, environment(), a[0], a[1]);
      case ENVIRON_SIZES_GET -> sizes(guest, environment(), a[0], a[1]);
      case CLOCK_RES_GET -> guest.writeLong(a[1], clocks.resolution(a[0]));
      case CLOCK_TIME_GET -> guest.writeLong(a[2], clocks.now(a[0]));
      case FD_ADVISE -> fd.advise(a[0], a[3]);
      case FD_ALLOCATE -> fd.allocate(a[0], a[1], a[2]);
      case FD_CLOSE -> descriptors.close(a[0]);
      case FD_DATASYNC -> fd.sync(a[0], false);
      case FD_FDSTAT_GET -> fd.status(a[0], a[1]);
      case FD_FDSTAT_SET_FLAGS -> fd.setFlags(a[0], a[1]);
      case FD_FDSTAT_SET_RIGHTS -> fd.setRights(a[0], a[1], a[2]);
      case FD_FILESTAT_GET ->
          Layout.write(descriptors.handle(a[0], Rights.FD_FILESTAT_GET).stat(), guest, a[1]);
      case FD_FILESTAT_SET_SIZE -> fd.setSize(a[0], a[1]);
      case FD_FILESTAT_SET_TIMES ->
          descriptors
              .handle(a[0], Rights.FD_FILESTAT_SET_TIMES)
              .setTimes(Layout.times(a[1], a[2], a[3], clocks.source));
      case FD_PREAD -> fd.readAt(a[0], a[1], a[2], a[3], a[4]);
      case FD_PRESTAT_GET -> fd.grant(a[0], a[1]);
      case FD_PRESTAT_DIR_NAME -> fd.grantName(a[0], a[1], a[2]);
      case FD_PWRITE -> fd.writeAt(a[0], a[1], a[2], a[3], a[4]);
      case FD_READ -> fd.read(a[0], a[1], a[2], a[3]);
      case FD_READDIR -> fd.readDirectory(a[0], a[1], a[2], a[3], a[4]);
      case FD_RENUMBER -> descriptors.renumber(a[0], a[1]);
      case FD_SEEK -> fd.seek(a[0], a[1], guest.version().whence(a[2]), a[3]);
      case FD_SYNC -> fd.sync(a[0], true);
      case FD_TELL -> fd.tell(a[0], a[1]);
      case FD_WRITE -> fd.write(a[0], a[1], a[2], a[3]);
      case PATH_CREATE_DIRECTORY -> path.createDirectory(name(guest, a[0], a[1], a[2]));
      case PATH_FILESTAT_GET -> path.stat(name(guest, a[0], a[2], a[3]), a[1], a[4]);
      case PATH_FILESTAT_SET_TIMES ->
          path.setTimes(
              name(guest, a[0], a[2], a[3]), a[1], Layout.times(a[4], a[5], a[6], clocks.source));
      case PATH_LINK ->
          path.link(name(guest, a[0], a[2], a[3]), a[1], name(guest, a[4], a[5], a[6]));
      case PATH_OPEN ->
          path.open(name(guest, a[0], a[2], a[3]), new Opening(a[1], a[4], a[5], a[7]), a[8]);
      case PATH_READLINK -> path.readLink(name(guest, a[0], a[1], a[2]), a[3], a[4], a[5]);
      case PATH_REMOVE_DIRECTORY -> path.removeDirectory(name(guest, a[0], a[1], a[2]));
      case PATH_RENAME -> path.rename(name(guest, a[0], a[1], a[2]), name(guest, a[3], a[4], a[5]));
      case PATH_SYMLINK -> path.symlink(guest.path(a[0], a[1]), name(guest, a[2], a[3], a[4]));
      case PATH_UNLINK_FILE -> path.unlink(name(guest, a[0], a[1], a[2]));
      case POLL_ONEOFF ->
          new Poll(guest, descriptors, clocks, settings.threads() > 0).run(a[0], a[1], a[2], a[3]);
      case PROC_EXIT -> throw exit((int) a[0]);
      case PROC_RAISE -> throw Errno.NOSYS.failure();
      case SCHED_YIELD -> giveWay();
      case RANDOM_GET -> random(guest, a[0], a[1]);
      case SOCK_ACCEPT, SOCK_RECV, SOCK_SEND, SOCK_SHUTDOWN -> {
        // No descriptor is a socket; one that is not open is BADF.
        descriptors.get(a[0]);
        throw Errno.NOTSOCK.failure();
      }
    }
  }

  private List<String> environment() {
    return RelativeGrants.withCurrentDirectory(settings.environment(), settings.grants());
  }

  @SuppressWarnings("ThreadPriorityCheck") // The guest asked for just this.
  private void giveWay() {
    if (settings.threads() > 0) {
      Thread.yield();
    }
  }

  private static Name name(Guest guest, long directory, long address, long length)
      throws IOException {
    return new Name(directory, guest.path(address, length));
  }

  private static void sizes(Guest guest, List<String> strings, long count, long bytes)
      throws IOException {
    long total = 0;
    for (String string : strings) {
      total += terminated(string).length;
    }
    guest.writeInt(count, strings.size());
    guest.writeInt(bytes, total);
  }

  private void strings(Guest guest, List<String> strings, long pointers, long buffer)
      throws IOException {
    long next = buffer;
    for (int i = 0; i < strings.size(); i++) {
      descriptors.foreignNames.show(strings.get(i));
      byte[] bytes = terminated(strings.get(i));
      guest.writeInt(pointers + 4L * i, next);
      guest.write(next, bytes, bytes.length);
      next += bytes.length;
    }
  }

  private static byte[] terminated(String string) {
    return GuestText.encode(string + "\0");
  }

  private void random(Guest guest, long buffer, long length) throws IOException {
    guest.require(buffer, length);
    for (long done = 0; done < length; done += Guest.CHUNK_BYTES) {
      byte[] bytes = new byte[(int) Math.min(length - done, Guest.CHUNK_BYTES)];
      guest.charge(bytes.length);
      settings.fillWithRandom(bytes);
      guest.write(buffer + done, bytes, bytes.length);
    }
  }
}

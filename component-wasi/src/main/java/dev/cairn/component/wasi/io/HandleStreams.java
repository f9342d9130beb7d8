package dev.cairn.component.wasi.io;

import static java.util.Objects.requireNonNull;

import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Handle;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Streams over what has a position of its own or none: standard streams, pipes and devices. */
public final class HandleStreams {
  private HandleStreams() {}

  public static Source source(Handle handle, Poller poller, Budget budget) {
    return new Reading(handle, poller, budget, null);
  }

  /** As the other, for a handle that its owner keeps open until the stream is dropped. */
  public static Source source(Handle handle, Poller poller, Budget budget, Runnable release) {
    return new Reading(handle, poller, budget, release);
  }

  public static Sink sink(Handle handle, Poller poller, Budget budget) {
    return new Writing(handle, poller, budget, null);
  }

  /** As the other, for a handle that its owner keeps open until the stream is dropped. */
  public static Sink sink(Handle handle, Poller poller, Budget budget, Runnable release) {
    return new Writing(handle, poller, budget, release);
  }

  private static final class Reading extends Source implements AutoCloseable {
    private final Handle handle;
    private final @Nullable BlockingInput input;
    private final Budget budget;
    private final @Nullable Runnable release;

    Reading(Handle handle, Poller poller, Budget budget, @Nullable Runnable release) {
      super(poller);
      this.handle = handle;
      this.input = handle.input();
      this.budget = budget;
      this.release = release;
    }

    @Override
    protected int take(byte[] buffer, int most) throws IOException {
      if (most == 0 || (input != null && !input.await(0))) {
        return 0;
      }
      int count = handle.read(budget, buffer, 0, most);
      return count == 0 ? END : count;
    }

    @Override
    protected boolean hasNews() {
      try {
        return input == null || input.await(0);
      } catch (IOException reportedByTheNextRead) {
        return true;
      }
    }

    @Override
    public void prepare(Poller waiting) {
      waiting.awaitInput(requireNonNull(input));
    }

    @Override
    public void close() {
      if (release != null) {
        release.run();
      }
    }
  }

  private static final class Writing extends Sink implements AutoCloseable {
    private final Handle handle;
    private final Budget budget;
    private final @Nullable Runnable release;

    Writing(Handle handle, Poller poller, Budget budget, @Nullable Runnable release) {
      super(poller);
      this.handle = handle;
      this.budget = budget;
      this.release = release;
    }

    @Override
    protected void put(byte[] bytes, int offset, int length) throws IOException {
      handle.write(budget, bytes, offset, length);
    }

    @Override
    protected void flush() throws IOException {
      handle.flush();
    }

    @Override
    public void close() {
      if (release != null) {
        release.run();
      }
    }
  }
}

package dev.cairn.component.wasi.io;

import static java.util.Objects.requireNonNull;

import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Handle;
import java.io.IOException;

/** Streams over what has a position of its own or none: standard streams, pipes and devices. */
public final class HandleStreams {
  private HandleStreams() {}

  public static Source source(Handle handle, Poller poller, Budget budget) {
    BlockingInput input = handle.input();
    return new Source(poller) {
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
    };
  }

  public static Sink sink(Handle handle, Poller poller, Budget budget) {
    return new Sink(poller) {
      @Override
      protected void put(byte[] bytes, int offset, int length) throws IOException {
        handle.write(budget, bytes, offset, length);
      }

      @Override
      protected void flush() throws IOException {
        handle.flush();
      }
    };
  }
}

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
    BlockingInput input = handle.input();
    return new Source(poller) {
      @Override
      protected byte @Nullable [] take(int most) throws IOException {
        if (most == 0 || (input != null && !input.await(0))) {
          return NOTHING;
        }
        byte[] bytes = new byte[most];
        int count = handle.read(budget, bytes, 0, most);
        return count == 0 ? null : firstOf(bytes, count);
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
      protected void put(byte[] bytes) throws IOException {
        handle.write(budget, bytes, 0, bytes.length);
      }

      @Override
      protected void flush() throws IOException {
        handle.flush();
      }
    };
  }
}

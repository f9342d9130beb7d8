package dev.cairn.component.wasi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.wasi.io.Pollable;
import dev.cairn.component.wasi.io.Poller;
import java.io.IOException;
import java.nio.channels.Pipe;
import java.nio.channels.SelectionKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PollerTest {
  private static final int ROUNDS = 100;

  /** A wake that is lost costs a nap of a second, and nothing else shows it. */
  @Test
  @Timeout(60)
  void aWakeIsKeptThoughTheSelectorForgetsIt() throws IOException {
    for (int round = 0; round < ROUNDS; round++) {
      Poller poller = Calls.poller();
      WakesEarly pollable = new WakesEarly(Pipe.open(), Pipe.open());
      poller.await(pollable);
      poller.close(pollable.silent.source());
      poller.close(pollable.silent.sink());
      poller.close(pollable.dropped.sink());
      poller.linger();
      assertThat(pollable.prepared).isOne();
    }
  }

  private static final class WakesEarly implements Pollable {
    final Pipe silent;
    final Pipe dropped;
    int prepared;

    WakesEarly(Pipe silent, Pipe dropped) throws IOException {
      this.silent = silent;
      this.dropped = dropped;
      silent.source().configureBlocking(false);
      dropped.source().configureBlocking(false);
    }

    @Override
    public boolean isReady() {
      return prepared > 0;
    }

    @Override
    public void prepare(Poller poller) {
      prepared++;
      poller.awaitChannel(dropped.source(), SelectionKey.OP_READ);
      poller.wake();
      poller.close(dropped.source());
      poller.awaitChannel(silent.source(), SelectionKey.OP_READ);
    }
  }
}

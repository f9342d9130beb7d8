package dev.cairn.wasm.runtime;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.wasm.format.DecodedModule;
import org.junit.jupiter.api.Test;

class FrameRoomTest {
  private static final byte[] EMPTY_MODULE = {0, 'a', 's', 'm', 1, 0, 0, 0};

  @Test
  void spawnedThreadsShareOneRoomAndGiveItBackWhenTheyEnd() {
    ModuleCode.Variant variant = new ModuleCode.Variant(null, null, CodeOptions.of(0), "none.");
    Context leader =
        new Context(new Layout(DecodedModule.decode(EMPTY_MODULE)), variant, Limits.DEFAULT);
    GuestThreads threads = new GuestThreads(leader, 2);
    Context first = threads.newContext();
    Context second = threads.newContext();
    int most = (int) (FrameRoom.BYTES * 2 / 3);

    leader.holdFrame(most);
    first.holdFrame(most);
    assertThatThrownBy(() -> second.holdFrame(most)).isInstanceOf(StackExhaustedException.class);
    assertThatThrownBy(() -> leader.holdFrame(most)).isInstanceOf(StackExhaustedException.class);

    threads.discard(first);
    second.holdFrame(most);
  }
}

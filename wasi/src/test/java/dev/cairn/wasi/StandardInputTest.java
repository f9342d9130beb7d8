package dev.cairn.wasi;

import static dev.cairn.wasi.TestGuest.BUFFER;
import static dev.cairn.wasi.TestGuest.RESULT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class StandardInputTest {
  private static final Limits SHORT = Limits.DEFAULT.withTimeout(Duration.ofMillis(200));

  private static void timeOutOn(InputStream in) {
    try (TestGuest guest = new TestGuest(Wasi.builder().stdin(in), SHORT)) {
      assertThatThrownBy(() -> guest.read(0, 9)).isInstanceOf(DeadlineExceededException.class);
    }
  }

  /** A stream that never says what is available, so that every read might block. */
  private static InputStream silent(String text) {
    return new FilterInputStream(new ByteArrayInputStream(text.getBytes(UTF_8))) {
      @Override
      public int available() {
        return 0;
      }
    };
  }

  @Test
  void noMoreIsTakenThanTheGuestAsksFor() throws IOException {
    for (Limits limits : new Limits[] {Limits.DEFAULT, Limits.DEFAULT.withInterruption()}) {
      InputStream in = silent("one two");
      try (TestGuest guest = new TestGuest(Wasi.builder().stdin(in), limits)) {
        assertThat(guest.read(0, 4)).isEqualTo("one ");
      }
      assertThat(in.readAllBytes()).asString(UTF_8).isEqualTo("two");
    }
  }

  @Test
  void aReadThatTimedOutEndsWithItsInstanceAndTheStreamStaysUsable() throws Exception {
    NewThreads threads = new NewThreads();
    PipedOutputStream keyboard = new PipedOutputStream();
    InputStream in = new PipedInputStream(keyboard);
    timeOutOn(in);
    threads.awaitEnd();
    keyboard.write('x');
    assertThat(in.read()).isEqualTo('x');
  }

  @Test
  void aStreamThatBlocksInTheSystemKeepsOneThreadAndLosesNothing() throws Exception {
    NewThreads threads = new NewThreads();
    Pipe pipe = Pipe.open();
    try (InputStream in = Channels.newInputStream(pipe.source());
        Pipe.SinkChannel keyboard = pipe.sink()) {
      timeOutOn(in);
      timeOutOn(in);
      assertThat(threads.alive()).hasSize(1);
      keyboard.write(ByteBuffer.wrap("late".getBytes(UTF_8)));
      try (TestGuest guest = new TestGuest(Wasi.builder().stdin(in))) {
        assertThat(guest.read(0, 9)).isEqualTo("late");
      }
    }
    threads.awaitEnd();
  }

  @Test
  void aPollReportsHangupOnlyWhenNothingIsLeft() {
    for (InputStream in :
        new InputStream[] {silent("a"), new ByteArrayInputStream(new byte[] {'a'})}) {
      try (TestGuest guest = new TestGuest(Wasi.builder().stdin(in))) {
        guest.memory.writeLong(4096 + 8, 1);
        for (String left : new String[] {"a", ""}) {
          guest.ok("poll_oneoff", 4096, BUFFER, 1, RESULT);
          assertThat(guest.memory.readLong(BUFFER + 16)).as("bytes").isEqualTo(left.length());
          assertThat(guest.memory.readLong(BUFFER + 24)).as("hangup").isEqualTo(1L - left.length());
          assertThat(guest.read(0, 9)).isEqualTo(left);
        }
      }
    }
  }

  @Test
  void aFileSeeksUnlessTheHostHasReadPartOfIt(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("input"), "0123456789");
    try (InputStream in = new FileInputStream(file.toFile())) {
      try (TestGuest guest = new TestGuest(Wasi.builder().stdin(in))) {
        guest.ok("fd_fdstat_get", 0, RESULT);
        assertThat(guest.memory.readByte(RESULT)).as("a regular file").isEqualTo((byte) 4);
        assertThat(guest.size(0)).isEqualTo(10);
        guest.ok("fd_seek", 0, -3, 2, RESULT);
        guest.ok("fd_pread", 0, guest.iovec(BUFFER, 2), 1, 1, RESULT);
        assertThat(guest.memory.readString(BUFFER, 2) + guest.read(0, 1)).isEqualTo("127");
        assertThat(guest.call("fd_filestat_set_size", 0, 0)).isEqualTo("INVAL");
      }
      try (TestGuest guest = new TestGuest(Wasi.builder().stdin(in))) {
        assertThat(guest.call("fd_seek", 0, 0, 0, RESULT)).isEqualTo("SPIPE");
        assertThat(guest.read(0, 9)).isEqualTo("89");
      }
    }
  }
}

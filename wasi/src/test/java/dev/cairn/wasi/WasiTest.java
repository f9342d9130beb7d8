package dev.cairn.wasi;

import static dev.cairn.wasi.TestGuest.BUFFER;
import static dev.cairn.wasi.TestGuest.CREATE;
import static dev.cairn.wasi.TestGuest.READ_ONLY;
import static dev.cairn.wasi.TestGuest.RESULT;
import static dev.cairn.wasi.TestGuest.ROOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import dev.cairn.core.files.Open;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.SnapshotException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WasiTest {
  private static final int SUBSCRIPTIONS = 4096;
  private static final int MONOTONIC = 1;
  private static final long HOUR = 3_600_000_000_000L;
  private static final Limits SHORT = Limits.DEFAULT.withTimeout(Duration.ofMillis(300));

  private static final class SimulatedClock implements WasiClock {
    long now;

    SimulatedClock(long now) {
      this.now = now;
    }

    @Override
    public long realtimeNanos() {
      return 1000 * HOUR + now;
    }

    @Override
    public long monotonicNanos() {
      return now;
    }

    @Override
    public void sleep(long nanos) {
      now += nanos;
    }
  }

  /** The subscription's user data is its index. */
  private static void subscribe(
      TestGuest guest, int index, int type, int subject, long time, int flags) {
    long at = SUBSCRIPTIONS + 48L * index;
    long[] words = {index, type, subject, time, 0, flags};
    for (int i = 0; i < words.length; i++) {
      guest.memory.writeLong(at + 8L * i, words[i]);
    }
  }

  /** Each event as "index:errno". */
  private static String poll(TestGuest guest, int count) {
    guest.ok("poll_oneoff", SUBSCRIPTIONS, BUFFER, count, RESULT);
    StringBuilder events = new StringBuilder();
    for (long at = BUFFER; at < BUFFER + 32L * guest.result(); at += 32) {
      events.append(guest.memory.readLong(at) + ":" + guest.memory.readShort(at + 8) + " ");
    }
    return events.toString().strip();
  }

  private static long time(TestGuest guest, int clock) {
    guest.ok("clock_time_get", clock, 0, RESULT);
    return guest.memory.readLong(RESULT);
  }

  @Test
  void byDefaultAGuestGetsNothing() {
    try (TestGuest guest = new TestGuest(Wasi.builder())) {
      guest.ok("environ_sizes_get", RESULT, RESULT + 4);
      assertThat(guest.memory.readLong(RESULT)).isZero();
      assertThat(guest.call("fd_prestat_get", 3, RESULT)).isEqualTo("BADF");
      assertThat(guest.read(0, 10)).isEmpty();
      assertThat(guest.call("sock_accept", 1, 0, RESULT)).isEqualTo("NOTSOCK");
      assertThat(guest.call("sock_send", -1, 0, 0, 0, RESULT)).isEqualTo("BADF");
      assertThat(guest.call("fd_seek", 1, 0, 1, RESULT)).isEqualTo("SPIPE");
    }
  }

  @Test
  void argumentsAreUtf8() {
    try (TestGuest guest = new TestGuest(Wasi.builder().arguments("app", "é", ""))) {
      guest.ok("args_sizes_get", RESULT, RESULT + 4);
      assertThat(guest.memory.readLong(RESULT)).isEqualTo(8L << 32 | 3);
      guest.ok("args_get", RESULT, BUFFER);
      assertThat(guest.memory.readCString(guest.memory.readInt(RESULT + 4))).isEqualTo("é");
    }
  }

  @Test
  void aRelativeGrantIsAlsoFoundFromTheRoot(@TempDir Path directory) {
    Wasi.Builder wasi =
        Wasi.builder()
            .directory(directory, "./data/")
            .directory(directory, ".")
            .directory(directory, "../up");
    try (TestGuest guest = new TestGuest(wasi)) {
      List<String> names = new ArrayList<>();
      for (int fd = ROOT; guest.call("fd_prestat_get", fd, RESULT).equals("OK"); fd++) {
        guest.ok("fd_prestat_dir_name", fd, BUFFER, 99);
        names.add(guest.memory.readString(BUFFER, guest.memory.readInt(RESULT + 4)));
      }
      assertThat(names).containsExactly("./data/", ".", "../up", "/", "/data");
      guest.ok("environ_get", RESULT, BUFFER);
      assertThat(guest.memory.readCString(BUFFER)).isEqualTo("PWD=/");
    }
    try (TestGuest guest = new TestGuest(wasi.environment("PWD", "/data"))) {
      guest.ok("environ_sizes_get", RESULT, RESULT + 4);
      assertThat(guest.result()).isOne();
    }
  }

  @Test
  void exitCarriesItsStatus() {
    try (TestGuest guest = new TestGuest(Wasi.builder())) {
      assertThatThrownBy(() -> guest.call("proc_exit", 7))
          .isInstanceOfSatisfying(
              WasiExitException.class, e -> assertThat(e.status()).isEqualTo(7));
    }
  }

  @Test
  void aBadBufferWritesNothing() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TestGuest guest = new TestGuest(Wasi.builder().stdout(out))) {
      assertThat(guest.call("fd_write", 1, guest.iovec(BUFFER, -1), 1, RESULT)).isEqualTo("FAULT");
      assertThat(guest.call("fd_write", 1, guest.iovec(BUFFER, 5), 1, -2)).isEqualTo("FAULT");
      assertThat(guest.call("fd_write", 1, 0, 1 << 29, RESULT)).isEqualTo("INVAL");
      assertThat(out.size()).isZero();
    }
  }

  @Test
  void aFullDiskIsNospc() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    try (TestGuest guest = new TestGuest(Wasi.builder().stdout(full))) {
      assertThat(guest.tryWrite(1, "x")).isEqualTo("NOSPC");
    }
  }

  @Test
  void aSimulatedClockWakesTheEarliestSleep() {
    try (TestGuest guest = new TestGuest(Wasi.builder().clock(new SimulatedClock(5)))) {
      subscribe(guest, 0, 0, MONOTONIC, 2 * HOUR, 0);
      subscribe(guest, 1, 0, 0, 1001 * HOUR, 1);
      subscribe(guest, 2, 0, MONOTONIC, -1, 0);
      assertThat(poll(guest, 3)).isEqualTo("1:0");
      assertThat(time(guest, 0)).isEqualTo(1001 * HOUR);
      subscribe(guest, 1, 1, 99, 0, 0);
      assertThat(poll(guest, 3)).isEqualTo("1:8");
      assertThat(time(guest, MONOTONIC)).isEqualTo(HOUR);
    }
  }

  @Test
  void randomBytesComeFromTheHostsGenerator() {
    byte[] expected = new byte[16];
    new Random(3).nextBytes(expected);
    try (TestGuest guest = new TestGuest(Wasi.builder().random(new Random(3)))) {
      guest.ok("random_get", BUFFER, 16);
      assertThat(guest.memory.readBytes(BUFFER, 16)).isEqualTo(expected);
    }
  }

  @Test
  void bulkWorkUsesFuel() {
    try (TestGuest guest = new TestGuest(Wasi.builder(), Limits.DEFAULT.withFuel(1000))) {
      assertThatThrownBy(() -> guest.call("random_get", 0, 400_000))
          .isInstanceOf(FuelExhaustedException.class);
    }
  }

  @Test
  void aDeadlineEndsASleepAndAReadAndLosesNoInput() throws IOException {
    PipedOutputStream keyboard = new PipedOutputStream();
    try (TestGuest guest =
        new TestGuest(Wasi.builder().stdin(new PipedInputStream(keyboard)), SHORT)) {
      subscribe(guest, 0, 0, MONOTONIC, HOUR, 0);
      assertThatThrownBy(() -> poll(guest, 1)).isInstanceOf(DeadlineExceededException.class);
      assertThatThrownBy(() -> guest.read(0, 9)).isInstanceOf(DeadlineExceededException.class);
      keyboard.write("late".getBytes(UTF_8));
      keyboard.flush();
      assertThat(guest.read(0, 9)).isEqualTo("late");
    }
  }

  @Test
  void anInterruptEndsASleepAndARead() throws IOException {
    Wasi.Builder wasi = Wasi.builder().stdin(new PipedInputStream(new PipedOutputStream()));
    try (TestGuest guest = new TestGuest(wasi, Limits.DEFAULT.withInterruption())) {
      subscribe(guest, 0, 0, MONOTONIC, HOUR, 0);
      for (Runnable blocking : new Runnable[] {() -> poll(guest, 1), () -> guest.read(0, 9)}) {
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS)
            .execute(Thread.currentThread()::interrupt);
        assertThatThrownBy(blocking::run).isInstanceOf(GuestInterruptedException.class);
        assertThat(Thread.interrupted()).isTrue();
      }
    }
  }

  @Test
  void pollingSeesInputAndItsEnd() throws IOException {
    PipedOutputStream keyboard = new PipedOutputStream();
    try (TestGuest guest = new TestGuest(Wasi.builder().stdin(new PipedInputStream(keyboard)))) {
      guest.ok("fd_fdstat_set_flags", 0, Open.NONBLOCK);
      assertThat(guest.call("fd_read", 0, guest.iovec(BUFFER, 9), 1, RESULT)).isEqualTo("AGAIN");
      subscribe(guest, 0, 1, 0, 0, 0);
      subscribe(guest, 1, 0, MONOTONIC, 1000, 0);
      assertThat(poll(guest, 2)).isEqualTo("1:0");
      keyboard.write("ab".getBytes(UTF_8));
      keyboard.close();
      assertThat(poll(guest, 1)).isEqualTo("0:0");
      assertThat(guest.read(0, 9)).isEqualTo("ab");
      assertThat(poll(guest, 1)).isEqualTo("0:0");
      assertThat(guest.read(0, 9)).isEmpty();
    }
  }

  @Test
  void aZipFileCanBeGranted(@TempDir Path directory) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(directory.resolve("lib.zip"), Map.of("create", true))) {
      Files.writeString(Files.createDirectory(zip.getPath("/lib")).resolve("a.rb"), "puts 1");
      try (TestGuest guest =
          new TestGuest(Wasi.builder().readOnlyDirectory(zip.getPath("/"), "/"))) {
        int fd = guest.open(ROOT, "lib/../lib/a.rb", 0, READ_ONLY);
        assertThat(guest.size(fd)).isEqualTo(6);
        assertThat(guest.call("fd_seek", fd, 1L << 40, 0, RESULT)).isEqualTo("INVAL");
        assertThat(guest.read(fd, 99)).isEqualTo("puts 1");
      }
    }
  }

  @Test
  void aSnapshotKeepsDescriptorsAndTime(@TempDir Path directory) {
    Wasi.Builder wasi = Wasi.builder().directory(directory, "/data");
    Snapshot snapshot;
    try (TestGuest guest = new TestGuest(wasi.clock(new SimulatedClock(HOUR)))) {
      int fd = guest.open(ROOT, "journal", CREATE, 0);
      assertThatThrownBy(guest.instance::snapshot)
          .isInstanceOf(SnapshotException.class)
          .hasMessageContaining("journal");
      guest.ok("fd_close", fd);
      guest.ok("fd_close", 0);
      snapshot = guest.instance.snapshot();
    }
    try (TestGuest guest =
        new TestGuest(
            snapshot.instantiate(
                TestGuest.imports(wasi.clock(new SimulatedClock(1))), Limits.DEFAULT))) {
      assertThat(time(guest, MONOTONIC)).isEqualTo(HOUR);
      assertThat(guest.open(ROOT, "journal", 0, 0)).isZero();
    }
    assertThatThrownBy(
            () ->
                snapshot.instantiate(
                    TestGuest.imports(Wasi.builder().directory(directory, "/other")),
                    Limits.DEFAULT))
        .hasMessageContaining("same guest paths");
  }

  @Test
  void savedStateOfVersion1StillOpens(@TempDir Path directory) {
    // The clocks, then standard output and a directory granted as "/", now at descriptor 5.
    byte[] sample =
        HexFormat.of()
            .parseHex(
                "01"
                    + "0000000000000064"
                    + "0000000000000007"
                    + "000000010000000100000000000000000000000008200048"
                    + "0000000000000000"
                    + "0000000500000003000000000000002f0000000000002000"
                    + "0000000000000002");
    Wasi wasi = Wasi.builder().directory(directory, "/").clock(new SimulatedClock(0)).build();
    try (var session = wasi.open()) {
      session.restore(sample);
      assertThat(session.save()).isEqualTo(sample);
    }
  }
}

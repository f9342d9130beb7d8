package dev.cairn.emscripten;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocksTest {
  private static final int GET = 12;
  private static final int SET = 13;
  private static final int WAIT = 14;
  private static final int SHARED = 0;
  private static final int EXCLUSIVE = 1;
  private static final int NONE = 2;
  private static final int AGAIN = -6;
  private static final int FD = 3;

  @TempDir Path temp;
  private TestGuest first;
  private TestGuest second;

  private TestGuest guest() {
    Emscripten host = Emscripten.builder().directory(temp, "/").build();
    String imports = "__syscall_openat:iiiii __syscall_fcntl64:iiii fd_close:ii";
    Limits limits = Limits.DEFAULT.withTimeout(Duration.ofMinutes(1));
    TestGuest guest = new TestGuest(host.instantiate(TestGuest.module(imports, ""), limits));
    assertThat(guest.call("__syscall_openat", -100, "db", 0x42, guest.ints(0666))).isEqualTo(FD);
    return guest;
  }

  @BeforeEach
  void open() {
    first = guest();
    second = guest();
  }

  @AfterEach
  void close() {
    first.close();
    second.close();
  }

  private static int lock(TestGuest guest, int command, int kind, int start, int length) {
    int lock = guest.ints(kind, 0, start, 0, length, length >> 31, 0, 0);
    return guest.call("__syscall_fcntl64", FD, command, guest.ints(lock));
  }

  /** The kind, start and length of what is in the way of an exclusive lock on the whole file. */
  private static int[] holder(TestGuest guest) {
    int lock = guest.ints(EXCLUSIVE, 0, 0, 0, 0, 0, 0, 0);
    assertThat(guest.call("__syscall_fcntl64", FD, GET, guest.ints(lock))).isZero();
    int[] fields = guest.readInts(lock, 5);
    return new int[] {fields[0], fields[2], fields[4]};
  }

  @Test
  void readersShareAndAWriterExcludes() {
    assertThat(lock(first, SET, SHARED, 0, 10)).isZero();
    assertThat(lock(second, SET, SHARED, 5, 10)).isZero();
    assertThat(lock(first, SET, EXCLUSIVE, 0, 10)).isEqualTo(AGAIN);
    assertThat(lock(first, SET, EXCLUSIVE, 5, -5)).isZero();
    assertThat(holder(first)).containsExactly(SHARED, 5, 10);
    assertThat(lock(second, SET, NONE, 0, 0)).isZero();
    assertThat(holder(first)[0]).isEqualTo(NONE);
    assertThat(lock(first, SET, EXCLUSIVE, 0, 0)).isZero();
    assertThat(lock(first, SET, NONE, 3, 1)).isZero();
    assertThat(lock(second, SET, SHARED, 3, 1)).isZero();
    assertThat(lock(second, SET, SHARED, 3, 2)).isEqualTo(AGAIN);
  }

  @Test
  void closingTheFileOrTheInstanceReleases() {
    lock(first, SET, EXCLUSIVE, 0, 1);
    first.call("fd_close", FD);
    assertThat(lock(second, SET, EXCLUSIVE, 0, 1)).isZero();
    second.close();
    try (TestGuest third = guest()) {
      assertThat(lock(third, SET, EXCLUSIVE, 0, 1)).isZero();
    }
  }

  @Test
  void aTimeoutEndsAWait() {
    lock(first, SET, EXCLUSIVE, 0, 1);
    int lock = second.ints(second.ints(SHARED, 0, 0, 0, 1, 0, 0, 0));
    second.instance.setTimeout(Duration.ofMillis(20));
    assertThatThrownBy(() -> second.call("__syscall_fcntl64", FD, WAIT, lock))
        .isInstanceOf(LimitException.class);
  }

  @Test
  void theHostsLocksAndTheGuestsSeeEachOther() throws IOException {
    try (FileChannel host = FileChannel.open(temp.resolve("db"), StandardOpenOption.WRITE)) {
      try (FileLock held = host.lock(0, 4, false)) {
        assertThat(held.isValid()).isTrue();
        assertThat(lock(first, SET, SHARED, 2, 1)).isEqualTo(AGAIN);
        assertThat(holder(first)[0]).isEqualTo(EXCLUSIVE);
      }
      lock(first, SET, SHARED, 2, 1);
      lock(second, SET, SHARED, 2, 1);
      second.close();
      assertThatThrownBy(() -> host.tryLock(2, 1, false))
          .isInstanceOf(OverlappingFileLockException.class);
      lock(first, SET, NONE, 0, 0);
      assertThat(host.tryLock(2, 1, false)).isNotNull();
    }
  }

  @Test
  void theNumberOfRangesIsLimited() {
    for (int i = 0; i < 128; i++) {
      assertThat(lock(first, SET, SHARED, 2 * i, 1)).isZero();
    }
    assertThat(lock(first, SET, SHARED, 1000, 1)).isEqualTo(-46);
    assertThat(lock(first, SET, NONE, 0, 0)).isZero();
  }
}

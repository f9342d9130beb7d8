package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A shared memory as the host uses it, from threads of its own. */
@Timeout(120)
class SharedMemoryTest {
  private static final String WORKER =
      """
      (import "env" "memory" (memory 1 65536 shared))
      (func (export "work") (param $turns i32) (result i32) (local $page i32)
        (local.set $page (memory.grow (i32.const 1)))
        (loop $next
          (drop (i64.atomic.rmw.add (i32.const 0) (i64.const 1)))
          (i32.store (i32.shl (local.get $page) (i32.const 16)) (local.get $page))
          (br_if $next (local.tee $turns (i32.sub (local.get $turns) (i32.const 1)))))
        (local.get $page))
      (func (export "wait") (result i32)
        (atomic.fence)
        (memory.atomic.wait32 (i32.const 8) (i32.const 0) (i64.const -1)))
      (func (export "notify") (param i32) (result i32)
        (memory.atomic.notify (i32.const 8) (local.get 0)))
      (func (export "load") (param i32) (result i64) (i64.load (local.get 0)))
      """;

  private static final WasmModule MODULE = Guests.module(WORKER);

  private static Instance on(Memory memory, Limits limits) {
    return MODULE.instantiate(Imports.builder().memory("env", "memory", memory).build(), limits);
  }

  private static CompletableFuture<Object> start(Memory memory, String name, Object... arguments) {
    return CompletableFuture.supplyAsync(
        () -> call(on(memory, Limits.DEFAULT), name, arguments), task -> new Thread(task).start());
  }

  @Test
  void instancesOnSeveralThreadsLoseNoUpdateAndGetPagesOfTheirOwn() {
    Memory memory = Memory.createShared(1, 16384);
    List<CompletableFuture<Object>> workers =
        IntStream.range(0, 6).mapToObj(i -> start(memory, "work", 50_000)).toList();
    assertThat(workers.stream().map(CompletableFuture::join))
        .containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6);
    assertThat(memory.readLong(0)).isEqualTo(300_000);
    assertThat(memory.readInt(6L * Memory.PAGE_BYTES)).isEqualTo(6);
    assertThat(memory.isShared()).isTrue();
  }

  @Test
  void aNotificationWakesNoMoreThanItsCount() {
    Memory memory = Memory.createShared(1, 1);
    List<CompletableFuture<Object>> waiters = new ArrayList<>();
    IntStream.range(0, 3).forEach(i -> waiters.add(start(memory, "wait")));
    Instance waker = on(memory, Limits.DEFAULT);
    for (int woken = 0; woken < 3; ) {
      int count = (Integer) call(waker, "notify", 1);
      assertThat(count).isBetween(0, 1);
      woken += count;
      Thread.onSpinWait();
    }
    assertThat(waiters.stream().map(CompletableFuture::join)).containsExactly(0, 0, 0);
    assertThat(call(waker, "notify", -1)).isEqualTo(0);
  }

  @Test
  void aWaitEndsAtTheDeadlineOrAnInterruptAndLeavesTheQueue() {
    Memory memory = Memory.createShared(1, 1);
    Instance timed = on(memory, Limits.DEFAULT.withTimeout(Duration.ofMillis(500)));
    assertThatThrownBy(() -> call(timed, "wait")).isInstanceOf(DeadlineExceededException.class);
    Instance plain = on(memory, Limits.DEFAULT);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> call(plain, "wait")).isInstanceOf(GuestInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(call(plain, "notify", 9)).isEqualTo(0);
  }

  /** Were every page to take room, this would need 64 GiB. */
  @Test
  void untouchedPagesTakeNoRoom() {
    List<Memory> memories =
        IntStream.range(0, 64).mapToObj(i -> Memory.createShared(16384, 16384)).toList();
    memories.forEach(memory -> memory.writeByte(memory.size() - 1, (byte) 7));
    assertThat(memories).allMatch(memory -> memory.readLong(memory.size() - 8) == 7L << 56);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onlyAnInstancesFirstMemoryHoldsADescriptor() throws IOException {
    Set<Path> before = memoryFiles();
    Memory hosts = Memory.createShared(1, 100);
    Instance instance = Guests.instance("(memory 1 100 shared)".repeat(20));
    assertThat(memoryFiles()).filteredOn(file -> !before.contains(file)).hasSize(1);
    instance.close();
    assertThat(memoryFiles()).isSubsetOf(before);
    assertThat(hosts.readInt(0)).isZero();
  }

  private static Set<Path> memoryFiles() throws IOException {
    Set<Path> files = new HashSet<>();
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
      for (Path descriptor : descriptors) {
        try {
          files.add(Files.readSymbolicLink(descriptor));
        } catch (NoSuchFileException closedMeanwhile) {
          // It is not held.
        }
      }
    }
    files.removeIf(file -> !file.toString().contains("cairn-memory"));
    return files;
  }

  @Test
  void anEmptyMemoryReservesNothingUntilItGrows() {
    BufferPoolMXBean direct =
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .filter(pool -> pool.getName().equals("direct"))
            .findFirst()
            .orElseThrow();
    long before = direct.getMemoryUsed();
    try (Instance instance =
        Guests.instance("(memory 0 4 shared)".repeat(400) + "(export \"last\" (memory 399))")) {
      assertThat(direct.getMemoryUsed() - before).isLessThan(16 << 20);
      Memory last = instance.memory("last");
      assertThatThrownBy(() -> last.readByte(0)).isInstanceOf(Trap.class);
      last.grow(1);
      last.writeInt(0, 7);
      assertThat(last.readInt(0)).isEqualTo(7);
    }
  }

  @Test
  void accessesCrossTheSeamsOfAMemoryPast2Gib() {
    Memory memory = Memory.createShared(40_000, 65_536);
    Instance instance = on(memory, Limits.DEFAULT);
    for (long seam : List.of(1L << 30, 2L << 30)) {
      memory.writeLong(seam - 3, 0x0102030405060708L);
      assertThat(call(instance, "load", (int) (seam - 3))).isEqualTo(0x0102030405060708L);
      memory.fill(seam - 1, 2, (byte) 9);
      assertThat(memory.readBytes(seam - 2, 4)).containsExactly(7, 9, 9, 4);
    }
    assertThat(memory.grow(25_536)).isEqualTo(40_000);
    assertThat(call(instance, "load", -8)).isEqualTo(0L);
    assertThatThrownBy(() -> call(instance, "load", -7)).isInstanceOf(Trap.class);
  }

  @Test
  void anOwnSharedMemoryIsLimitedCapturedResetAndReleased() {
    Imports own = Imports.builder().ownMemory("env", "memory").build();
    Instance instance = MODULE.instantiate(own, Limits.DEFAULT.withMemory(8L * Memory.PAGE_BYTES));
    Memory memory = instance.memory();
    call(instance, "work", 5);
    Snapshot snapshot = instance.snapshot();
    call(instance, "work", 5);
    assertThatThrownBy(() -> memory.grow(6)).isInstanceOf(MemoryLimitException.class);

    instance.reset(snapshot);
    assertThat(call(instance, "load", 0)).isEqualTo(5L);
    assertThat(memory.grow(1)).isEqualTo(2);
    assertThat(call(instance, "load", 2 << 16)).as("what the last user wrote").isEqualTo(0L);
    assertThat(call(snapshot.instantiate(), "load", 1 << 16)).isEqualTo(1L);

    instance.close();
    assertThatThrownBy(() -> memory.readByte(0)).isInstanceOf(Trap.class);
  }

  @Test
  void aSnapshotOfTheHostsMemoryIsRefusedByName() {
    assertThatThrownBy(on(Memory.createShared(1, 1), Limits.DEFAULT)::snapshot)
        .isInstanceOf(SnapshotException.class)
        .hasMessageContaining("env.memory");
  }

  @Test
  void bothTextFormsKeepWhatIsSharedAndAtomic() {
    byte[] binary = Guests.binary(WORKER);
    String wat = Wat.disassemble(binary);
    assertThat(wat).contains("65536 shared", "atomic.fence", "i64.atomic.rmw.add");
    assertThat(Wat.disassemble(Wat.assemble(wat))).isEqualTo(wat);
    String wasmin = Wasmin.disassemble(binary);
    assertThat(wasmin).contains("65536 shared", "atomic.fence", "memory.atomic.wait32");
    assertThat(Wat.disassemble(Wasmin.assemble(wasmin)))
        .contains("65536 shared", "atomic.fence", "i64.atomic.rmw.add", "memory.atomic.wait32");
  }
}

package dev.cairn.wasi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.Table;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmException;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** wasi-threads: what a guest's threads share, and that they are limited and ended as one. */
@Timeout(120)
class ThreadsTest {
  /** What a thread does, by its number in the guest's {@code act}. */
  enum Act {
    SPIN,
    WAIT,
    SLEEP,
    READ,
    RETURN,
    TRAP,
    EXIT,
    THROW,
    RECURSE,
    HOST,
    WORK,
    GROW,
    ALLOCATE,
    PRINT,
    SPAWN
  }

  private static final String GUEST =
      """
      (module
        (import "env" "memory" (memory 1 100 shared))
        (import "wasi" "thread-spawn" (func $spawn (param i32) (result i32)))
        (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
        (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
        (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
        (import "wasi_snapshot_preview1" "fd_renumber" (func $renumber (param i32 i32) (result i32)))
        (import "wasi_snapshot_preview1" "poll_oneoff" (func $poll (param i32 i32 i32 i32) (result i32)))
        (import "test" "began" (func $began))
        (import "test" "host" (func $host))
        ;; more imports
        (memory $private 1)
        (type $bytes (array i8))
        (type $job (func))
        (tag $tag)
        (data (i32.const 64) "\\80\\00\\00\\00\\02\\00\\00\\00")
        (data (i32.const 128) "hi")
        (data (i32.const 280) "\\00\\00\\00\\00\\00\\00\\00\\01")
        (func $boom unreachable)
        (func $recurse (call $recurse))
        (func $act (export "act") (param $act i32) (local $i i32)
          block block block block block block block block
          block block block block block block block
          (br_table 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 (local.get $act))
          end (loop (br 0))
          end (drop (memory.atomic.wait32 (i32.const 4) (i32.const 0) (i64.const -1))) (br 13)
          end (drop (call $poll (i32.const 256) (i32.const 320) (i32.const 1) (i32.const 8))) (br 12)
          end (drop (call $read (i32.const 0) (i32.const 64) (i32.const 1) (i32.const 8))) (br 11)
          end (br 10)
          end (call $boom)
          end (call $exit (i32.const 99))
          end (throw $tag)
          end (call $recurse)
          end (call $host) (br 5)
          end (loop (br_if 0 (i32.ne (local.tee $i (i32.add (local.get $i) (i32.const 1)))
                                     (i32.const 1_000_000)))) (br 4)
          end (i32.atomic.store (i32.const 12) (memory.grow $private (i32.const 6))) (br 3)
          end (drop (array.new_default $bytes (i32.const 600_000))) (br 2)
          end (drop (call $write (i32.const 2) (i32.const 64) (i32.const 1) (i32.const 8))) (br 1)
          end (drop (call $spawn (i32.const 0))))
        (func (export "wasi_thread_start") (param $id i32) (param $act i32)
          (call $began)
          (call $act (local.get $act)))
        (func (export "spawn") (param i32) (result i32) (call $spawn (local.get 0)))
        (func (export "spawnAndAct") (param i32 i32)
          (drop (call $spawn (local.get 0)))
          (call $act (local.get 1)))
        (func (export "spawnAndCall") (param i32 (ref $job))
          (drop (call $spawn (local.get 0)))
          (call_ref $job (local.get 1)))
        (func (export "release")
          (i32.atomic.store (i32.const 4) (i32.const 1))
          (drop (memory.atomic.notify (i32.const 4) (i32.const -1))))
        (func (export "redirect") (drop (call $renumber (i32.const 1) (i32.const 2))))
        (func (export "_start") (drop (call $spawn (i32.const 0)))))
      """;

  private static final WasmModule MODULE = WasmModule.load(Wat.assemble(GUEST));
  private static final List<Act> ENDLESS = List.of(Act.SPIN, Act.WAIT, Act.SLEEP, Act.READ);

  private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
  private final Semaphore began = new Semaphore(0);
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private Runnable host = () -> {};

  private static InputStream silence() {
    try {
      return new PipedInputStream(new PipedOutputStream());
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private Imports.Builder imports(int most) {
    return Imports.builder()
        .add(Wasi.builder().threads(most).stdin(silence()).stdout(out).build())
        .function("test", "host", (Caller caller) -> host.run())
        .function(
            "test",
            "began",
            (Caller caller) -> {
              threads.add(Thread.currentThread());
              began.release();
            });
  }

  private Instance guest(int most, Limits limits) {
    return MODULE.instantiate(imports(most).build(), limits);
  }

  /** Returns once the thread runs, if there is one. */
  private int spawn(Instance guest, Act act) {
    int id = (int) guest.function("spawn").callRaw(act.ordinal());
    if (id > 0) {
      began.acquireUninterruptibly();
    }
    return id;
  }

  private Instance busyGuest(Limits limits) {
    Instance guest = guest(8, limits);
    ENDLESS.forEach(act -> assertThat(spawn(guest, act)).isPositive());
    return guest;
  }

  private static void act(Instance guest, Act act) {
    guest.function("act").callRaw(act.ordinal());
  }

  private static void spawnAndAct(Instance guest, Act thread, Act main) {
    guest.function("spawnAndAct").callRaw(thread.ordinal(), main.ordinal());
  }

  private void assertNoThreadIsLeft() {
    assertThat(threads).isNotEmpty().noneMatch(Thread::isAlive);
  }

  private void joinAll() throws InterruptedException {
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIN", "WAIT", "SLEEP", "READ"})
  void anExitInAThreadEndsTheCallAndEveryOtherThread(Act main) {
    try (Instance guest = busyGuest(Limits.DEFAULT)) {
      assertThatThrownBy(() -> spawnAndAct(guest, Act.EXIT, main))
          .isInstanceOfSatisfying(
              WasiExitException.class, exit -> assertThat(exit.status()).isEqualTo(99));
      assertNoThreadIsLeft();
    }
  }

  @Test
  void theCallThrowsWhatEndedAThreadAndCanBeMadeAgain() {
    NullPointerException mine = new NullPointerException();
    host =
        () -> {
          throw mine;
        };
    try (Instance guest = busyGuest(Limits.DEFAULT)) {
      assertThatThrownBy(() -> spawnAndAct(guest, Act.TRAP, Act.WAIT))
          .isInstanceOfSatisfying(
              Trap.class, trap -> assertThat(trap.guestStack().get(0)).contains("boom"));
      assertNoThreadIsLeft();
      assertThatThrownBy(() -> spawnAndAct(guest, Act.THROW, Act.SLEEP))
          .isInstanceOf(WasmException.class);
      assertThatThrownBy(() -> spawnAndAct(guest, Act.RECURSE, Act.SPIN))
          .isInstanceOf(StackExhaustedException.class);
      assertThatThrownBy(() -> spawnAndAct(guest, Act.HOST, Act.READ)).isSameAs(mine);
      act(guest, Act.WORK);
    }
  }

  @Test
  void aFailureBetweenCallsIsThrownOnceByTheNext() throws InterruptedException {
    CountDownLatch returned = new CountDownLatch(1);
    host =
        () -> {
          awaitOrThrow(returned);
          throw new Trap(Trap.Kind.UNREACHABLE);
        };
    try (Instance guest = busyGuest(Limits.DEFAULT)) {
      spawn(guest, Act.HOST);
      returned.countDown();
      joinAll();
      assertThatThrownBy(() -> act(guest, Act.RETURN)).isInstanceOf(Trap.class);
      act(guest, Act.WORK);
    }
  }

  private static void awaitOrThrow(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TRAP", "EXIT"})
  void aFailedCallEndsTheThreads(Act main) {
    try (Instance guest = busyGuest(Limits.DEFAULT)) {
      assertThatThrownBy(() -> act(guest, main))
          .isInstanceOfAny(Trap.class, WasiExitException.class);
      assertNoThreadIsLeft();
    }
  }

  @Test
  void aTimeoutOrAnInterruptEndsAll() {
    try (Instance guest = busyGuest(Limits.DEFAULT.withTimeout(Duration.ofHours(1)))) {
      guest.setTimeout(Duration.ofMillis(50));
      assertThatThrownBy(() -> act(guest, Act.WAIT)).isInstanceOf(DeadlineExceededException.class);
      assertNoThreadIsLeft();
    }
    try (Instance guest = busyGuest(Limits.DEFAULT)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> act(guest, Act.SPIN)).isInstanceOf(GuestInterruptedException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertNoThreadIsLeft();
    }
  }

  @Test
  void aThreadThatComputesCannotOutliveTheDeadlineOfTheLastCall() throws InterruptedException {
    try (Instance guest = guest(1, Limits.DEFAULT.withTimeout(Duration.ofHours(1)))) {
      spawn(guest, Act.SPIN);
      guest.setTimeout(Duration.ofMillis(500));
      act(guest, Act.RETURN);
      joinAll();
      guest.setTimeout(Duration.ofHours(1));
      assertThatThrownBy(() -> act(guest, Act.RETURN))
          .isInstanceOf(DeadlineExceededException.class);
    }
  }

  @Test
  void anIdleThreadOutlastsTheDeadlineAndServesTheNextCall() throws InterruptedException {
    try (Instance guest = guest(1, Limits.DEFAULT.withTimeout(Duration.ofHours(1)))) {
      spawn(guest, Act.WAIT);
      Thread waiter = threads.element();
      while (waiter.getState() != Thread.State.TIMED_WAITING) {
        Thread.sleep(1);
      }
      guest.setTimeout(Duration.ofMillis(100));
      act(guest, Act.RETURN);
      Thread.sleep(200);
      LockSupport.unpark(waiter);
      while (waiter.getState() != Thread.State.WAITING) {
        assertThat(waiter.isAlive()).isTrue();
        Thread.sleep(1);
      }
      guest.setTimeout(Duration.ofHours(1));
      guest.function("release").call();
      joinAll();
      guest.endThreads();
    }
  }

  @Test
  void closeLeavesNoThreadNotEvenOneThatBlocksInTheHost() {
    host = () -> awaitOrThrow(new CountDownLatch(1));
    Instance guest = busyGuest(Limits.DEFAULT);
    spawn(guest, Act.HOST);
    spawn(guest, Act.SPAWN);
    began.acquireUninterruptibly();
    guest.close();
    assertThat(threads).hasSize(7);
    assertNoThreadIsLeft();
  }

  @Test
  void closeFromAnotherThreadEndsACallThatWaitsForTheThreads() {
    Instance guest = guest(1, Limits.DEFAULT);
    CompletableFuture<Void> call =
        CompletableFuture.runAsync(
            () -> spawnAndAct(guest, Act.SPIN, Act.WAIT), task -> new Thread(task).start());
    began.acquireUninterruptibly();
    guest.close();
    assertThatThrownBy(call::join).hasCauseInstanceOf(GuestInterruptedException.class);
  }

  @Test
  void returningFromStartEndsTheThreads() {
    try (Instance guest = busyGuest(Limits.DEFAULT)) {
      assertThat(Wasi.start(guest)).isZero();
      assertNoThreadIsLeft();
    }
  }

  @Test
  void theCapCountsThreadsAtOnceAndIsZeroByDefault() throws InterruptedException {
    try (Instance guest = guest(2, Limits.DEFAULT)) {
      assertThat(List.of(spawn(guest, Act.WAIT), spawn(guest, Act.WAIT))).containsExactly(1, 2);
      assertThat(spawn(guest, Act.RETURN)).isNegative();
      guest.function("release").call();
      joinAll();
      assertThat(spawn(guest, Act.RETURN)).isEqualTo(3);
    }
    assertThat(spawn(MODULE.instantiate(imports(1).add(Wasi.builder().build()).build()), Act.SPIN))
        .isNegative();
  }

  @Test
  void fuelIsCountedTogether() throws InterruptedException {
    try (Instance guest = guest(4, Limits.DEFAULT.withFuel(2_500_000))) {
      spawn(guest, Act.WORK);
      spawn(guest, Act.WORK);
      joinAll();
      assertThat(guest.fuel()).isBetween(400_000L, 500_000L);
      assertThatThrownBy(() -> spawnAndAct(guest, Act.WORK, Act.WAIT))
          .isInstanceOf(FuelExhaustedException.class);
      guest.setFuel(1_100_000);
      act(guest, Act.WORK);
    }
  }

  @Test
  void memoryIsCountedTogetherAndGivenBack() throws InterruptedException {
    try (Instance guest = guest(8, Limits.DEFAULT.withMemory(9L * Memory.PAGE_BYTES))) {
      // One page is shared, and each instance has one of its own.
      for (int i = 0; i < 2; i++) {
        spawn(guest, Act.GROW);
        joinAll();
        assertThat(guest.memory().readInt(12)).isEqualTo(1);
      }
      guest.memory().grow(5);
      spawn(guest, Act.GROW);
      joinAll();
      assertThat(guest.memory().readInt(12)).isEqualTo(-1);
      assertThat(Stream.generate(() -> spawn(guest, Act.WAIT) > 0).limit(3))
          .containsExactly(true, true, false);
    }
  }

  @Test
  void allocationIsCountedTogether() {
    try (Instance guest = guest(1, Limits.DEFAULT.withAllocation(1_000_000))) {
      act(guest, Act.ALLOCATE);
      assertThatThrownBy(() -> spawnAndAct(guest, Act.ALLOCATE, Act.WAIT))
          .isInstanceOf(AllocationLimitException.class);
    }
  }

  private static Instance library(Imports.Builder imports) {
    String text =
        """
        (import "test" "host" (func $host))
        (import "wasi_snapshot_preview1" "poll_oneoff" (func $poll (param i32 i32 i32 i32) (result i32)))
        (memory 1 1 shared)
        (type $bytes (array i8))
        (data (i32.const 280) "\\00\\00\\00\\00\\00\\00\\00\\01")
        (func (export "SLEEP")
          (call $host)
          (drop (call $poll (i32.const 256) (i32.const 320) (i32.const 1) (i32.const 8))))
        (func (export "SPIN") (call $host) (loop (br 0)))
        (func (export "WAIT")
          (call $host)
          (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1))))
        (func (export "ALLOCATE") (drop (array.new_default $bytes (i32.const 600_000))))
        """;
    return WasmModule.load(Wat.assemble(text)).instantiate(imports.build());
  }

  @Test
  void whatALinkedInstanceAllocatesIsCountedWithTheThreads() {
    try (Instance guest = guest(1, Limits.DEFAULT.withAllocation(1_000_000));
        Instance library = library(imports(0))) {
      guest.function("spawnAndCall").call(Act.RETURN.ordinal(), library.function("ALLOCATE"));
      guest.endThreads();
      assertThatThrownBy(() -> spawnAndAct(guest, Act.ALLOCATE, Act.WAIT))
          .isInstanceOf(AllocationLimitException.class);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIN", "WAIT", "SLEEP"})
  void aFailureInAThreadEndsACallThatIsInALinkedInstance(Act main) {
    CountDownLatch crossed = new CountDownLatch(1);
    Thread caller = Thread.currentThread();
    host =
        () -> {
          awaitOrThrow(crossed);
          while (main != Act.SPIN && caller.getState() != Thread.State.TIMED_WAITING) {
            LockSupport.parkNanos(1_000_000);
          }
          throw new Trap(Trap.Kind.UNREACHABLE);
        };
    try (Instance guest = guest(1, Limits.DEFAULT);
        Instance library =
            library(imports(0).function("test", "host", (Caller unused) -> crossed.countDown()))) {
      assertThatThrownBy(
              () ->
                  guest
                      .function("spawnAndCall")
                      .call(Act.HOST.ordinal(), library.function(main.name())))
          .isInstanceOf(Trap.class);
    }
  }

  @Test
  void aCallByWayOfAnotherInstanceEndsTheThreadsAsOneFromTheHostDoes() {
    String text =
        """
        (import "guest" "spawnAndAct" (func $both (param i32 i32)))
        (func (export "spawnAndAct") (param i32 i32) (call $both (local.get 0) (local.get 1)))
        """;
    try (Instance guest = busyGuest(Limits.DEFAULT);
        Instance user =
            WasmModule.load(Wat.assemble(text))
                .instantiate(Imports.builder().instance("guest", guest).build())) {
      assertThatThrownBy(() -> spawnAndAct(user, Act.SPIN, Act.TRAP)).isInstanceOf(Trap.class);
      assertNoThreadIsLeft();
      assertThatThrownBy(() -> spawnAndAct(user, Act.EXIT, Act.WAIT))
          .isInstanceOf(WasiExitException.class);
      spawnAndAct(user, Act.RETURN, Act.WORK);
      act(guest, Act.WORK);
    }
  }

  @Test
  void threadsShareTheDescriptorsAndTheHostsMemory() throws InterruptedException {
    Memory memory = Memory.createShared(1, 100);
    try (Instance guest = MODULE.instantiate(imports(1).memory("env", "memory", memory).build())) {
      guest.function("redirect").call();
      spawn(guest, Act.PRINT);
      joinAll();
      act(guest, Act.PRINT);
    }
    assertThat(out).hasToString("hihi");
    assertThat(memory.readInt(8)).isEqualTo(2);
  }

  @Test
  void aSnapshotIsRefusedWhileThereAreThreadsAndAResetEndsThem() {
    try (Instance guest = guest(1, Limits.DEFAULT)) {
      Snapshot fresh = guest.snapshot();
      spawn(guest, Act.WAIT);
      assertThatThrownBy(guest::snapshot)
          .isInstanceOf(SnapshotException.class)
          .hasMessageContaining("thread");
      guest.reset(fresh);
      assertNoThreadIsLeft();
      try (Instance copy = guest.snapshot().instantiate()) {
        assertThat(spawn(copy, Act.WAIT)).isPositive();
      }
    }
  }

  @Test
  void aResetForgetsAFailureThatNoCallHasThrown() throws InterruptedException {
    CountDownLatch returned = new CountDownLatch(1);
    host =
        () -> {
          awaitOrThrow(returned);
          throw new Trap(Trap.Kind.UNREACHABLE);
        };
    try (Instance guest = guest(1, Limits.DEFAULT)) {
      Snapshot fresh = guest.snapshot();
      spawn(guest, Act.HOST);
      returned.countDown();
      joinAll();
      guest.reset(fresh);
      assertThat(spawn(guest, Act.WAIT)).isPositive();
    }
  }

  @Test
  void anImportThatBelongsToOneThreadIsNamed() {
    String text = GUEST.replace(";; more imports", "(import \"env\" \"t\" (table 1 funcref))");
    Imports imports = imports(1).table("env", "t", Table.create(ValueType.FUNCREF, 1, 1)).build();
    try (Instance guest = WasmModule.load(Wat.assemble(text)).instantiate(imports)) {
      assertThatThrownBy(() -> spawn(guest, Act.RETURN))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("table env.t");
    }
  }

  @Test
  void theProposalsProgramsEndWithTheirStatus() throws IOException {
    String checkout = System.getProperty("cairn.wasiThreads", "");
    Assumptions.assumeFalse(
        checkout.isEmpty(), "set cairn.wasiThreads to WebAssembly/wasi-threads");
    List<Path> programs;
    try (Stream<Path> files = Files.list(Path.of(checkout, "test/testsuite"))) {
      programs = files.filter(file -> file.toString().matches(".*\\.(wat|wasm)")).toList();
    }
    assertThat(programs).hasSizeGreaterThanOrEqualTo(14);
    for (Path program : programs) {
      Path json = Path.of(program.toString().replaceFirst("\\w+$", "json"));
      String status = Files.exists(json) ? Files.readString(json).replaceAll("\\D", "") : "0";
      WasmModule module =
          program.toString().endsWith(".wat") ? Wat.load(program) : WasmModule.load(program);
      try (Instance command = module.instantiate(imports(8).build())) {
        assertThat(Wasi.start(command)).as("%s", program).hasToString(status);
      }
    }
  }
}

package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static dev.cairn.embedding.Guests.module;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.Trap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits belong to the call from the host, whichever instance's code runs. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LinkedLimitsTest {
  private static final Limits BRIEF = Limits.DEFAULT.withTimeout(Duration.ofMillis(30));
  private static final String TYPES =
      "(type $job (func)) (type $box (struct (field (ref $job)))) (type $bytes (array (mut i8)))";

  private static final String LIBRARY =
      TYPES
          + """
          (table $table (export "table") 2 funcref)
          (elem (i32.const 0) $spin $loop)
          (global (export "global") (ref $job) (ref.func $spin))
          (global $kept (mut anyref) (ref.null any))
          (func $loop (type $job) (loop (br 0)))
          (func $spin (export "spin") (type $job) (call_indirect (i32.const 1)))
          (func $ping (export "ping") (type $job) (return_call_ref $job (ref.func $ping)))
          (func $down (export "down") (param i32)
            (if (local.get 0) (then (call $down (i32.sub (local.get 0) (i32.const 1))))))
          (func (export "make") (drop (array.new_default $bytes (i32.const 1000))))
          (func (export "box") (result anyref) (struct.new $box (ref.func $spin)))
          (func (export "back") (param (ref $job)) (call_ref $job (local.get 0)))
          """;

  private static final String USER =
      TYPES
          + """
          (import "lib" "spin" (func $spin (type $job)))
          (import "lib" "ping" (func $ping (type $job)))
          (import "lib" "down" (func $down (param i32)))
          (import "lib" "make" (func $make))
          (import "lib" "back" (func $back (param (ref $job))))
          (import "lib" "table" (table 2 funcref))
          (import "lib" "global" (global $job (ref $job)))
          (elem declare func $five)
          (func (export "import") (call $spin))
          (func (export "table") (call_indirect (i32.const 0)))
          (func (export "global") (call_ref $job (global.get $job)))
          (func (export "tail") (return_call $spin))
          (func (export "chain") (return_call $ping))
          (func (export "down") (param i32) (call $down (local.get 0)))
          (func (export "make") (loop (call $make) (br 0)))
          (func $five (type $job) (call $down (i32.const 5)))
          (func (export "five") (call $five))
          (func (export "round") (call $back (ref.func $five)))
          """;

  private static Instance user(Instance library, Limits limits) {
    return module(USER).instantiate(Imports.builder().instance("lib", library).build(), limits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"import", "table", "global", "tail", "chain"})
  void aCallersLimitsStopALibraryThatHasNone(String way) {
    assertThatThrownBy(() -> user(instance(LIBRARY), BRIEF).function(way).call())
        .isInstanceOf(DeadlineExceededException.class);
    Instance fueled = user(instance(LIBRARY), Limits.DEFAULT.withFuel(100_000));
    assertThatThrownBy(() -> fueled.function(way).call())
        .isInstanceOf(FuelExhaustedException.class);
    assertThat(fueled.fuel()).isZero();
    Instance interruptible = user(instance(LIBRARY), Limits.DEFAULT.withInterruption());
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> interruptible.function(way).call())
        .isInstanceOf(GuestInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"import", "table", "global", "tail", "chain"})
  void aLibrarysLimitsHoldWhenItsCallerHasNone(String way) {
    assertThatThrownBy(() -> user(instance(LIBRARY, BRIEF), Limits.DEFAULT).function(way).call())
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void aReferenceThatTheHostPassesInsideAStructIsStoppedToo() {
    Object box = call(instance(LIBRARY), "box");
    Instance user =
        instance(
            TYPES
                + "(func (export \"use\") (param anyref)"
                + " (call_ref $job (struct.get $box 0 (ref.cast (ref $box) (local.get 0)))))",
            BRIEF);
    assertThatThrownBy(() -> user.function("use").call(box))
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void callingALimitedLibraryAgainAndAgainDoesNotRestartItsClock() {
    assertThatThrownBy(() -> user(instance(LIBRARY, BRIEF), Limits.DEFAULT).function("make").call())
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void depthAndAllocationCountAcrossInstances() {
    Instance library = instance(LIBRARY);
    Instance user = user(library, Limits.DEFAULT.withStackDepth(20).withAllocation(1 << 20));
    assertThat(user.function("down").call(18)).isEmpty();
    assertThatThrownBy(() -> user.function("down").call(19))
        .isInstanceOf(StackExhaustedException.class);
    assertThatThrownBy(() -> user.function("make").call())
        .isInstanceOf(AllocationLimitException.class);
    assertThatThrownBy(() -> user(library, Limits.DEFAULT.withMemory(500)).function("make").call())
        .isInstanceOf(MemoryLimitException.class);
    // The library is as free as before when the host calls it.
    assertThat(library.function("down").call(500)).isEmpty();
    assertThat(library.function("make").call()).isEmpty();
  }

  @Test
  void workIsTakenOnceFromEachInstanceOnTheStack() {
    Instance library = instance(LIBRARY, Limits.DEFAULT.withFuel(500));
    Instance user = user(library, Limits.DEFAULT.withFuel(1000));
    user.function("five").call();
    assertThat(1000 - user.fuel()).isEqualTo(8);
    assertThat(500 - library.fuel()).isEqualTo(6);
    user.function("round").call();
    assertThat(1000 - user.fuel()).isEqualTo(8 + 9);
    assertThat(500 - library.fuel()).isEqualTo(6 + 8);
  }

  @Test
  void aSecondThreadIsRefusedAlsoThroughAnotherInstance() {
    Instance[] user = new Instance[1];
    Imports imports =
        Imports.builder()
            .function(
                "env",
                "pause",
                (Caller caller) -> {
                  assertThatThrownBy(
                          () ->
                              CompletableFuture.runAsync(() -> user[0].function("five").call())
                                  .join())
                      .hasRootCauseInstanceOf(IllegalStateException.class);
                })
            .build();
    Instance library =
        module("(import \"env\" \"pause\" (func $pause)) (export \"pause\" (func 0))" + LIBRARY)
            .instantiate(imports);
    user[0] = user(library, Limits.DEFAULT);
    library.function("pause").call();
    assertThat(user[0].function("five").call()).isEmpty();
  }

  @Test
  void aRefusedThreadDoesNotChangeTheCodeThatAnotherIsRunning() {
    Instance[] strict = new Instance[1];
    List<List<String>> callers = new ArrayList<>();
    Imports imports =
        Imports.builder()
            .function(
                "env",
                "pause",
                (Caller caller) -> {
                  callers.add(
                      Stream.of(new Throwable().getStackTrace())
                          .filter(frame -> frame.getMethodName().startsWith("linger"))
                          .map(StackTraceElement::getClassName)
                          .toList());
                  Runnable intruder = () -> strict[0].function("five").call();
                  assertThatThrownBy(CompletableFuture.runAsync(intruder)::join)
                      .hasRootCauseInstanceOf(IllegalStateException.class);
                })
            .build();
    Instance library =
        module(
                "(import \"env\" \"pause\" (func $pause)) (func (export \"linger\") (call $pause))"
                    + LIBRARY)
            .instantiate(imports);
    strict[0] = user(library, Limits.DEFAULT.withFuel(1000));
    library.function("linger").call();
    library.function("linger").call();
    assertThat(callers.get(1)).isNotEmpty().isEqualTo(callers.get(0));
  }

  @Test
  void aClosedInstanceKeepsItsMemoryOnlyWhileAnOpenOneCanReachIt() {
    String peek = "(memory 1) (func (export \"peek\") (result i32) (i32.load (i32.const 0)))";
    String caller =
        "(import \"lib\" \"peek\" (func (result i32))) (memory 1)"
            + " (func (export \"f\") (result i32) (call 0))";
    Instance library = instance(peek);
    Instance first = instance(caller, Imports.builder().instance("lib", library));
    Instance second = instance(caller, Imports.builder().instance("lib", library));
    library.memory().writeInt(0, 7);
    first.close();
    assertThat(first.memory().pages()).isZero();
    library.close();
    assertThat(call(second, "f")).isEqualTo(7);
    second.close();
    assertThat(library.memory().pages()).isZero();
  }

  @Test
  void anImporterCannotWritePastTheEndOfAMemoryThatAResetHasShrunk() {
    Instance owner =
        instance(
            "(memory (export \"memory\") 4)"
                + " (func (export \"grow\") (param i32) (drop (memory.grow (local.get 0))))");
    Snapshot clean = owner.snapshot();
    owner.function("grow").call(4);
    Instance importer =
        instance(
            "(import \"owner\" \"memory\" (memory 8))"
                + " (func (export \"poke\") (i32.store (i32.const 0x50000) (i32.const 1)))",
            Imports.builder().instance("owner", owner));
    importer.function("poke").call();
    owner.reset(clean);
    assertThatThrownBy(() -> importer.function("poke").call()).isInstanceOf(Trap.class);
    owner.function("grow").call(1);
    assertThatThrownBy(() -> importer.function("poke").call()).isInstanceOf(Trap.class);
    owner.function("grow").call(3);
    assertThat(owner.memory().readInt(0x50000)).isZero();
  }
}

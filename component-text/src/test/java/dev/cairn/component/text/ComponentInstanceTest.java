package dev.cairn.component.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.TableLimitException;
import dev.cairn.wasm.Trap;
import java.util.List;
import org.junit.jupiter.api.Test;

public class ComponentInstanceTest {
  private static final Component GUEST =
      Component.load(
          ComponentText.assemble(
              """
              (component
                (import "my:app/files@1.2.0" (instance $files
                  (export "file" (type $file (sub resource)))
                  (export "[constructor]file" (func (result (own $file))))
                  (export "[method]file.size" (func (param "self" (borrow $file)) (result u32)))))
                (core module $state
                  (global $drops (mut i32) (i32.const 0))
                  (func (export "drop") (param i32) (global.set $drops (i32.add (global.get $drops) (i32.const 1))))
                  (func (export "drops") (result i32) (global.get $drops)))
                (core instance $state (instantiate $state))
                (type $box (resource (rep i32) (dtor (core func $state "drop"))))
                (core func $open (canon lower (func $files "[constructor]file")))
                (core func $size (canon lower (func $files "[method]file.size")))
                (core func $close (canon resource.drop (type $files "file")))
                (core func $new (canon resource.new $box))
                (core func $drop (canon resource.drop $box))
                (core module $m
                  (import "" "open" (func $open (result i32)))
                  (import "" "new" (func $new (param i32) (result i32)))
                  (memory (export "memory") 1)
                  (func (export "same") (param i32) (result i32) (local.get 0))
                  (func (export "spin") (loop (br 0)))
                  (func (export "hoard") (loop (drop (call $new (i32.const 0))) (br 0)))
                  (func (export "grow") (param i32) (result i32) (memory.grow (local.get 0)))
                  ;; 4,000 lists, each of which is the whole memory.
                  (func (export "overlap") (result i32) (local $at i32)
                    (loop
                      (i64.store offset=8 (local.get $at) (i64.const 0x10000_00000000))
                      (br_if 0 (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (i32.const 32000))))
                    (i64.store (i32.const 0) (i64.const 0xfa0_00000008))
                    (i32.const 0)))
                (core instance $i (instantiate $m (with "" (instance (export "open" (func $open)) (export "new" (func $new))))))
                (core module $other (memory 8))
                (core instance (instantiate $other))
                (export $b "box" (type $box))
                (func (export "[constructor]box") (param "n" u32) (result (own $b)) (canon lift (core func $new)))
                (func (export "[method]box.number") (param "self" (borrow $b)) (result u32) (canon lift (core func $i "same")))
                (func (export "consume") (param "b" (own $b)) (canon lift (core func $drop)))
                (func (export "forge") (param "index" u32) (result (own $b)) (canon lift (core func $i "same")))
                (func (export "drops") (result u32) (canon lift (core func $state "drops")))
                (func (export "open") (result u32) (canon lift (core func $open)))
                (func (export "size-of") (param "index" u32) (result u32) (canon lift (core func $size)))
                (func (export "shut") (param "index" u32) (canon lift (core func $close)))
                (func (export "narrow") (param "n" u8) (result u8) (canon lift (core func $i "same")))
                (func (export "spin") (canon lift (core func $i "spin")))
                (func (export "hoard") (canon lift (core func $i "hoard")))
                (func (export "grow") (param "pages" u32) (result s32) (canon lift (core func $i "grow")))
                (func (export "overlap") (result (list (list u8))) (canon lift (core func $i "overlap") (memory $i "memory"))))
              """));

  public interface Files {
    File newFile();

    interface File extends AutoCloseable {
      int size();

      @Override
      void close();
    }
  }

  public interface Guest {
    Box newBox(int n);

    void consume(Box box);

    Box forge(int index);

    int drops();

    int open();

    int sizeOf(int index);

    void shut(int index);

    int narrow(int n);

    void spin();

    void hoard();

    int grow(int pages);

    List<byte[]> overlap();

    interface Box extends AutoCloseable {
      int number();

      @Override
      void close();
    }
  }

  public interface Stale {
    String drops();

    void narrow();
  }

  private int closed;
  private Runnable whenMeasured = () -> {};

  private ComponentInstance instantiate(Limits limits) {
    Files files =
        () ->
            new Files.File() {
              @Override
              public int size() {
                whenMeasured.run();
                return 42;
              }

              @Override
              public void close() {
                closed++;
              }
            };
    return GUEST.instantiate(
        ComponentImports.builder().implement("my:app/files@1.0.0", Files.class, files).build(),
        limits);
  }

  private Guest guest(Limits limits) {
    return instantiate(limits).exports(Guest.class);
  }

  @Test
  void aGuestsResourceIsDroppedOnceByClosingOrGivingItAway() {
    Guest guest = guest(Limits.DEFAULT);
    Guest.Box first = guest.newBox(7);
    Guest.Box second = guest.newBox(8);
    assertThat(first.number()).isEqualTo(7);
    first.close();
    first.close();
    guest.consume(second);
    second.close();
    assertThatThrownBy(second::number).isInstanceOf(IllegalStateException.class);
    assertThat(guest.drops()).isEqualTo(2);
  }

  @Test
  void theHostsResourcesAreClosedByTheGuestOrWithTheInstance() {
    try (ComponentInstance instance = instantiate(Limits.DEFAULT)) {
      Guest guest = instance.exports(Guest.class);
      int index = guest.open();
      guest.open();
      assertThat(guest.sizeOf(index)).isEqualTo(42);
      guest.shut(index);
      assertThat(closed).isEqualTo(1);
    }
    assertThat(closed).isEqualTo(2);
  }

  @Test
  void aGuestCannotPassAHandleThatItDoesNotOwn() {
    Guest guest = guest(Limits.DEFAULT);
    guest.newBox(1);
    assertThatThrownBy(() -> guest.forge(1))
        .isInstanceOf(Trap.class)
        .hasMessageContaining("unknown handle");
    assertThatThrownBy(guest::drops)
        .isInstanceOf(Trap.class)
        .hasMessageContaining("an earlier call");
    Guest other = guest(Limits.DEFAULT);
    assertThatThrownBy(() -> other.forge(other.open())).hasMessageContaining("wrong type");
  }

  @Test
  void theHostsMistakeLeavesTheInstanceUsable() {
    ComponentInstance instance = instantiate(Limits.DEFAULT);
    Guest guest = instance.exports(Guest.class);
    Guest.Box foreign = guest(Limits.DEFAULT).newBox(1);
    assertThatThrownBy(() -> guest.consume(foreign)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> guest.narrow(256)).hasMessage("256 is no u8");
    assertThatThrownBy(() -> instance.function("narrow").call("1"))
        .hasMessageContaining("expected u8");
    assertThatThrownBy(() -> instance.function("narrow").callWave("(-1)"))
        .hasMessageContaining("narrow:1:2: expected a value of type u8");
    assertThat(guest.narrow(255)).isEqualTo(255);
  }

  @Test
  void aHostFunctionsExceptionPassesThroughAndItCannotCallBack() {
    Guest guest = guest(Limits.DEFAULT);
    NullPointerException own = new NullPointerException();
    whenMeasured =
        () -> {
          assertThatThrownBy(guest::drops).hasMessageContaining("running already");
          throw own;
        };
    assertThatThrownBy(() -> guest.sizeOf(guest.open())).isSameAs(own);
  }

  @Test
  void aGuestCannotMakeTheHostAllocatePastItsLimit() {
    Limits limits = Limits.DEFAULT.withMemory(1 << 20);
    assertThatThrownBy(guest(limits)::overlap).isInstanceOf(MemoryLimitException.class);
    assertThatThrownBy(instantiate(limits).function("overlap")::call)
        .isInstanceOf(MemoryLimitException.class);
    assertThatThrownBy(guest(limits)::hoard).isInstanceOf(TableLimitException.class);
  }

  @Test
  void limitsHoldForAllCoreInstancesTogether() {
    Guest guest = guest(Limits.DEFAULT.withMemory(10 << 16));
    assertThat(guest.grow(2)).isEqualTo(-1);
    assertThat(guest.grow(1)).isEqualTo(1);
    assertThatThrownBy(guest(Limits.DEFAULT.withFuel(10_000))::spin)
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void whatDoesNotLinkIsNamed() {
    assertThatThrownBy(GUEST::instantiate)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "missing import my:app/files@1.2.0#[constructor]file", "file.size");
    assertThatThrownBy(() -> instantiate(Limits.DEFAULT).exports(Stale.class))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "Stale.drops: java.lang.String cannot stand for u32", "Stale.narrow");
  }
}

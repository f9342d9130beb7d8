package dev.cairn.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MeterTest {
  @AfterEach
  void clearInterruption() {
    Thread.interrupted();
  }

  @Test
  void fuelIsExactAcrossSlices() {
    Meter meter = new Meter(Limits.DEFAULT.withFuel(10_000));
    for (int i = 0; i < 10_000; i++) {
      assertThat(meter.fuel()).isEqualTo(10_000 - i);
      meter.charge(1);
    }
    assertThatThrownBy(() -> meter.charge(1)).isInstanceOf(FuelExhaustedException.class);
    assertThat(meter.fuel()).isZero();
  }

  @Test
  void anInterruptIsSeenWithinASlice() {
    Meter meter = new Meter(Limits.DEFAULT.withInterruption());
    meter.charge(1);
    assertThat(unitsUntilInterrupted(meter)).isBetween(1, 2100);
  }

  @Test
  void aHugeChargeDoesNotPutOffTheNextPoll() {
    Meter meter = new Meter(Limits.DEFAULT.withFuel(5), 10_000);
    assertThatThrownBy(() -> meter.charge(Long.MAX_VALUE))
        .isInstanceOf(FuelExhaustedException.class);
    meter.setFuel(1_000_000);
    assertThat(unitsUntilInterrupted(meter)).isBetween(1, 12_100);
  }

  @Test
  void theOutermostExitMakesUpForOnesThatAFullStackPrevented() {
    Meter meter = new Meter(Limits.DEFAULT.withStackDepth(9).withTimeout(Duration.ofHours(1)));
    int outer = meter.enter();
    meter.push();
    meter.enter();
    meter.push();
    assertThat(meter.nanosLeft()).isLessThan(Long.MAX_VALUE);
    meter.exit(outer);
    assertThat(meter.depthLeft).isEqualTo(9);
    assertThat(meter.nanosLeft()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aCallToAnotherInstanceDoesNotRefundWhatThreadsUsedMeanwhile() {
    Meter leader = new Meter(Limits.DEFAULT.withFuel(1_000_000));
    Meter follower = new Crew(leader, () -> {}).follower();
    Meter library = new Meter(Limits.DEFAULT);
    Loan loan = Loan.of(leader, library);
    follower.charge(600_000);
    library.charge(100_000);
    loan.repay();
    assertThat(leader.fuel() + follower.slice).isEqualTo(300_000);
    assertThatThrownBy(() -> leader.charge(300_001)).isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void whatThreadsCallDrawsOnTheirPoolsAsItGoes() {
    Meter leader = new Meter(Limits.DEFAULT.withFuel(1_000_000).withAllocation(1000));
    Meter follower = new Crew(leader, () -> {}).follower();
    Meter first = new Meter(Limits.DEFAULT);
    Meter second = new Meter(Limits.DEFAULT);
    Meter inner = new Meter(Limits.DEFAULT);
    Loan.of(leader, first);
    Loan.of(follower, second);
    Loan.of(second, inner);
    first.allocate(600);
    first.charge(600_000);
    assertThatThrownBy(() -> inner.allocate(401)).isInstanceOf(AllocationLimitException.class);
    inner.allocate(400);
    assertThatThrownBy(() -> inner.charge(400_001)).isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void aCallBackIntoAThreadIsPaidOnceAndLeavesThePoolToTheOthers() {
    Meter leader = new Meter(Limits.DEFAULT.withFuel(1_000_000).withAllocation(1000));
    Crew crew = new Crew(leader, () -> {});
    Meter follower = crew.follower();
    Meter library = new Meter(Limits.DEFAULT.withFuel(50_000).withAllocation(100));
    Loan out = Loan.of(leader, library);
    Loan.of(library, leader);
    follower.charge(600_000);
    follower.allocate(500);
    crew.retire(follower);
    leader.charge(20_000);
    leader.allocate(100);
    assertThat(leader.fuel()).isEqualTo(30_000);
    out.repay();
    assertThat(library.fuel()).isEqualTo(30_000);
    assertThat(leader.fuel()).isEqualTo(380_000);
    leader.allocate(400);
    assertThatThrownBy(() -> leader.allocate(1)).isInstanceOf(AllocationLimitException.class);
  }

  @Test
  void aCallerPaysForTheThreadsOfWhatItCalls() {
    Meter caller = new Meter(Limits.DEFAULT.withFuel(100_000).withAllocation(1000));
    Meter leader = new Meter(Limits.DEFAULT.withFuel(1_000_000));
    Crew crew = new Crew(leader, () -> {});
    Loan loan = Loan.of(caller, leader);
    Meter follower = crew.follower();
    assertThat(follower.countsObjects()).isTrue();
    assertThat(follower.fuel()).isEqualTo(100_000);
    follower.charge(30_000);
    follower.allocate(700);
    assertThatThrownBy(() -> follower.allocate(301)).isInstanceOf(AllocationLimitException.class);
    crew.retire(follower);
    leader.charge(10_000);
    loan.repay();
    assertThat(caller.fuel()).isEqualTo(60_000);
    assertThat(leader.fuel()).isEqualTo(960_000);
    assertThatThrownBy(() -> caller.allocate(301)).isInstanceOf(AllocationLimitException.class);
    leader.allocate(1 << 30);
  }

  @Test
  void whatAThreadCallsHasTheGroupsDeadline() throws InterruptedException {
    Meter leader = new Meter(Limits.DEFAULT.withTimeout(Duration.ofMillis(1)));
    Meter follower = new Crew(leader, () -> {}).follower();
    leader.exit(leader.enter());
    Meter library = new Meter(Limits.DEFAULT);
    Loan loan = Loan.of(follower, library);
    Thread.sleep(30);
    assertThat(library.nanosLeft()).isNegative();
    assertThatThrownBy(library::poll).isInstanceOf(DeadlineExceededException.class);
    loan.repay();
    library.poll();
  }

  @Test
  void aGuestThatKeepsCallingAnotherStillPolls() {
    Meter caller = new Meter(Limits.DEFAULT.withFuel(1_000_000));
    Meter library = new Meter(Limits.DEFAULT);
    caller.charge(1);
    Thread.currentThread().interrupt();
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 3000; i++) {
                caller.charge(1);
                Loan.of(caller, library).repay();
              }
            })
        .isInstanceOf(GuestInterruptedException.class);
  }

  private static int unitsUntilInterrupted(Meter meter) {
    Thread.currentThread().interrupt();
    for (int units = 1; units < 100_000; units++) {
      try {
        meter.charge(1);
      } catch (GuestInterruptedException e) {
        return units;
      }
    }
    return -1;
  }
}

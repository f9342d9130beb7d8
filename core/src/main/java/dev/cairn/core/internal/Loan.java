package dev.cairn.core.internal;

import dev.cairn.core.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Puts the limits of a call in force in another instance while that one's code runs for the call.
 * The borrower gets the lesser of each limit, and what it uses is taken from both. Its own timeout
 * counts from the start of the host's call, so that calling it again and again gains nothing.
 */
public final class Loan {
  private final Meter lender;
  private final Meter borrower;
  private final Meter root;
  private final @Nullable Loan previous;
  private boolean seized;

  private final long lenderFuel;
  private final long lenderSlice;
  private final long lenderAllocation;

  // The borrower's own state.
  private final Meter ownRoot;
  private final boolean fueled;
  private final boolean interruptible;
  private final boolean countsObjects;
  private final boolean clockRuns;
  private final long fuel;
  private final long allocationLeft;
  private final long maxObjectBytes;
  private final long startedAt;
  private final long allowedNanos;
  private final int depthLeft;
  private final @Nullable LiveObjects liveObjects;

  private Loan(Meter lender, Meter borrower) {
    this.lender = lender;
    this.borrower = borrower;
    this.root = lender.root;
    this.previous = root.newestLoan;
    this.lenderFuel = lender.fuel();
    this.lenderSlice = lender.slice;
    this.lenderAllocation = lender.allocationLeft;
    this.ownRoot = borrower.root;
    this.fueled = borrower.fueled;
    this.interruptible = borrower.interruptible;
    this.countsObjects = borrower.countsObjects;
    this.clockRuns = borrower.clockRuns;
    this.fuel = borrower.fuel();
    this.allocationLeft = borrower.allocationLeft;
    this.maxObjectBytes = borrower.maxObjectBytes;
    this.startedAt = borrower.startedAt;
    this.allowedNanos = borrower.allowedNanos;
    this.depthLeft = borrower.depthLeft;
    this.liveObjects = borrower.liveObjects;
  }

  /**
   * Begins a call from the running code of {@code lender} to that of {@code borrower}.
   *
   * @throws IllegalStateException if the borrower is running on another thread
   */
  public static Loan of(Meter lender, Meter borrower) {
    Loan loan = new Loan(lender, borrower);
    loan.seized = borrower.seize();
    // If the stack overflows before this is repaid, an outer loan or the call's end repays it.
    loan.root.newestLoan = loan;
    loan.root.guarded = true;
    loan.lend();
    return loan;
  }

  /** Begins a call from code that is not known, which has no limits to lend. */
  public static Loan alone(Meter borrower) {
    return of(new Meter(Limits.DEFAULT), borrower);
  }

  private void lend() {
    borrower.root = root;
    borrower.interruptible |= lender.interruptible;
    borrower.countsObjects |= lender.countsObjects;
    borrower.depthLeft = Math.min(depthLeft, lender.depthLeft);
    borrower.allocationLeft = Math.min(allocationLeft, lenderAllocation);
    if (lender.maxObjectBytes < maxObjectBytes) {
      borrower.maxObjectBytes = lender.maxObjectBytes;
      borrower.liveObjects = lender.liveObjects;
    }
    if (lender.fueled) {
      borrower.fueled = true;
      borrower.setFuel(Math.min(fuel, lenderFuel));
    }
    long allowed = Math.min(lender.allowedNanos, borrower.timeoutNanos);
    if (allowed != Meter.UNLIMITED) {
      if (!root.clockRuns) {
        root.startedAt = System.nanoTime();
        root.clockRuns = true;
      }
      borrower.startedAt = root.startedAt;
      borrower.allowedNanos = allowed;
      borrower.clockRuns = true;
    }
    borrower.watch();
    borrower.leadCrew();
  }

  /** Ends the call, however it ended. */
  public void repay() {
    repayDownTo(previous, root);
  }

  static void repayDownTo(@Nullable Loan kept, Meter root) {
    for (Loan loan = root.newestLoan; loan != kept && loan != null; loan = root.newestLoan) {
      loan.undo();
      root.newestLoan = loan.previous;
    }
  }

  private void undo() {
    if (borrower.fueled) {
      // A host function may have added fuel, which stays with the borrower.
      long used = Math.min(fuel, lenderFuel) - borrower.fuel();
      if (lender.fueled && lender.crew != null) {
        // Other threads have drawn on the pool meanwhile, so the lender owes it what was used.
        lender.slice = lenderSlice - Math.max(0, used);
      } else if (lender.fueled) {
        lender.setFuel(lenderFuel - Math.max(0, used));
      }
      borrower.setFuel(fueled ? fuel - used : Meter.UNLIMITED);
    }
    long allocated = Math.min(allocationLeft, lenderAllocation) - borrower.allocationLeft;
    lender.allocationLeft = less(lenderAllocation, allocated);
    borrower.allocationLeft = less(allocationLeft, allocated);
    borrower.root = ownRoot;
    borrower.fueled = fueled;
    borrower.interruptible = interruptible;
    borrower.countsObjects = countsObjects;
    borrower.maxObjectBytes = maxObjectBytes;
    borrower.liveObjects = liveObjects;
    borrower.depthLeft = depthLeft;
    borrower.allowedNanos = allowedNanos;
    if (borrower != root) {
      borrower.startedAt = startedAt;
      borrower.clockRuns = clockRuns;
    }
    if (seized) {
      borrower.runner = null;
    }
  }

  private static long less(long limit, long used) {
    return limit == Meter.UNLIMITED ? limit : limit - used;
  }
}

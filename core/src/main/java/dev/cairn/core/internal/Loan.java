package dev.cairn.core.internal;

import dev.cairn.core.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Puts the limits of a call in force in another instance while that one's code runs for the call.
 * The borrower gets the lesser of each limit, and what it uses is taken from both. Its own timeout
 * counts from the start of the host's call, so that calling it again and again gains nothing.
 *
 * <p>Other threads go on drawing on a lender's pools, so the borrower draws on those too, as it
 * goes. See {@link Crews}.
 */
public final class Loan {
  private final Meter lender;
  private final Meter borrower;
  private final Meter root;
  private final @Nullable Loan previous;
  private boolean seized;
  private boolean lent;

  private long lenderFuel;
  private long lenderAllocation;

  // What holds the borrower's threads to the lender's limits.
  private Pool.@Nullable Cap fuelCap;
  private Pool.@Nullable Cap allocationCap;

  // The borrower's own state.
  private Meter ownRoot;
  private boolean fueled;
  private boolean interruptible;
  private boolean countsObjects;
  private boolean clockRuns;
  private long fuel;
  private long allocationLeft;
  private long maxObjectBytes;
  private long startedAt;
  private long allowedNanos;
  private int depthLeft;
  private @Nullable LiveObjects liveObjects;
  private @Nullable Crews crews;

  private Loan(Meter lender, Meter borrower) {
    this.lender = lender;
    this.borrower = borrower;
    this.root = lender.root;
    this.previous = root.newestLoan;
    this.ownRoot = borrower;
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
    loan.remember();
    loan.lend();
    return loan;
  }

  /** Begins a call from code that is not known, which has no limits to lend. */
  public static Loan alone(Meter borrower) {
    return of(new Meter(Limits.DEFAULT), borrower);
  }

  /** Only once the borrower is seized. Before, it may be under another thread's loan. */
  private void remember() {
    lender.settle();
    borrower.settle();
    lenderFuel = lender.ownFuel();
    lenderAllocation = lender.allocationLeft;
    ownRoot = borrower.root;
    fueled = borrower.fueled;
    interruptible = borrower.interruptible;
    countsObjects = borrower.countsObjects;
    clockRuns = borrower.clockRuns;
    fuel = borrower.ownFuel();
    allocationLeft = borrower.allocationLeft;
    maxObjectBytes = borrower.maxObjectBytes;
    startedAt = borrower.startedAt;
    allowedNanos = borrower.allowedNanos;
    depthLeft = borrower.depthLeft;
    liveObjects = borrower.liveObjects;
    crews = borrower.crews;
    lent = true;
  }

  private void lend() {
    borrower.crews = Crews.union(lender.crews, crews);
    borrower.root = root;
    borrower.interruptible |= lender.interruptible;
    borrower.countsObjects |= lender.countsObjects;
    borrower.depthLeft = Math.min(depthLeft, lender.depthLeft);
    borrower.allocationLeft = Math.min(allocationLeft, lenderAllocation);
    if (lender.maxObjectBytes < maxObjectBytes) {
      borrower.maxObjectBytes = lender.maxObjectBytes;
      borrower.liveObjects = lender.liveObjects;
    }
    if (lender.fueled || fueled) {
      borrower.setOwnFuel(Math.min(fuel, lenderFuel));
      borrower.fueled = true;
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
    Crew crew = borrower.crew;
    if (crew != null && crew.leader == borrower && !Crews.has(lender.crews, crew)) {
      lead(crew);
    }
  }

  /** Puts the call's limits in force for the borrower's threads too. */
  private void lead(Crew crew) {
    if (!Crews.has(root.entered, crew)) {
      root.entered = new Crews(crew, borrower, root.entered);
    }
    if (lender.fueled) {
      fuelCap = crew.fuel.cap(lender.fuel());
    }
    if (lenderAllocation != Meter.UNLIMITED) {
      long pooled = lender.crews == null ? Meter.UNLIMITED : lender.crews.allocation();
      allocationCap = crew.allocation.cap(Math.min(lenderAllocation, pooled));
    }
    crew.followLeader();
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
    if (lent) {
      if (borrower.fueled) {
        repayFuel();
      }
      repayAllocation();
      restore();
    }
    if (seized) {
      borrower.runner = null;
    }
  }

  private void repayFuel() {
    borrower.settle();
    // A host function may have added fuel, which stays with the borrower.
    long used = Math.min(fuel, lenderFuel) - borrower.ownFuel();
    long byThreads = fuelCap == null ? 0 : Math.max(0, fuelCap.lift() - Math.max(0, used));
    fuelCap = null;
    if (lender.fueled) {
      lender.setOwnFuel(Math.max(0, lenderFuel - Math.max(0, used) - byThreads));
      if (lender.crews != null && byThreads > 0) {
        lender.crews.drawFuel(-byThreads, 0);
      }
    }
    boolean endless = !fueled || -used > Meter.UNLIMITED - fuel;
    borrower.setOwnFuel(endless ? Meter.UNLIMITED : fuel - used);
  }

  private void repayAllocation() {
    long allocated = Math.min(allocationLeft, lenderAllocation) - borrower.allocationLeft;
    long byThreads = allocationCap == null ? 0 : Math.max(0, allocationCap.lift() - allocated);
    allocationCap = null;
    if (lender.crews != null && byThreads > 0) {
      lender.crews.allocated(byThreads);
    }
    lender.allocationLeft = less(lenderAllocation, allocated + byThreads);
    borrower.allocationLeft = less(allocationLeft, allocated);
  }

  private void restore() {
    borrower.crews = crews;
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
  }

  private static long less(long limit, long used) {
    return limit == Meter.UNLIMITED ? limit : Math.max(0, limit - used);
  }
}

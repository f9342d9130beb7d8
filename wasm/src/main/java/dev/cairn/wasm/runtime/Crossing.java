package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.Loan;
import dev.cairn.core.internal.Meter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call from one instance's code to another's. Limits belong to the call from the host, so the
 * callee runs under the caller's as well as its own, in code that obeys both.
 */
final class Crossing extends Callable {
  /** Null if the caller is not known, and so has nothing to lend. */
  private final @Nullable Context caller;

  private final FuncRef target;

  Crossing(@Nullable Context caller, FuncRef target) {
    super(target.context, target.shape);
    this.caller = caller;
    this.target = target;
  }

  private Loan begin() {
    return begin(caller, context);
  }

  private static Loan begin(@Nullable Context from, Context to) {
    if (to.threads != null) {
      to.threads.beforeLinkedCall();
    }
    // The loan comes first: it refuses this thread while another runs the code that may change.
    Loan loan = from == null ? Loan.alone(to.meter) : Loan.of(from.meter, to.meter);
    try {
      if (from != null) {
        to.runAsStrictlyAs(from);
      }
      if (to.threads != null && to.meter.isStopped()) {
        to.meter.poll();
      }
    } catch (RuntimeException | Error failure) {
      loan.repay();
      throw failure;
    }
    return loan;
  }

  /**
   * Goes on with a chain of tail calls that leaves the instance in which it began. Each instance
   * that it passes keeps its limits in force until the chain comes back to an earlier one.
   */
  static Context finishTailCalls(Context first, Context pending) {
    List<Context> passed = new ArrayList<>(List.of(first));
    List<Loan> loans = new ArrayList<>();
    Context last = pending;
    int steps = 0;
    try {
      for (Callable next = last.pendingTail; next != null; next = last.pendingTail) {
        last.pendingTail = null;
        last = next.context;
        if (next instanceof Crossing crossing) {
          moveTo(last, passed, loans);
          next = crossing.target.inside();
        }
        if (++steps % STEPS_PER_POLL == 0) {
          last.poll();
        }
        next.callAsTail();
      }
      return last;
    } finally {
      if (!loans.isEmpty()) {
        loans.get(0).repay();
      }
    }
  }

  private static void moveTo(Context next, List<Context> passed, List<Loan> loans) {
    Meter meter = next.meter;
    for (int i = 0; i < passed.size(); i++) {
      if (passed.get(i).meter == meter) {
        // Going round must not escape a deadline that is in force only part of the time.
        passed.get(passed.size() - 1).poll();
        if (i < loans.size()) {
          loans.get(i).repay();
        }
        loans.subList(i, loans.size()).clear();
        passed.subList(i + 1, passed.size()).clear();
        next.runAsStrictlyAs(passed.get(i));
        return;
      }
    }
    loans.add(begin(passed.get(passed.size() - 1), next));
    passed.add(next);
  }

  @Override
  public long call0() {
    Loan loan = begin();
    try {
      return target.inside().call0();
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call1(long a) {
    Loan loan = begin();
    try {
      return target.inside().call1(a);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call2(long a, long b) {
    Loan loan = begin();
    try {
      return target.inside().call2(a, b);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call3(long a, long b, long c) {
    Loan loan = begin();
    try {
      return target.inside().call3(a, b, c);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call4(long a, long b, long c, long d) {
    Loan loan = begin();
    try {
      return target.inside().call4(a, b, c, d);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call5(long a, long b, long c, long d, long e) {
    Loan loan = begin();
    try {
      return target.inside().call5(a, b, c, d, e);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call6(long a, long b, long c, long d, long e, long f) {
    Loan loan = begin();
    try {
      return target.inside().call6(a, b, c, d, e, f);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call7(long a, long b, long c, long d, long e, long f, long g) {
    Loan loan = begin();
    try {
      return target.inside().call7(a, b, c, d, e, f, g);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call8(long a, long b, long c, long d, long e, long f, long g, long h) {
    Loan loan = begin();
    try {
      return target.inside().call8(a, b, c, d, e, f, g, h);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call9(long a, long b, long c, long d, long e, long f, long g, long h, long i) {
    Loan loan = begin();
    try {
      return target.inside().call9(a, b, c, d, e, f, g, h, i);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call10(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j) {
    Loan loan = begin();
    try {
      return target.inside().call10(a, b, c, d, e, f, g, h, i, j);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call11(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j, long k) {
    Loan loan = begin();
    try {
      return target.inside().call11(a, b, c, d, e, f, g, h, i, j, k);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long call12(
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l) {
    Loan loan = begin();
    try {
      return target.inside().call12(a, b, c, d, e, f, g, h, i, j, k, l);
    } finally {
      loan.repay();
    }
  }

  @Override
  public long callMixed(
      @Nullable Object p,
      @Nullable Object q,
      @Nullable Object r,
      @Nullable Object s,
      long a,
      long b,
      long c,
      long d) {
    Loan loan = begin();
    try {
      return target.inside().callMixed(p, q, r, s, a, b, c, d);
    } finally {
      loan.repay();
    }
  }

  @Override
  public @Nullable Object callMixedRef(
      @Nullable Object p,
      @Nullable Object q,
      @Nullable Object r,
      @Nullable Object s,
      long a,
      long b,
      long c,
      long d) {
    Loan loan = begin();
    try {
      return target.inside().callMixedRef(p, q, r, s, a, b, c, d);
    } finally {
      loan.repay();
    }
  }

  @Override
  public void callScratch() {
    Loan loan = begin();
    try {
      target.inside().callScratch();
    } finally {
      loan.repay();
    }
  }
}

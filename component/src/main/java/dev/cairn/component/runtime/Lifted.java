package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.DataLayout;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code canon lift}. Generated code takes the same steps as {@link #call}, with its own lowering
 * and lifting between them.
 */
public final class Lifted extends Func {
  public final FuncType type;
  public final Abi abi;

  /** The core arguments. */
  public final long[] flat;

  private final CoreFunction callee;
  private final @Nullable CoreFunction postReturn;
  private final long[] results;

  /** The layout of a result that is in memory. */
  private final @Nullable DataLayout spilled;

  Lifted(FuncType type, Abi abi, CoreFunction callee, @Nullable CoreFunction postReturn) {
    this.type = type;
    this.abi = abi;
    this.callee = callee;
    this.postReturn = postReturn;
    DataType result = type.result();
    flat = new long[type.spillsParams() ? 1 : type.params().layout().flatCount()];
    results = new long[result == null ? 0 : 1];
    spilled = result != null && type.spillsResult() ? result.layout() : null;
  }

  @Override
  public @Nullable Object call(@Nullable Object[] arguments) {
    Frame frame = begin();
    Object result = null;
    try {
      boolean spills = type.spillsParams();
      Arrays.fill(flat, 0);
      new Lowerer(abi)
          .lower(
              type.params(), Arrays.asList(arguments), spills ? null : flat, spills ? spill() : 0);
      long place = invoke(frame);
      DataType resultType = type.result();
      if (resultType != null) {
        result = new Lifter(abi).lift(resultType, spilled == null ? results : null, place);
      }
      finish(frame);
    } catch (RuntimeException | Error failure) {
      throw frame.fail(failure);
    }
    frame.leave();
    return result;
  }

  @Override
  protected Glue lower(FuncType callersType, Store store) {
    return new Glue() {
      @Override
      public long run(Abi caller, long[] arguments, @Nullable Object target) {
        if (caller.instance == abi.instance) {
          throw Store.trap("cannot enter component instance from itself");
        }
        Frame frame = abi.store.enter(abi.instance, caller.instance);
        try {
          takeArguments(caller, callersType.params(), arguments);
          long place = invoke(frame);
          DataType wanted = callersType.result();
          if (wanted != null) {
            boolean isFlat = spilled == null;
            new Transfer(abi, caller)
                .copy(
                    requireNonNull(type.result()),
                    isFlat ? results : null,
                    place,
                    wanted,
                    isFlat ? caller.single : null,
                    isFlat ? 0 : resultAddress(caller, wanted, arguments));
          }
          finish(frame);
        } catch (RuntimeException | Error failure) {
          throw frame.fail(failure);
        }
        frame.leave();
        return caller.single[0];
      }
    };
  }

  private void takeArguments(Abi caller, DataType params, long[] arguments) {
    Transfer transfer = new Transfer(caller, abi);
    if (type.spillsParams()) {
      long address =
          caller.region(arguments[0], params.layout().size(), params.layout().alignment());
      transfer.copy(params, null, address, type.params(), null, spill());
    } else {
      transfer.copy(params, arguments, 0, type.params(), flat, 0);
    }
  }

  /** Begins a call from the host. */
  public Frame begin() {
    return abi.store.enter(abi.instance, null);
  }

  /** Allocates room for arguments that are too many to be flat, and returns its address. */
  public long spill() {
    DataLayout layout = type.params().layout();
    long address = abi.allocate(layout.alignment(), layout.size());
    flat[0] = address;
    return address;
  }

  /** Calls the core function. Returns the address of the result, or 0 if that is flat. */
  public long invoke(Frame frame) {
    long result = callee.call(flat);
    frame.coreResult = result;
    abi.store.beginLifting();
    if (spilled != null) {
      return abi.region(result, spilled.size(), spilled.alignment());
    }
    if (results.length > 0) {
      results[0] = result;
    }
    return 0;
  }

  /** Where a flat result is. */
  public long[] results() {
    return results;
  }

  /** Lets the guest free the result, which has been lifted. */
  public void finish(Frame frame) {
    if (frame.borrows > 0) {
      throw Store.trap("borrow handles still remain at the end of the call");
    }
    if (postReturn != null) {
      if (results.length > 0) {
        results[0] = frame.coreResult;
      }
      abi.instance.mayLeave = false;
      postReturn.call(results);
      abi.instance.mayLeave = true;
    }
  }
}

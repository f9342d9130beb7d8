package dev.cairn.emscripten.host;

import dev.cairn.wasm.Caller;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@code invoke_*} imports. A build without WebAssembly's own exceptions makes each call that
 * may throw or {@code longjmp} through one, which notes the unwinding in a flag and returns.
 */
public final class Unwinding {
  public static final String PREFIX = "invoke_";

  /** It never reaches the host, so it needs no trace. */
  private static final class Unwind extends RuntimeException {
    Unwind() {
      super(null, null, false, false);
    }
  }

  private static final long[] NO_ARGUMENTS = {};

  private final Guest guest;
  private int invokes;

  public Unwinding(Guest guest) {
    this.guest = guest;
  }

  /** Whether an import of this name and signature is an invoke. */
  public static boolean provides(String name, String signature) {
    return name.startsWith(PREFIX) && signature.startsWith("i", 1) && !signature.contains("?");
  }

  public HostFunction invoke(String signature) {
    return HostFunction.numeric(Signatures.parse(signature), new Invoke(signature));
  }

  /** Whether an invoke is on the stack. Without one, nothing in the guest can stop an unwinding. */
  boolean canLand() {
    return invokes > 0;
  }

  static RuntimeException unwind() {
    return new Unwind();
  }

  private final class Invoke implements HostFunction.NumericBody {
    /** The callee's signature, or its legalised form. */
    private final String declared;

    private @Nullable FunctionType lastType;
    private String actual = "";
    private boolean legalised;
    private long[] arguments = NO_ARGUMENTS;

    /** The module's own {@code dynCall}: some builds have no other way to set a high half. */
    private @Nullable WasmFunction legaliser;

    Invoke(String signature) {
      declared = signature.charAt(0) + signature.substring(2);
    }

    @Override
    public long call(Caller caller, long[] a) {
      WasmFunction target = guest.function(a[0] & 0xffffffffL);
      if (!target.type().equals(lastType)) {
        adaptTo(target.type());
      }
      boolean splitsResult = legalised && actual.charAt(0) == 'j';
      if (splitsResult && legaliser != null) {
        return guarded(legaliser, a, false, guest.call(Helper.STACK_SAVE, NO_ARGUMENTS));
      }
      long stack = guest.call(Helper.STACK_SAVE, NO_ARGUMENTS);
      if (legalised) {
        Signatures.join(actual, a, 1, arguments);
      } else {
        System.arraycopy(a, 1, arguments, 0, arguments.length);
      }
      return guarded(target, arguments, splitsResult, stack);
    }

    private long guarded(WasmFunction target, long[] values, boolean splitsResult, long stack) {
      invokes++;
      try {
        long result = target.callRaw(values);
        if (splitsResult) {
          guest.setTempRet0((int) (result >> 32));
        }
        return result;
      } catch (Unwind unwind) {
        guest.call(Helper.STACK_RESTORE, stack);
        guest.call(Helper.SET_THREW, 1, 0);
        return 0;
      } finally {
        invokes--;
      }
    }

    private void adaptTo(FunctionType type) {
      String signature = Signatures.of(type);
      if (!signature.equals(declared) && !Signatures.legalised(signature).equals(declared)) {
        throw new Trap(Trap.Kind.INDIRECT_CALL_TYPE_MISMATCH, "in " + PREFIX + declared);
      }
      lastType = type;
      actual = signature;
      legalised = !signature.equals(declared);
      arguments = new long[signature.length() - 1];
      WasmFunction own = guest.instance().findFunction("dynCall_" + signature).orElse(null);
      String expected = declared.charAt(0) + "i" + declared.substring(1);
      legaliser = own != null && Signatures.of(own.type()).equals(expected) ? own : null;
    }
  }
}

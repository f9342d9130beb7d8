package dev.cairn.emscripten.host;

import dev.cairn.core.internal.Jump;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code invoke_*} imports. A build without WebAssembly's own exceptions makes each call that
 * may throw or {@code longjmp} through one, which notes the unwinding in a flag and returns.
 */
public final class Unwinding {
  public static final String PREFIX = "invoke_";

  private static final class Unwind extends Jump {}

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

  public HostFunction invoke(String name, String signature) {
    return HostFunction.numeric(Signatures.parse(signature), new Invoke(name, signature));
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

    /** The name of the module's own function that makes such a call. */
    private final String dynCallName;

    /** That function, where the callee cannot be called without it. */
    private @Nullable WasmFunction dynCall;

    Invoke(String name, String signature) {
      declared = signature.charAt(0) + signature.substring(2);
      dynCallName = "dynCall_" + name.substring(PREFIX.length());
    }

    @Override
    public long call(Caller caller, long[] a) {
      WasmFunction target = guest.function(a[0] & 0xffffffffL);
      if (!target.type().equals(lastType)) {
        adaptTo(target.type());
      }
      long stack = guest.call(Helper.STACK_SAVE, NO_ARGUMENTS);
      if (dynCall != null) {
        return guarded(dynCall, a, false, stack);
      }
      boolean splitsResult = legalised && actual.charAt(0) == 'j';
      if (legalised) {
        Signatures.join(actual, a, 1, arguments);
      } else {
        System.arraycopy(a, 1, arguments, 0, Math.min(arguments.length, a.length - 1));
      }
      boolean hasResult = actual.charAt(0) != 'v';
      long result = guarded(target, arguments, splitsResult, stack);
      return hasResult ? result : 0;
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

    /**
     * JavaScript drops an extra argument or result, and adds a missing one. Programs rely on it.
     */
    private boolean isCompatible(String signature) {
      char result = signature.charAt(0);
      int shared = Math.min(signature.length(), declared.length());
      return !signature.contains("?")
          && !signature.substring(shared).contains("j")
          && (result == declared.charAt(0) || result == 'v' || declared.charAt(0) == 'v')
          && signature.regionMatches(1, declared, 1, shared - 1);
    }

    private void adaptTo(FunctionType type) {
      String signature = Signatures.of(type);
      boolean halved =
          !signature.equals(declared) && Signatures.legalised(signature).equals(declared);
      boolean fits = halved || isCompatible(signature);
      // Some builds have no other way to set a high half. With emulated casts of function pointers,
      // every function in the table has one wide type.
      dynCall = !fits || (halved && signature.charAt(0) == 'j') ? findDynCall(signature) : null;
      if (!fits && dynCall == null) {
        throw new Trap(Trap.Kind.INDIRECT_CALL_TYPE_MISMATCH, PREFIX + declared + " calls " + type);
      }
      lastType = type;
      actual = signature;
      legalised = halved;
      arguments = new long[signature.length() - 1];
    }

    private @Nullable WasmFunction findDynCall(String signature) {
      String expected = declared.charAt(0) + "i" + declared.substring(1);
      for (String name : List.of("dynCall_" + signature, dynCallName)) {
        WasmFunction own = guest.instance().findFunction(name).orElse(null);
        if (own != null && Signatures.of(own.type()).equals(expected)) {
          return own;
        }
      }
      return null;
    }
  }
}

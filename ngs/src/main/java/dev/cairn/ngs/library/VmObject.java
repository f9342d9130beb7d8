package dev.cairn.ngs.library;

import dev.cairn.ngs.io.GuestFiles;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Trace;
import org.jspecify.annotations.Nullable;

/**
 * {@code VM}. The JVM's collector is not the guest's to steer or to watch, so the statistics count
 * this guest's own allocations and its requests to collect.
 */
final class VmObject extends Builtin {
  private final Builtins builtins;
  private int verbose;
  private boolean verboseStacktrace;
  private int gcTrigger = 2 << 20;
  private int gcCount;
  private long allocatedAtCollection;

  VmObject(Builtins builtins) {
    super(builtins.realm, "VM");
    this.builtins = builtins;
  }

  @Override
  protected @Nullable Object get(String property) {
    return switch (property) {
      case "version" -> JsString.constant("0.2.5");
      case "versionMajor" -> 0;
      case "versionMinor" -> 2;
      case "versionPatch" -> 5;
      case "dispatchMethod" -> JsString.constant("jvm");
      case "fdCount" -> GuestFiles.MAX_OPEN - builtins.files().openCount();
      case "gcCount" -> gcCount;
      case "gcTrigger" -> gcTrigger;
      case "heapAllocated" -> clamped(realm.allocated() - allocatedAtCollection);
      case "heapFree" -> clamped(allocatedAtCollection);
      case "heapSize" -> clamped(realm.allocated());
      case "numConstants" -> realm.constantCount;
      case "numGlobals" -> realm.globalCount();
      case "stackSize" -> realm.maxDepth();
      case "stacktraceOnError" -> realm.traceErrors;
      case "verbose" -> verbose;
      case "verboseStacktrace" -> verboseStacktrace;
      case "warnUndef" -> realm.warnUndefined ? 1 : 0;
      default -> null;
    };
  }

  private static int clamped(long bytes) {
    return (int) Math.min(bytes, Integer.MAX_VALUE);
  }

  @Override
  protected boolean set(String property, Object value) {
    switch (property) {
      case "gcTrigger" -> gcTrigger = expect(Integer.class, property, value);
      case "verbose" -> verbose = expect(Integer.class, property, value);
      case "warnUndef" -> realm.warnUndefined = expect(Integer.class, property, value) != 0;
      case "stacktraceOnError" -> realm.traceErrors = expect(Boolean.class, property, value);
      case "verboseStacktrace" -> verboseStacktrace = expect(Boolean.class, property, value);
      default -> {
        return super.set(property, value);
      }
    }
    return true;
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    switch (call.name) {
      case "garbageCollect" -> {
        call.expect(0);
        gcCount++;
        allocatedAtCollection = realm.allocated();
      }
      case "stackTrace" -> Trace.print(realm, call.expect(0, 1).integerOr(0, -1));
      default -> {
        return super.invoke(call);
      }
    }
    return Special.UNDEFINED;
  }
}

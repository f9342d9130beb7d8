package dev.cairn.emscripten.host;

import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.GuestText;
import dev.cairn.wasi.internal.CallerBudget;
import dev.cairn.wasi.internal.Preview1;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.ExternalKind;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Table;
import dev.cairn.wasm.Tag;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmFunction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The main instance, as its imports use it: its memory, table, helper exports and limits. */
public final class Guest {
  /** Bulk work is done in pieces of this size, between checks of the limits. */
  public static final int CHUNK_BYTES = 1 << 16;

  public static final String CPP_TAG = "__cpp_exception";
  public static final String LONGJMP_TAG = "__c_longjmp";

  /** For a main module that imports its tags. A tag has no state, so all instances share these. */
  public static final Map<String, Tag> TAGS =
      Map.of(CPP_TAG, Tag.create(ValueType.I32), LONGJMP_TAG, Tag.create(ValueType.I32));

  private static final int LONGEST_MESSAGE = 4096;
  private static final long LONGEST_NAP_NANOS = 50_000_000;
  private static final int AGE = 2;

  /** Has the descriptors, the clocks and the grants. */
  public final Preview1 wasi;

  public final Build build;

  private final @Nullable WasmFunction[] helpers = new WasmFunction[Helper.values().length];
  private long helpersSought;
  private @Nullable Instance instance;
  private @Nullable Memory memory;
  private @Nullable Table table;
  private @Nullable Caller caller;

  /** The high half of a legalised result, in builds that leave it to the host. */
  private int tempRet0;

  private final boolean hostKeepsTempRet;

  public Guest(Preview1 wasi, Build build) {
    this.wasi = wasi;
    this.build = build;
    hostKeepsTempRet =
        build.signatures().containsKey("setTempRet0")
            || build.signatures().containsKey("getTempRet0");
  }

  public void attach(Instance attached) {
    instance = attached;
  }

  void calledBy(Caller current) {
    caller = current;
  }

  public Instance instance() {
    return Objects.requireNonNull(instance);
  }

  /** The caller of the import that is running. */
  public Caller caller() {
    return Objects.requireNonNull(caller);
  }

  public Memory memory() {
    if (memory == null) {
      memory = instance().memory();
    }
    return memory;
  }

  public Table table() {
    if (table == null) {
      String tableName = build.table();
      if (tableName == null) {
        throw new Abort("the module needs its function table here, but does not export it");
      }
      table = instance().table(tableName);
    }
    return table;
  }

  /** Does several calls as one call from the host, so that one timeout covers them all. */
  public <T extends @Nullable Object> T enter(Supplier<T> work) {
    List<T> result = new ArrayList<>(1);
    HostFunction.NumericBody body =
        new HostFunction.NumericBody() {
          @Override
          public long call(Caller current, long[] arguments) {
            caller = current;
            result.add(work.get());
            return 0;
          }
        };
    instance().wrap(HostFunction.numeric(Signatures.parse("v"), body)).callRaw();
    return result.get(0);
  }

  public @Nullable WasmFunction find(Helper helper) {
    int index = helper.ordinal();
    if ((helpersSought >>> index & 1) == 0) {
      helpers[index] = helper.in(instance());
      helpersSought |= 1L << index;
    }
    return helpers[index];
  }

  public boolean has(Helper helper) {
    return find(helper) != null;
  }

  /** Calls a helper. Its result, if it is an i32, is unsigned. */
  public long call(Helper helper, long... arguments) {
    WasmFunction function = find(helper);
    if (function == null) {
      throw new Abort("the module needs " + helper.exportName() + " here, but does not export it");
    }
    return function.callRaw(arguments) & 0xffffffffL;
  }

  public void callIfPresent(Helper helper, long... arguments) {
    if (has(helper)) {
      call(helper, arguments);
    }
  }

  /** The function that a C pointer stands for. */
  public WasmFunction function(long pointer) {
    if (table().get(pointer) instanceof WasmFunction function) {
      return function;
    }
    throw new Trap(Trap.Kind.UNINITIALIZED_ELEMENT, "index " + pointer);
  }

  /** Calls through a C pointer. As in JavaScript, a function may take fewer arguments. */
  public long callPointer(long pointer, long... arguments) {
    WasmFunction function = function(pointer);
    String signature = Signatures.of(function.type());
    // With emulated casts, a function takes many i64s and picks the bits that it needs.
    boolean emulated = signature.replace("j", "").isEmpty();
    if (signature.contains("?") || (signature.length() - 1 > arguments.length && !emulated)) {
      throw new Trap(Trap.Kind.INDIRECT_CALL_TYPE_MISMATCH, "index " + pointer);
    }
    return function.callRaw(Arrays.copyOf(arguments, signature.length() - 1));
  }

  public void setTempRet0(int value) {
    tempRet0 = value;
    if (!hostKeepsTempRet) {
      callIfPresent(Helper.SET_TEMP_RET, value);
    }
  }

  public long getTempRet0() {
    return !hostKeepsTempRet && has(Helper.GET_TEMP_RET) ? call(Helper.GET_TEMP_RET) : tempRet0;
  }

  public void setErrno(int code) {
    if (has(Helper.ERRNO)) {
      memory().writeInt(call(Helper.ERRNO), code);
    }
  }

  public long malloc(long size) {
    long address = size >>> 32 == 0 ? call(Helper.MALLOC, size) : 0;
    if (address == 0) {
      throw new MemoryLimitException("the guest could not allocate " + size + " bytes");
    }
    return address;
  }

  public long readPointer(long address) {
    return Integer.toUnsignedLong(memory().readInt(address));
  }

  public void writeInt(long address, long value) {
    memory().writeInt(address, (int) value);
  }

  /** The length of a C string, or {@code most} if it is longer. */
  public int stringLength(long address, int most) {
    int length = 0;
    while (length < most && memory().readByte(address + length) != 0) {
      if (++length % CHUNK_BYTES == 0) {
        charge(CHUNK_BYTES);
      }
    }
    charge(length % CHUNK_BYTES);
    return length;
  }

  /** A name or a message, cut at a length that no real one has. */
  public String text(long address) {
    return address == 0 ? "" : memory().readString(address, stringLength(address, LONGEST_MESSAGE));
  }

  public static byte[] terminated(String text) {
    return GuestText.encode(text + '\0');
  }

  /** Counts bytes that are about to be handled, and throws if a limit is reached. */
  public void charge(long bytes) {
    budget().charge(bytes);
  }

  public Budget budget() {
    return new CallerBudget(caller());
  }

  /** Waits for a while, or less: callers loop, so that a deadline can end a long wait. */
  public void nap(long nanos) {
    try {
      long allowed = Math.min(LONGEST_NAP_NANOS, Math.max(1, caller().nanosLeft()));
      wasi.settings().clock().sleep(Math.min(nanos, allowed));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GuestInterruptedException("the guest's thread was interrupted");
    }
    charge(0);
  }

  public void sleepUntil(long time) {
    for (long now = age(); now < time; now = age()) {
      nap(time - now);
    }
  }

  /** The nanoseconds since the instance was made. */
  public long age() {
    return now(AGE);
  }

  /** The time of one of the clocks that POSIX numbers 0 to 3. */
  public long now(int clock) {
    try {
      return wasi.now(clock);
    } catch (IOException e) {
      throw new IllegalArgumentException("no clock has the number " + clock, e);
    }
  }

  /** The value of a granted environment variable, or the empty string. */
  public String variable(String name) {
    for (String variable : wasi.settings().environment()) {
      if (variable.startsWith(name + "=")) {
        return variable.substring(name.length() + 1);
      }
    }
    return "";
  }

  /** One of the two tags of WebAssembly's own exceptions. */
  public Tag tag(String name) {
    for (Export export : instance().module().exports()) {
      if (export.kind() == ExternalKind.TAG && export.name().equals(name)) {
        return instance().tag(name);
      }
    }
    return Objects.requireNonNull(TAGS.get(name));
  }
}

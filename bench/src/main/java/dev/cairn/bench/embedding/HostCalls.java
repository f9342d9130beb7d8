package dev.cairn.bench.embedding;

import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.ByteArrayMemory;
import com.dylibso.chicory.runtime.ExportFunction;
import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.ValType;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A call into a guest and a call out to the host, each with two i32 arguments and a result. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class HostCalls {
  private static final int CALLS = 1000;

  private static final String GUEST =
      """
      (module
        (import "env" "add" (func $add (param i32 i32) (result i32)))
        (import "env" "sub" (func $sub (param i32 i32) (result i32)))
        (import "env" "xor" (func $xor (param i32 i32) (result i32)))
        (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))
        (func (export "others") (param i32 i32) (result i32) (call $xor (call $sub (local.get 0) (local.get 1)) (local.get 1)))
        (func (export "sum") (param $n i32) (param $sum i32) (result i32)
          (loop $next
            (local.set $sum (call $add (local.get $sum) (local.get $n)))
            (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
          (local.get $sum)))
      """;

  /** The guest's exports. */
  public interface Exports {
    int add(int a, int b);

    int others(int a, int b);

    int sum(int count, int start);
  }

  /**
   * With 1, only the measured function is ever called, so the JIT can inline all of the path. With
   * 3, others have been called too, as in a real service.
   */
  @Param({"1", "3"})
  public int functionsInUse;

  private int operand = 40;
  private Exports cairn;
  private ExportFunction chicoryAdd;
  private ExportFunction chicorySum;

  @Setup
  public void setUp() {
    byte[] binary = Wat.assemble(GUEST);
    Imports imports =
        Imports.builder()
            .function("env", "add", (Caller caller, int a, int b) -> a + b)
            .function("env", "sub", (Caller caller, int a, int b) -> a - b)
            .function("env", "xor", (Caller caller, int a, int b) -> a ^ b)
            .build();
    cairn = WasmModule.load(binary).instantiate(imports).exports(Exports.class);

    FunctionType type = FunctionType.of(List.of(ValType.I32, ValType.I32), List.of(ValType.I32));
    ImportValues hosts =
        ImportValues.builder()
            .addFunction(
                new HostFunction(
                    "env", "add", type, (instance, a) -> new long[] {(int) a[0] + (int) a[1]}))
            .addFunction(
                new HostFunction(
                    "env", "sub", type, (instance, a) -> new long[] {(int) a[0] - (int) a[1]}))
            .addFunction(
                new HostFunction(
                    "env", "xor", type, (instance, a) -> new long[] {(int) a[0] ^ (int) a[1]}))
            .build();
    var module = Parser.parse(binary);
    var chicory =
        com.dylibso.chicory.runtime.Instance.builder(module)
            .withImportValues(hosts)
            .withMachineFactory(MachineFactoryCompiler.compile(module))
            .withMemoryFactory(ByteArrayMemory::new)
            .build();
    chicoryAdd = chicory.export("add");
    chicorySum = chicory.export("sum");

    ExportFunction chicoryOthers = chicory.export("others");
    for (int i = 0; functionsInUse > 1 && i < 200_000; i++) {
      check(cairn.add(i, 1), chicoryAdd.apply(i, 1));
      check(cairn.others(i, 1), chicoryOthers.apply(i, 1));
      check(cairn.sum(1, i), chicorySum.apply(1, i));
    }
  }

  private static void check(int ours, long[] theirs) {
    if (ours != (int) theirs[0]) {
      throw new IllegalStateException(ours + " differs from " + theirs[0]);
    }
  }

  @Benchmark
  public int intoCairn() {
    return cairn.add(operand++, 2);
  }

  @Benchmark
  public int intoChicory() {
    return (int) chicoryAdd.apply(operand++, 2)[0];
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public int outOfCairn() {
    return cairn.sum(CALLS, operand++);
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public int outOfChicory() {
    return (int) chicorySum.apply(CALLS, operand++)[0];
  }
}

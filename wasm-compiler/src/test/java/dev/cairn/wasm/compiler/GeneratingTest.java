package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.jvm.Budget;
import dev.cairn.wasm.compiler.emit.FunctionClass;
import dev.cairn.wasm.compiler.emit.FunctionMethods;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.Layout;
import dev.cairn.wasm.text.Wat;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Generating code is work of the call that needs it, and of no other. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GeneratingTest {
  private final ModuleScope scope = scope();

  private static ModuleScope scope() {
    DecodedModule module =
        DecodedModule.decode(
            Wat.assemble("(func $huge " + "nop ".repeat(20_000) + ") (func $small)"));
    Layout layout = new Layout(module);
    CodeFacts facts = Validator.validate(module);
    CodeOptions options = CodeOptions.of(0);
    Budget budget = Budget.configured();
    return new ModuleScope(
        layout,
        facts,
        options,
        "t/",
        budget,
        new TieredCode(layout, facts, options, "t/", budget, null));
  }

  private Map<String, byte[]> compile(int function, String name) {
    return new FunctionClass(scope, name).add(new FunctionMethods(scope, function), true).build();
  }

  private static void under(Duration timeout, Runnable work) {
    Meter meter = new Meter(Limits.DEFAULT.withTimeout(timeout));
    int entry = meter.enter();
    try {
      work.run();
    } finally {
      meter.exit(entry);
    }
  }

  @Test
  void aDeadlineEndsTheWaitForALongFunctionWhichHoldsUpNoOtherAndIsNotLost() {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<Boolean> mayFinish = new CompletableFuture<>();
    AtomicInteger attempts = new AtomicInteger();
    FunctionLoader loader =
        new FunctionLoader(
            scope,
            (function, name) -> {
              if (function == 0) {
                attempts.incrementAndGet();
                started.complete(true);
                mayFinish.join();
              }
              return compile(function, name);
            });
    while (!started.isDone()) {
      assertThatThrownBy(() -> under(Duration.ofMillis(50), () -> loader.load("t/F0")))
          .isInstanceOf(DeadlineExceededException.class);
    }
    assertThat(loader.load("t/F1").getName()).isEqualTo("t.F1");
    mayFinish.complete(true);
    assertThat(loader.load("t/F0").getName()).isEqualTo("t.F0");
    assertThat(attempts).hasValue(1);
  }

  @Test
  void noFunctionIsGeneratedForACallThatIsOutOfTime() {
    FunctionLoader loader = new FunctionLoader(scope, this::compile);
    assertThatThrownBy(() -> under(Duration.ZERO, () -> loader.load("t/F1")))
        .isInstanceOf(DeadlineExceededException.class);
    assertThat(loader.has("t/F1")).isFalse();
  }

  @Test
  void aCrashOfTheCompilerIsAnInternalErrorThatNamesTheFunction() {
    FunctionLoader loader =
        new FunctionLoader(
            scope,
            (function, name) -> {
              throw new ArrayIndexOutOfBoundsException(7);
            });
    assertThatThrownBy(() -> loader.load("t/F1"))
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessageStartingWith("internal error: cannot compile function 1 (small)");
  }
}

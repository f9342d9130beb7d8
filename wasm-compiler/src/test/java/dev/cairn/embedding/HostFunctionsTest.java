package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static dev.cairn.wasm.ValueType.EXTERNREF;
import static dev.cairn.wasm.ValueType.I32;
import static dev.cairn.wasm.ValueType.I64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.InputException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Tag;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.V128;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmException;
import dev.cairn.wasm.WasmImport;
import java.io.IOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HostFunctionsTest {
  /** A guest whose export "f" passes everything on to the import env.f. */
  private static Instance relay(FunctionType type, Imports.Builder imports) {
    String signature = type.toString().substring("(func".length(), type.toString().length() - 1);
    String arguments =
        IntStream.range(0, type.parameters().size())
            .mapToObj(i -> "local.get " + i)
            .collect(Collectors.joining(" "));
    return instance(
        "(import \"env\" \"f\" (func"
            + signature
            + ")) (func (export \"f\")"
            + signature
            + " "
            + arguments
            + " call 0)",
        imports);
  }

  @Test
  void valuesOfRandomSignaturesCrossInBothDirections() {
    List<ValueType> types =
        List.of(I32, I64, ValueType.F32, ValueType.F64, ValueType.V128, EXTERNREF);
    Random random = new Random(1);
    for (int round = 0; round < 150; round++) {
      int kinds = round % 3 == 0 ? 4 : 6;
      List<ValueType> parameters =
          random
              .ints(random.nextInt(round % 2 == 0 ? 5 : 16), 0, kinds)
              .mapToObj(types::get)
              .toList();
      List<ValueType> results =
          random.ints(random.nextInt(5), 0, kinds).mapToObj(types::get).toList();
      List<Object> given = parameters.stream().map(type -> sample(type, random)).toList();
      List<Object> returned = results.stream().map(type -> sample(type, random)).toList();
      FunctionType type = FunctionType.of(parameters, results);
      List<Object> seen = new ArrayList<>();
      HostFunction host =
          HostFunction.dynamic(
              type,
              (caller, arguments) -> {
                seen.addAll(arguments);
                return returned;
              });
      Instance guest = relay(type, Imports.builder().function("env", "f", host));
      assertThat(guest.function("f").call(given.toArray())).as("%s", type).isEqualTo(returned);
      assertThat(seen).as("%s", type).isEqualTo(given);
    }
  }

  private static Object sample(ValueType type, Random random) {
    return switch (type.toString()) {
      case "i32" -> random.nextInt();
      case "i64" -> random.nextLong();
      case "f32" -> -random.nextFloat();
      case "f64" -> -random.nextDouble();
      case "v128" -> new V128(random.nextLong(), random.nextLong());
      default -> "text " + random.nextInt();
    };
  }

  @Test
  void aLambdaTakesItsTypeFromItsParameters() {
    List<Object> seen = new ArrayList<>();
    Instance instance =
        instance(
            """
            (func (export "six") (import "env" "six") (param i32 i32 i32 i32 i32 i32) (result i32))
            (func (export "wide") (import "env" "wide") (param i64 i64) (result i64))
            (func (export "real") (import "env" "real") (param f64) (result f64))
            (func (export "note") (import "env" "note") (param i32))
            (func (export "other") (import "env" "other") (param i64) (result f64))
            """,
            Imports.builder()
                .function(
                    "env",
                    "six",
                    (Caller caller, int a, int b, int c, int d, int e, int f) ->
                        a - b + c - d + e - f)
                .function("env", "wide", (Caller caller, long a, long b) -> a - b)
                .function("env", "real", (Caller caller, double a) -> Math.sqrt(a))
                .function("env", "note", (Caller caller, int a) -> seen.add(a))
                .function("env", "other", LongToDoubleFunction.class, value -> value / 2.0));
    assertThat(call(instance, "six", 1, 2, 4, 8, 16, 32)).isEqualTo(-21);
    assertThat(call(instance, "wide", 1L << 40, 1L)).isEqualTo((1L << 40) - 1);
    assertThat(call(instance, "real", 6.25)).isEqualTo(2.5);
    assertThat(call(instance, "other", 5L)).isEqualTo(2.5);
    assertThat(instance.function("note").call(-7)).isEmpty();
    assertThat(seen).containsExactly(-7);
  }

  @Test
  void aLambdaThatOnlyThrowsServesAnImportWithoutResults() {
    Instance instance =
        instance(
            "(func (export \"abort\") (import \"env\" \"abort\") (param i32))",
            Imports.builder()
                .function(
                    "env",
                    "abort",
                    (Caller caller, int code) -> {
                      throw new IllegalStateException("aborted " + code);
                    }));
    assertThatThrownBy(() -> instance.function("abort").call(3)).hasMessage("aborted 3");
  }

  record Split(String head, int rest) {}

  static class Annotated {
    @WasmImport("is_negative")
    boolean isNegative(float value) {
      return value < 0;
    }

    @WasmImport
    static Split split(Caller caller, String text) {
      return new Split(text.substring(0, 1), text.length() - 1);
    }

    @WasmImport
    void fail() throws IOException {
      throw new IOException("disk");
    }
  }

  @Test
  void anAnnotatedObjectGivesItsMarkedMethods() {
    Instance instance =
        instance(
            """
            (func (export "negative") (import "env" "is_negative") (param f32) (result i32))
            (func (export "split") (import "env" "split") (param externref) (result externref i32))
            (func (export "fail") (import "env" "fail"))
            """,
            Imports.builder().functions("env", new Annotated() {}));
    assertThat(call(instance, "negative", -1f)).isEqualTo(1);
    assertThat(instance.function("split").call("abc")).containsExactly("a", 2);
    assertThatThrownBy(() -> call(instance, "split", 5)).isInstanceOf(Trap.class);
    assertThatThrownBy(() -> instance.function("fail").call())
        .isInstanceOf(UndeclaredThrowableException.class)
        .hasCauseInstanceOf(IOException.class);
  }

  @Test
  void argumentsSurviveACallBackIntoTheGuest() {
    FunctionType type = FunctionType.of(List.of(I32), List.of(I32));
    HostFunction factorial =
        HostFunction.numeric(
            type,
            (caller, n) ->
                n[0] == 0 ? 1 : caller.instance().function("f").callRaw(n[0] - 1) * n[0]);
    assertThat(call(relay(type, Imports.builder().function("env", "f", factorial)), "f", 5))
        .isEqualTo(120);
  }

  private static final String CATCHING =
      """
      (import "env" "f" (func $f))
      (import "env" "tag" (tag $tag (param i32)))
      (func (export "any") (block $caught (try_table (catch_all $caught) (call $f))))
      (func (export "payload") (result i32)
        (block $caught (result i32) (try_table (catch $tag $caught) (call $f)) (i32.const 0)))
      (func (export "pass") (call $f))
      (func (export "throw") (throw $tag (i32.const 9)))
      """;

  private static Instance throwing(Tag tag, RuntimeException thrown) {
    HostFunction host =
        HostFunction.numeric(
            FunctionType.of(List.of(), List.of()),
            (caller, arguments) -> {
              throw thrown;
            });
    return instance(CATCHING, Imports.builder().function("env", "f", host).tag("env", "tag", tag));
  }

  @Test
  void aHostExceptionPassesUnchangedEvenIfItLooksLikeATrap() {
    for (RuntimeException thrown :
        List.of(
            new IllegalStateException(),
            new NullPointerException(),
            new ArithmeticException(),
            new ArrayIndexOutOfBoundsException())) {
      assertThatThrownBy(() -> throwing(Tag.create(I32), thrown).function("any").call())
          .isSameAs(thrown);
    }
  }

  @Test
  void guestExceptionsCrossInBothDirections() {
    Tag tag = Tag.create(I32);
    WasmException thrown = new WasmException(tag, 7);
    Instance instance = throwing(tag, thrown);
    assertThat(call(instance, "payload")).isEqualTo(7);
    assertThatThrownBy(() -> instance.function("pass").call()).isSameAs(thrown);
    WasmException uncaught =
        catchThrowableOfType(WasmException.class, () -> instance.function("throw").call());
    assertThat(uncaught.tag()).isSameAs(tag);
    assertThat(uncaught.payload()).containsExactly(9);
  }

  private static final String NEEDY =
      """
      (func (export "f") (import "env" "print") (param i32))
      (import "env" "now" (func (result i64)))
      """;

  @Test
  void everyMissingOrMistypedImportIsListed() {
    Imports.Builder imports =
        Imports.builder()
            .function("env", "prnt", (Caller caller, int a) -> {})
            .function("env", "now", (Caller caller) -> 1);
    assertThatThrownBy(() -> instance(NEEDY, imports))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "missing import env.print (func (param i32))",
            "prnt",
            "incompatible import env.now: expected (func (result i64)), found (func (result i32))");
  }

  @Test
  void missingFunctionsCanTrapWhenCalledInstead() {
    Instance instance = instance(NEEDY, Imports.builder().trapOnMissingFunctions());
    assertThatThrownBy(() -> instance.function("f").call(1))
        .isInstanceOf(Trap.class)
        .hasMessage("call to a missing import: env.print");
  }

  @Test
  void aSessionIsClosedOnceAlsoWhenLinkingFails() {
    List<String> events = new ArrayList<>();
    HostModule module =
        new HostModule() {
          @Override
          public String name() {
            return "env";
          }

          @Override
          public Session open() {
            events.add("open");
            return new Session() {
              @Override
              public HostFunction function(String name) {
                return null;
              }

              @Override
              public void close() {
                events.add("close");
              }
            };
          }
        };
    assertThatThrownBy(() -> instance(NEEDY, Imports.builder().add(module)))
        .isInstanceOf(InputException.class);
    Instance instance = instance(NEEDY, Imports.builder().add(module).trapOnMissingFunctions());
    instance.close();
    instance.close();
    assertThat(events).containsExactly("open", "close", "open", "close");
    assertThatThrownBy(() -> instance.function("f").call(1)).hasMessage("the instance is closed");
  }
}

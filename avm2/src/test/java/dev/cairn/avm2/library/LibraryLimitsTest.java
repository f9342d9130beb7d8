package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Neither one call into the library nor many can outrun the guest's limits. */
class LibraryLimitsTest {
  private static final String LONG = "a".repeat(20_000);
  private static final Limits FUEL = Limits.DEFAULT.withFuel(1_000_000);
  private static final Limits MEMORY = Limits.DEFAULT.withMemory(1 << 20);

  private static Object call(Avm avm, Object target, String method, Object... arguments) {
    return Access.call(target, Multiname.of(method), arguments, avm);
  }

  private static Avm with(Limits limits) {
    return Machines.of(Avm.LATEST_SWF_VERSION, limits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"indexOf", "lastIndexOf", "split", "replace"})
  void aQuadraticSearchRunsOutOfFuel(String method) {
    Avm avm = with(FUEL);
    assertThatThrownBy(() -> call(avm, LONG, method, "a".repeat(10_000) + "b"))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void aDeadlineReachesIntoAPattern() {
    Avm avm = with(Limits.DEFAULT.withTimeout(Duration.ofMillis(20)));
    avm.meter.enter();
    assertThatThrownBy(() -> call(avm, LONG + "!1", "search", "^(a|a)*\\d"))
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void aGrowingReplacementStopsAtTheMemoryLimit() {
    Avm avm = with(MEMORY);
    assertThatThrownBy(() -> call(avm, LONG, "replace", avm.construct("RegExp", "a", "g"), "$'"))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void jsonOfAHugeSparseArrayStopsAtTheMemoryLimit() {
    Avm avm = with(MEMORY);
    Object json = avm.type("JSON").classObject();
    assertThatThrownBy(() -> call(avm, json, "stringify", avm.construct("Array", 2_000_000_000)))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void jsonNestsDeeperThanTheStack() {
    Avm avm = Machines.latest();
    String text = "[".repeat(200_000) + "]".repeat(200_000);
    assertThat(call(avm, avm.type("JSON").classObject(), "parse", text))
        .isInstanceOf(ArrayObject.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Error", "QName"})
  void aTextCannotBeDoubledPastTheMemoryLimit(String type) {
    Avm avm = with(MEMORY);
    String half = "a".repeat(600_000);
    ScriptObject object =
        type.equals("Error")
            ? Machines.make(avm, type, half)
            : Machines.make(avm, type, half, half);
    if (type.equals("Error")) {
      object.set("name", half);
    }
    assertThatThrownBy(() -> object.invoke("toString")).isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aStringThatFitsTheMemoryLimitCanBeCopied() {
    assertThat((String) call(with(MEMORY), "a".repeat(600_000), "substring", 1)).hasSize(599_999);
  }

  @Test
  void jsonCountsTheKeysOnTheWayDown() {
    Avm avm = with(MEMORY);
    // The cycle is at the bottom, past 2 MB of keys.
    ScriptObject top = avm.newObject();
    ScriptObject at = top;
    for (int i = 0; i < 100; i++) {
      ScriptObject inner = avm.newObject();
      at.set(LONG, inner);
      at = inner;
    }
    at.set(LONG, top);
    assertThatThrownBy(() -> call(avm, avm.type("JSON").classObject(), "stringify", top))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void aChainOfEmptyXmlListsStopsAtTheAllocationLimit() {
    Avm avm = with(Limits.DEFAULT.withAllocation(1 << 20));
    assertThatThrownBy(
            () -> {
              ScriptObject list = Machines.make(avm, "XMLList");
              for (int i = 0; i < 100_000; i++) {
                list = (ScriptObject) list.get("a");
              }
            })
        .isInstanceOf(AllocationLimitException.class);
  }

  @Test
  void manyAttributesShareOneLongNamespace() {
    StringBuilder markup =
        new StringBuilder("<a xmlns:p='").append("u".repeat(1 << 20)).append("'");
    for (int i = 0; i < 100_000; i++) {
      markup.append(" p:a").append(i).append("=''");
    }
    // A copy of the namespace for each would be 100 GB.
    ScriptObject element = Machines.make(Machines.latest(), "XML", markup + "/>");
    assertThat(((ScriptObject) element.invoke("attributes")).invoke("length")).isEqualTo(100_000);
  }

  private static Arguments costly(String name, long leastFuel, Function<Avm, Runnable> prepare) {
    return Arguments.of(Named.of(name, prepare), leastFuel);
  }

  private static Runnable calling(ScriptObject target, String method, Object... arguments) {
    return () -> target.invoke(method, arguments);
  }

  private static ScriptObject texts(Avm avm) {
    return Machines.make(avm, "XMLList", "<![CDATA[]]>".repeat(1000));
  }

  static List<Arguments> costlyCalls() {
    String copy = new String(LONG.toCharArray());
    return List.of(
        costly("sort", 300, avm -> calling(avm.newArray(LONG, copy), "sort")),
        costly("sort without case", 2000, avm -> calling(avm.newArray(LONG, copy), "sort", 1)),
        costly("indexOf", 300, avm -> calling(avm.newArray(LONG), "indexOf", copy)),
        costly("toFixed", 2000, avm -> () -> call(avm, 1e-300, "toFixed", 20)),
        costly("new Namespace", 2000, avm -> () -> avm.construct("Namespace", LONG, "u")),
        costly("setName", 2000, avm -> calling(Machines.make(avm, "XML", "<a/>"), "setName", LONG)),
        costly("children", 1000, avm -> calling(texts(avm), "children")),
        costly("descendants", 1000, avm -> calling(texts(avm), "descendants")),
        costly("copy", 1000, avm -> calling(texts(avm), "copy")),
        costly(
            "contains",
            300,
            avm ->
                calling(Machines.make(avm, "XML", LONG), "contains", avm.construct("XML", LONG))),
        costly(
            "hasDefinition",
            2000,
            avm -> calling(Machines.make(avm, "ApplicationDomain"), "hasDefinition", LONG)),
        costly(
            "formatToString",
            2000,
            avm -> calling(Machines.make(avm, "Event", "e"), "formatToString", LONG)),
        costly(
            "unknown character set",
            2000,
            avm -> calling(Machines.make(avm, "ByteArray"), "writeMultiByte", "", "no-such")),
        costly(
            "compress",
            2000,
            avm -> {
              ScriptObject bytes = Machines.make(avm, "ByteArray");
              bytes.invoke("writeByte", 1);
              return calling(bytes, "compress", "lzma");
            }));
  }

  @ParameterizedTest
  @MethodSource("costlyCalls")
  void aCallPaysForItsWork(Function<Avm, Runnable> prepare, long leastFuel) {
    Avm avm = with(FUEL);
    Runnable call = prepare.apply(avm);
    long before = avm.meter.fuel();
    call.run();
    assertThat(before - avm.meter.fuel()).isGreaterThanOrEqualTo(leastFuel);
  }

  /** Java's own mapping makes two characters of this letter, in quadratic time. */
  @Test
  void aSortIgnoresCaseAsToLowerCaseDoes() {
    Avm avm = Machines.latest();
    ScriptObject words = avm.newArray("İb", "ic", "Ia");
    assertThat(Values.toString(words.invoke("sort", 1))).isEqualTo("Ia,İb,ic");
  }
}

package dev.cairn.component.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.wave.WavePrinter;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls from one component to another. */
class TransferTest {
  private static final int FUNCTIONS = 25;
  private static final String STRINGS = "(param \"x\" string)";

  @ParameterizedTest
  @CsvSource({"utf8, utf8", "utf8, utf16", "utf16, latin1+utf16", "latin1+utf16, utf8"})
  void randomValuesOfRandomTypesSurviveBothWays(String caller, String callee) {
    long seed = (caller + callee).hashCode() + Long.getLong("components.seed", 0);
    Random random = new Random(seed);
    Component component =
        Component.load(
            ComponentText.assemble(EchoComponent.chained(seed, FUNCTIONS, caller, callee)));
    AtomicReference<Object> arrived = new AtomicReference<>();
    ComponentImports.Builder imports = ComponentImports.builder();
    for (int i = 0; i < FUNCTIONS; i++) {
      imports.function("in" + i, arguments -> arrived.updateAndGet(old -> arguments.get(0)));
    }
    try (ComponentInstance instance = component.instantiate(imports.build())) {
      for (int round = 0; round < 5 * FUNCTIONS; round++) {
        String name = "out" + round % FUNCTIONS;
        DataType type = Internals.store(instance).exports().function(name).type().result();
        String wave = WavePrinter.print(type, RandomValues.of(type, random));
        assertThat(instance.function(name).callWave("(" + wave + ")")).isEqualTo(wave);
        assertThat(WavePrinter.print(type, arrived.get())).isEqualTo(wave);
      }
    }
  }

  /** Strings pass through one buffer, where a longer one leaves half a character behind. */
  @Test
  void aStringTakesNothingFromTheOneBefore() {
    long seed =
        LongStream.iterate(0, next -> next + 1)
            .filter(next -> EchoComponent.generate(new Random(next), 1, "utf8").contains(STRINGS))
            .findFirst()
            .orElseThrow();
    Component component =
        Component.load(ComponentText.assemble(EchoComponent.chained(seed, 1, "utf8", "utf8")));
    ComponentImports imports =
        ComponentImports.builder().function("in0", arguments -> arguments.get(0)).build();
    try (ComponentInstance instance = component.instantiate(imports)) {
      String fillsTheBuffer = "\u00e9".repeat(1 << 15);
      for (String text : List.of(fillsTheBuffer, "a", "", fillsTheBuffer + "b", "cde")) {
        assertThat(instance.function("out0").call(text)).isEqualTo(text);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "u32 f32, true",
    "u8 s8 u16, true",
    "u8 u16, false",
    "u16 u8, false",
    "u8 bool, false",
    "char, false",
    "string, false"
  })
  void onlyElementsWithoutPaddingOrRulesAreCopiedAsBytes(String fields, boolean plain) {
    List<DataType> members =
        Stream.of(fields.split(" "))
            .map(word -> DataType.primitive(DataKind.ofKeyword(word)))
            .toList();
    assertThat(DataType.of(DataKind.TUPLE, List.of(), members).layout().isPlain()).isEqualTo(plain);
  }
}

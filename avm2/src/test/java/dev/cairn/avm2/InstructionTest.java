package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.format.Opcode;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class InstructionTest {
  @TestFactory
  Stream<DynamicTest> instructionsDoWhatThePlayerDoes() {
    return run("instructions.txt");
  }

  @TestFactory
  Stream<DynamicTest> theVerifierKeepsItsRules() {
    return run("rules.txt");
  }

  private static Stream<DynamicTest> run(String file) {
    return Guests.cases(file).stream()
        .map(
            pair ->
                DynamicTest.dynamicTest(
                    pair[0],
                    () ->
                        assertThat(Guests.output(Guests.program(Guests.inWorld(pair[0]))))
                            .isEqualTo(pair[1])));
  }

  @Test
  void everyInstructionHasACase() {
    String text =
        Guests.resource("world.abcasm")
            + Guests.resource("instructions.txt")
            + Guests.resource("rules.txt");
    assertThat(text.replaceAll("(?m)^;.*", "").split("\\s+"))
        .containsAll(Arrays.stream(Opcode.values()).map(Opcode::text).toList());
  }
}

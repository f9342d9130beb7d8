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
        .map(pair -> DynamicTest.dynamicTest(pair[0], () -> check(pair[0], pair[1])));
  }

  /** The first instance has code of its own, and the other two share theirs. */
  private static void check(String code, String expected) {
    Avm2Program program = Guests.program(Guests.inWorld(code));
    for (int instance = 1; instance <= 3; instance++) {
      assertThat(Guests.output(program)).as("instance %d", instance).isEqualTo(expected);
    }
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

package dev.cairn.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.internal.GeneratingLoader;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

class SplittingTest {
  @Property(tries = 300, seed = "11", shrinking = ShrinkingMode.OFF)
  void anyGraphBehavesTheSameUnderAnyBudget(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int blocks = 1 + random.nextInt(random.nextBoolean() ? 30 : 300);
    RandomProgram program =
        new RandomProgram(random, blocks, 1 + random.nextInt(80), 2 + random.nextInt(12));
    check(program, new int[] {16, 100, 300, 1000, 8000}[random.nextInt(5)]);
  }

  @Test
  void aTangleOfThousandsOfBlocksAndVariablesFits() throws Exception {
    check(new RandomProgram(new Random(1), 6000, 30_000, 5000), 8000);
  }

  @Test
  void aValueLeftOnTheStackAtALabelIsRefused() {
    Code code = new ClassBuilder("t/C", "java/lang/Object").method(Opcodes.ACC_STATIC, "f", "()V");
    code.push(1);
    assertThatThrownBy(() -> code.bind(code.newLabel())).hasMessageContaining("on the stack");
  }

  private static void check(RandomProgram program, int limit) throws Exception {
    ClassBuilder builder = new ClassBuilder(Budget.of(limit), "t/C", "java/lang/Object");
    program.record(builder.method(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "run", "(I)J"));
    Map<String, byte[]> classes = builder.build();
    for (byte[] bytes : classes.values()) {
      assertThat(longestMethod(bytes)).isLessThanOrEqualTo(Budget.HUGE_METHOD);
    }
    GeneratingLoader loader = new GeneratingLoader(SplittingTest.class.getClassLoader(), "t/");
    loader.add(classes);
    Method run = loader.load("t/C").getMethod("run", int.class);
    for (int input = 0; input < 5; input++) {
      assertThat(run.invoke(null, input)).isEqualTo(program.walk(input));
    }
  }

  /** Reads the lengths from the class file itself (JVMS 4.1, 4.7.3). */
  private static int longestMethod(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    ByteBuffer in = ByteBuffer.wrap(classFile);
    in.position(reader.header + 8 + 2 * reader.getInterfaces().length);
    int longest = 0;
    for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
      for (int members = in.getChar(); members > 0; members--) {
        in.position(in.position() + 6);
        for (int attributes = in.getChar(); attributes > 0; attributes--) {
          int start = in.position();
          if (reader.readUTF8(start, new char[64]).equals("Code")) {
            longest = Math.max(longest, in.getInt(start + 10));
          }
          in.position(start + 6 + in.getInt(start + 2));
        }
      }
    }
    return longest;
  }
}

package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.text.Wat;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FullMetaspaceTest {
  @Test
  void theErrorNamesMetaspace(@TempDir Path directory) throws Exception {
    JavaProcess run =
        JavaProcess.run(
            directory,
            "-XX:MaxMetaspaceSize=12m",
            "-Dcairn.compileAfter=0",
            "-cp",
            System.getProperty("java.class.path"),
            ManyFunctions.class.getName());
    assertThat(run.output()).contains("the guest's code does not fit in the JVM's Metaspace");
    assertThat(run.status()).isZero();
  }

  static final class ManyFunctions {
    private static final int COUNT = 20_000;

    private ManyFunctions() {}

    public static void main(String[] arguments) {
      System.out.println(failure());
    }

    /** The module is garbage on return, which leaves room to print. */
    private static String failure() {
      StringBuilder text = new StringBuilder("(func)".repeat(COUNT) + "(func (export \"f\")");
      for (int i = 0; i < COUNT; i++) {
        text.append(" call ").append(i);
      }
      try (Instance instance = Wat.load(text + ")").instantiate()) {
        instance.function("f").call();
        return "it fits";
      } catch (MemoryLimitException e) {
        return e.getMessage();
      }
    }
  }
}

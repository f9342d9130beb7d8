package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code that is replaced while it runs, and shared by instances. */
class EditionsTest {
  private static final Path UNTYPED =
      Path.of(System.getProperty("cairn.root"), "avm2/src/test/resources/untyped");
  private static final String PATIENCE = "cairn.avm2.patience";

  /** It reads a property so many times, and then calls a function. */
  private static final String LOOP =
      """
        script %main / method spin %spin / end
        function %main () / returnvoid / end
        function %spin (*, int, *)
          again: / label / getlocal1 / getproperty a / pop
          declocal_i 2 / getlocal2 / iftrue again
          getlocal3 / pushnull / call 0 / returnvalue
        end
        """;

  @Test
  void specialisedCodeFollowsChangesInEveryInstanceForTheSameFuel() throws IOException {
    Avm2Program program = Avm2Program.load(UNTYPED.resolve("Changes.abc"));
    Set<Long> fuelLeft = new HashSet<>();
    for (int i = 0; i < 3; i++) {
      List<String> lines = new ArrayList<>();
      Limits limits = Limits.DEFAULT.withFuel(1L << 30).withStackDepth(20);
      Avm2Instance guest =
          program.instantiate(Avm2Host.builder().trace(lines::add).build(), limits);
      guest.run();
      assertThat(lines).isEqualTo(Files.readAllLines(UNTYPED.resolve("Changes.out")));
      fuelLeft.add(guest.fuel());
    }
    assertThat(fuelLeft).hasSize(1);
  }

  @Test
  void threadsReviseTheSameCodeAtOnce() throws Exception {
    Avm2Program program = Avm2Program.load(UNTYPED.resolve("Changes.abc"));
    Callable<String> guest = () -> Guests.output(program) + "\n";
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<String> output : threads.invokeAll(Collections.nCopies(4, guest))) {
        assertThat(output.get()).isEqualTo(Files.readString(UNTYPED.resolve("Changes.out")));
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void everyInstanceRunsTheSameClass() {
    Avm2Program program = Guests.program(LOOP);
    Set<Class<?>> classes = new HashSet<>();
    for (int i = 0; i < 3; i++) {
      classes.add(classAfter(program.instantiate(), 1));
    }
    assertThat(classes).hasSize(1);
  }

  @Test
  void aLongLoopMovesToNewCodeThatLaterInstancesKeep() {
    Avm2Program program = Guests.program(LOOP);
    Class<?> first = classAfter(program.instantiate(), 1);
    assertThat(classAfter(program.instantiate(), 10_000)).isNotSameAs(first);
    Class<?> revised = classAfter(program.instantiate(), 1);
    assertThat(revised).isNotSameAs(first).isSameAs(classAfter(program.instantiate(), 100_000));
  }

  private static Class<?> classAfter(Avm2Instance guest, int turns) {
    List<Class<?>> found = new ArrayList<>();
    StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    Avm2Function look =
        arguments -> {
          walker.forEach(
              frame -> {
                if (frame.getClassName().endsWith("spin")) {
                  found.add(frame.getDeclaringClass());
                }
              });
          return null;
        };
    guest.call("spin", Map.of("a", 1), turns, look);
    return found.get(0);
  }

  @Test
  void aTraceNamesACallOnceAfterItHasMoved() {
    Avm2Instance guest = Guests.program(LOOP).instantiate();
    for (int i = 0; i < 2; i++) {
      Avm2Exception failure =
          catchThrowableOfType(
              Avm2Exception.class, () -> guest.call("spin", Map.of("a", 1), 10_000, null));
      assertThat(failure.guestStack()).singleElement().asString().contains("spin");
    }
  }

  static List<Path> programs() throws IOException {
    return ProgramsTest.programs().stream()
        .filter(file -> file.getParent().endsWith("programs") && file.toString().endsWith(".abc"))
        .toList();
  }

  /** The second run is all in code for what the first has met. */
  @ParameterizedTest
  @MethodSource("programs")
  void codeThatIsReplacedAtOncePrintsTheSame(Path file) throws IOException {
    Avm2Program program = Avm2Program.load(file);
    String expected = Files.readString(Path.of(file.toString().replace(".abc", ".out")));
    System.setProperty(PATIENCE, "0");
    try {
      assertThat(Guests.output(program) + "\n").isEqualTo(expected);
      assertThat(Guests.output(program) + "\n").isEqualTo(expected);
    } finally {
      System.clearProperty(PATIENCE);
    }
  }
}

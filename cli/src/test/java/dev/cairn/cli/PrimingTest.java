package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.Avm2Program;
import dev.cairn.core.CairnException;
import dev.cairn.core.Limits;
import dev.cairn.ngs.NgsHost;
import dev.cairn.ngs.NgsProgram;
import dev.cairn.wmlscript.MemoryBrowser;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.WmlUnit;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A guest chooses how much stack is left, so no initialiser may be left for it to run. This runs a
 * language's test programs in a fresh JVM, and reads the JVM's log of the classes it initialises.
 */
class PrimingTest {
  /** A class with an initialiser, other than a generated one. */
  private static final Pattern INITIALISED =
      Pattern.compile("Initializing '((java|jdk|sun|org|dev)/[\\w/$]+)' ");

  /** Its initialiser shows in the log where the guests start, and where they end. */
  private static final class Start {
    static final Object MARK = new Object();
  }

  private static final class End {
    static final Object MARK = new Object();
  }

  @ParameterizedTest
  @ValueSource(strings = {"avm2/library", "avm2/programs", "ngs/programs", "wmlscript/programs"})
  void noProgramInitialisesASharedClass(String folder, @TempDir Path directory) throws Exception {
    Path programs =
        Path.of(System.getProperty("cairn.root"), folder.replace("/", "/src/test/resources/"));
    JavaProcess run =
        JavaProcess.run(
            directory,
            "-Xlog:class+init:file=init.log:tid:filecount=0",
            "-cp",
            System.getProperty("java.class.path"),
            PrimingTest.class.getName(),
            programs.toString());
    assertThat(run.output()).matches("\\d\\d+ programs\\s+");
    List<String> initialised = new ArrayList<>();
    String thread = null;
    for (String line : Files.readAllLines(directory.resolve("init.log"))) {
      Matcher found = INITIALISED.matcher(line);
      if (found.find() && (thread == null ? line.contains("$Start'") : line.startsWith(thread))) {
        thread = line.substring(0, line.indexOf(']'));
        initialised.add(found.group(1).replace('/', '.'));
      }
    }
    assertThat(initialised).startsWith(Start.class.getName(), End.class.getName());
  }

  /** Avoids the JDK's larger services, which would hide that nothing else initialised them. */
  public static void main(String[] args) throws IOException {
    File[] files = new File(args[0]).listFiles();
    Arrays.sort(files);
    List<Runnable> guests = new ArrayList<>();
    for (File file : files) {
      if (file.getName().endsWith("c")) {
        try (InputStream in = new FileInputStream(file)) {
          guests.add(guest(file.getName(), in.readAllBytes()));
        }
      }
    }
    // The first instance primes the JVM.
    guests.get(0).run();
    Objects.requireNonNull(Start.MARK);
    for (Runnable guest : guests) {
      try {
        guest.run();
      } catch (CairnException expected) {
        // Some programs are meant to fail.
      }
    }
    Objects.requireNonNull(End.MARK);
    System.out.println(guests.size() + " programs");
  }

  private static Runnable guest(String name, byte[] bytes) {
    if (name.endsWith(".abc")) {
      Avm2Program program = Avm2Program.load(name, bytes);
      return () -> program.instantiate().run();
    }
    if (name.endsWith(".jsc")) {
      NgsProgram program = NgsProgram.load(name, bytes);
      return () -> program.instantiate(NgsHost.builder().build()).close();
    }
    WmlUnit unit = WmlUnit.load(name, bytes);
    WmlHost host = WmlHost.NONE.withBrowser(new MemoryBrowser("file:///card"));
    return () -> unit.instantiate(host, Limits.DEFAULT).call("main");
  }
}

package dev.cairn.avm2;

import dev.cairn.avm2.text.Assembler;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Assembles and runs small programs. */
final class Guests {
  private Guests() {}

  static String resource(String name) {
    try (InputStream in = Guests.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A slash with spaces around it stands for a line end. */
  static byte[] assemble(String text) {
    return Assembler.assemble(new SourceText("test.abcasm", text.replace(" / ", "\n"))).toBytes();
  }

  static Avm2Program program(String text) {
    return Avm2Program.load("test.abc", assemble(text));
  }

  static String output(Avm2Program program) {
    List<String> lines = new ArrayList<>();
    program.instantiate(Avm2Host.builder().trace(lines::add).build(), Limits.DEFAULT).run();
    return String.join("\n", lines);
  }

  /** The program of {@code world.abcasm}, which traces what some code leaves on the stack. */
  static String inWorld(String code) {
    return resource("world.abcasm")
        + "function %case () need_activation set_dxns\n"
        + code
        + "\nreturnvalue\nend\n";
  }

  /** The pairs of code and result in a file of cases. */
  static List<String[]> cases(String name) {
    return resource(name)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith(";"))
        .map(line -> line.split(" => ", 2))
        .toList();
  }
}

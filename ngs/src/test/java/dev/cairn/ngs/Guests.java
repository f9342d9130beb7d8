package dev.cairn.ngs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Limits;
import dev.cairn.jvm.Budget;
import dev.cairn.ngs.compile.CompiledProgram;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.source.JsCompiler;
import dev.cairn.ngs.text.Assembler;
import dev.cairn.ngs.text.Disassembler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Makes the programs that tests run. */
final class Guests {
  /** The ways in which a function can be compiled. All must behave alike. */
  enum Form {
    VARIABLES(Budget.HUGE_METHOD, false),
    SPLIT_VARIABLES(48, false),
    FRAME(Budget.HUGE_METHOD, true),
    SPLIT_FRAME(48, true);

    private final int budget;
    private final boolean framed;

    Form(int budget, boolean framed) {
      this.budget = budget;
      this.framed = framed;
    }

    NgsProgram load(String name, byte[] bytes) {
      return new NgsProgram(name, new CompiledProgram(bytes, Budget.of(budget), framed));
    }
  }

  /** A row of index.tsv. */
  record Fixture(String name, boolean hasLines, int status) {
    byte[] bytes() {
      return resource(name + ".jsc");
    }

    /** What Cairn's compiler makes of the source. */
    byte[] compiled() {
      String file = name + ".js";
      return JsCompiler.file(file, resource(file), hasLines ? file : "").bytes();
    }

    /** The file with this extension, or nothing if there is none. */
    String text(String extension) {
      return new String(resource(name + extension), ISO_8859_1);
    }
  }

  /** Functions through which a test reaches the instructions that built-ins do not offer. */
  static final String HELPERS =
      """
      .function put | load_arg 4 | load_arg 2 | load_arg 3 | store_array | const_null | return
      .function remove | load_arg 2 | load_arg 3 | delete_array | return
      .function nth | load_arg 2 | load_arg 3 | nth | pop | return
      .function equal | load_arg 2 | load_arg 3 | cmp_eq | return
      .function plus | load_arg 2 | load_arg 3 | add | return
      .function make | const_i0 | load_arg 2 | new | swap | return
      .function makeWith | load_arg 3 | const_i1 | load_arg 2 | new | swap | return
      .function name | const "named" | return
      .function trace.me | const_i0 | load_global VM | call_method stackTrace | return
      """;

  private Guests() {}

  static List<Fixture> fixtures() {
    return new String(resource("index.tsv"), UTF_8)
        .lines()
        .skip(1)
        .map(row -> row.split("\t", -1))
        .map(row -> new Fixture(row[0], row[1].contains("-g"), Integer.parseInt(row[2])))
        .toList();
  }

  static byte[] resource(String name) {
    try (InputStream in =
        Guests.class.getResourceAsStream((name.contains("/") ? "/" : "/programs/") + name)) {
      return in == null ? new byte[0] : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Assembles statements that are separated by line feeds or by a bar between spaces. */
  static byte[] assemble(String statements) {
    String text = ".ngs 1\n" + statements.replace(" | ", "\n");
    return Assembler.assemble("test.jsasm", text.getBytes(UTF_8));
  }

  static String disassemble(JscFile file) {
    StringBuilder text = new StringBuilder();
    try {
      Disassembler.disassemble(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static NgsProgram program(String statements) {
    return NgsProgram.load("test.jsc", assemble(statements));
  }

  static NgsInstance start(String statements, Limits limits) {
    return program(statements).instantiate(NgsHost.builder().build(), limits);
  }

  /** What a program prints, on either stream. */
  static String output(NgsProgram program) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    program.instantiate(NgsHost.builder().stdout(out).stderr(out).build()).close();
    return out.toString(ISO_8859_1);
  }
}

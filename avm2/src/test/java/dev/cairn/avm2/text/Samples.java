package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.SwcFile;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Assembly text and compiled programs for tests. */
public final class Samples {
  private Samples() {}

  public static byte[] abc(String text) {
    return Assembler.assemble(new SourceText("test.abcasm", text)).toBytes();
  }

  public static String text(byte[] abc) {
    StringBuilder text = new StringBuilder();
    Disassembler.print(abc, text);
    return text.toString();
  }

  /** The stored sample of the text form, which uses all of it. */
  public static String tourText() {
    try {
      return Files.readString(resources().resolve("text/version1.abcasm"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Assembly tour() {
    return Assembler.assemble(new SourceText("version1.abcasm", tourText()));
  }

  /** Every ABC file and movie among the tests' resources. */
  public static List<Path> programs() throws IOException {
    return bytecodeBelow(resources());
  }

  public static List<Path> bytecodeBelow(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      return files.filter(file -> file.toString().matches(".*\\.(abc|swf|swc)")).sorted().toList();
    }
  }

  public static List<AbcBlock> blocks(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (AbcFile.isAbc(bytes)) {
      return List.of(new AbcBlock("", false, bytes));
    }
    return (SwcFile.isZip(bytes) ? SwcFile.read(bytes) : SwfFile.read(bytes)).blocks();
  }

  private static Path resources() {
    return Path.of(System.getProperty("cairn.root"), "avm2/src/test/resources");
  }
}

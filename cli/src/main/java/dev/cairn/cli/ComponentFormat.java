package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.component.format.ComponentReader;
import dev.cairn.component.text.ComponentText;
import dev.cairn.component.text.wat.ComponentParser;
import dev.cairn.component.text.wit.WitPackage;
import dev.cairn.component.text.wit.WitPrinter;
import dev.cairn.core.study.Anatomy;
import dev.cairn.wasm.text.study.ComponentAnatomy;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** WebAssembly components: binary and text. {@code check} takes WIT too. */
final class ComponentFormat implements Format {
  /** How far into a text its first word is looked for, before the whole is decoded. */
  private static final int HEAD_BYTES = 1 << 16;

  @Override
  public String name() {
    return "a WebAssembly component";
  }

  @Override
  public List<String> extensions() {
    return List.of("wit");
  }

  @Override
  public boolean recognises(Input input) {
    byte[] bytes = input.bytes();
    if (isBinary(input)) {
      return bytes.length >= 8 && bytes[6] == 1 && bytes[7] == 0;
    }
    return input.extension().equals("wat")
        && new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1)
            .replace("\0", "")
            .contains("component")
        && ComponentParser.isComponent(input.text());
  }

  private static boolean isBinary(Input input) {
    return input.startsWith(0, 'a', 's', 'm');
  }

  private static boolean isWit(Input input) {
    return !isBinary(input) && input.extension().equals("wit");
  }

  @Override
  public Set<Option> options() {
    return Set.of(
        Option.INVOKE,
        Option.CALLS,
        Option.DIR,
        Option.DIR_RO,
        Option.ENV,
        Option.NET,
        Option.SYNTAX);
  }

  @Override
  public int run(Input input, Invocation invocation) throws IOException {
    return new ComponentRun(input, invocation).run();
  }

  @Override
  public void check(Input input, Invocation invocation) throws IOException {
    if (isWit(input)) {
      WitPackage.read(input.path());
    } else {
      ComponentReader.read(binary(input));
    }
  }

  @Override
  public void disassemble(Input input, Invocation invocation, Writer out) throws IOException {
    String syntax = Objects.requireNonNullElse(invocation.value(Option.SYNTAX), "wat");
    switch (syntax) {
      case "wat" -> ComponentText.disassemble(binary(input), out);
      case "wit" -> WitPrinter.print(ComponentReader.read(binary(input)).type(), out);
      default -> throw new UsageException("--syntax: expected wat or wit, found " + syntax);
    }
  }

  @Override
  public byte[] assemble(Input input, Invocation invocation) {
    if (isBinary(input)) {
      throw new UsageException(input.name() + " is a binary component already; asm takes .wat");
    }
    return binary(input);
  }

  @Override
  public Anatomy anatomy(Input input, Invocation invocation) {
    String syntax = Objects.requireNonNullElse(invocation.value(Option.SYNTAX), "wat");
    if (!List.of("wat", "wasmin", Study.DOT).contains(syntax)) {
      throw new UsageException("--syntax: expected wat, wasmin or dot, found " + syntax);
    }
    return new ComponentAnatomy(binary(input), syntax.equals("wasmin"));
  }

  @Override
  public byte[] bytecode(Input input, Invocation invocation) {
    return binary(input);
  }

  @Override
  public Map<String, Object> inspect(Input input, Invocation invocation) {
    return ComponentDescription.of(binary(input));
  }

  static byte[] binary(Input input) {
    if (isWit(input)) {
      throw new UsageException(input.name() + " is WIT, which only check and bindgen take");
    }
    return isBinary(input) ? input.bytes() : ComponentParser.assemble(input.text());
  }
}

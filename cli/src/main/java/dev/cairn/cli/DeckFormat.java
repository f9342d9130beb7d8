package dev.cairn.cli;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.study.Anatomy;
import dev.cairn.wmlscript.markup.DeckAnatomy;
import dev.cairn.wmlscript.markup.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** WML decks: source and WBXML. */
final class DeckFormat implements Format {
  @Override
  public String name() {
    return "WML";
  }

  @Override
  public List<String> extensions() {
    return List.of("wml", "wmlc");
  }

  /** Source counts too, since its {@code <head>} would otherwise pass for a page of HTML. */
  @Override
  public boolean recognises(Input input) {
    return Document.looksLikeSource(input.bytes()) || Document.isCompiled(input.bytes());
  }

  @Override
  public Set<Option> options() {
    return Set.of(
        Option.DIR, Option.DIR_RO, Option.VAR, Option.URL, Option.CHARSET, Option.NO_FLOATS);
  }

  @Override
  public int run(Input input, Invocation invocation) throws IOException {
    new DeckRun(invocation).run(input);
    return ExitStatus.OK;
  }

  @Override
  public void check(Input input, Invocation invocation) {
    List<Diagnostic> faults =
        read(input, invocation).faults(input.path().toAbsolutePath().getParent());
    if (!faults.isEmpty()) {
      throw new InputException(InputException.Kind.INVALID, faults);
    }
  }

  @Override
  public void disassemble(Input input, Invocation invocation, Writer out) throws IOException {
    out.write(readAndWarn(input, invocation).source());
  }

  @Override
  public Anatomy anatomy(Input input, Invocation invocation) {
    return new DeckAnatomy(readAndWarn(input, invocation));
  }

  @Override
  public byte[] bytecode(Input input, Invocation invocation) {
    return read(input, invocation).compile();
  }

  @Override
  public byte[] assemble(Input input, Invocation invocation) {
    if (Document.isCompiled(input.bytes())) {
      throw new UsageException(input.name() + " is compiled already; asm takes .wml source");
    }
    return readAndWarn(input, invocation).compile();
  }

  @Override
  public Map<String, Object> inspect(Input input, Invocation invocation) {
    return readAndWarn(input, invocation).summary();
  }

  private static Document read(Input input, Invocation invocation) {
    return Document.read(input.name(), input.bytes(), null, WapOptions.charset(invocation));
  }

  private static Document readAndWarn(Input input, Invocation invocation) {
    Document deck = read(input, invocation);
    WapOptions.warn(deck.warnings(), invocation);
    return deck;
  }
}

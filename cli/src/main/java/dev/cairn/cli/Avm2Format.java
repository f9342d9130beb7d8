package dev.cairn.cli;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.text.AbcAnatomy;
import dev.cairn.avm2.text.MovieAnatomy;
import dev.cairn.core.study.Anatomy;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** AVM2: ABC files, movies, libraries and their text form. */
final class Avm2Format implements Format {
  @Override
  public String name() {
    return "AVM2";
  }

  @Override
  public List<String> extensions() {
    return List.of("abc", "swf", "swc", "gfx", "abcasm");
  }

  @Override
  public boolean recognises(Input input) {
    return AbcFile.isAbc(input.bytes()) || SwfFile.isSwf(input.bytes());
  }

  @Override
  public Set<Option> options() {
    return Set.of(
        Option.INVOKE,
        Option.INTO,
        Option.FRAMES,
        Option.VAR,
        Option.URL,
        Option.DIR_RO,
        Option.EXTERNAL,
        Option.EXTRACT);
  }

  @Override
  public int run(Input input, Invocation invocation) throws IOException {
    return new Avm2Run(invocation).run(input, invocation.libraries(this));
  }

  @Override
  public void check(Input input, Invocation invocation) {
    for (String skipped :
        Avm2Run.player(input, invocation.libraries(this), Avm2Host.builder()).verify()) {
      invocation.printError(Printable.line(input.name() + ": warning: " + skipped));
    }
  }

  @Override
  public void disassemble(Input input, Invocation invocation, Writer out) {
    Avm2Tools.disassemble(input, out);
  }

  @Override
  public Anatomy anatomy(Input input, Invocation invocation) {
    byte[] bytes = bytecode(input, invocation);
    SwfFile movie = SwfFile.within(bytes);
    return movie != null ? new MovieAnatomy(movie) : new AbcAnatomy(new AbcBlock("", false, bytes));
  }

  @Override
  public byte[] bytecode(Input input, Invocation invocation) {
    return Avm2Tools.binary(input);
  }

  @Override
  public byte[] assemble(Input input, Invocation invocation) {
    return Avm2Tools.assemble(input, invocation);
  }

  @Override
  public Map<String, Object> inspect(Input input, Invocation invocation) {
    String directory = invocation.value(Option.EXTRACT);
    // A file whose code is damaged can still be taken apart.
    List<String> files =
        directory == null ? null : new Avm2Extraction(directory).extract(input, invocation);
    Map<String, Object> description = Avm2Tools.inspect(input);
    if (files != null) {
      description.put("extracted", files);
    }
    return description;
  }
}

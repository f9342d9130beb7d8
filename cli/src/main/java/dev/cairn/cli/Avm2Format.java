package dev.cairn.cli;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.text.AbcAnatomy;
import dev.cairn.avm2.text.MovieAnatomy;
import dev.cairn.core.study.Anatomy;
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
    return List.of("abc", "swf", "swc", "abcasm");
  }

  @Override
  public boolean recognises(Input input) {
    return AbcFile.isAbc(input.bytes()) || SwfFile.isSwf(input.bytes());
  }

  @Override
  public Set<Option> options() {
    return Set.of(Option.INVOKE, Option.INTO);
  }

  @Override
  public int run(Input input, Invocation invocation) {
    return new Avm2Run(invocation).run(input, invocation.libraries(this));
  }

  @Override
  public void check(Input input, Invocation invocation) {
    Avm2Run.load(input).verify();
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
    return Avm2Tools.inspect(input);
  }
}

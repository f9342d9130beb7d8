package dev.cairn.cli;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.SwcFile;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.text.AbcSummary;
import dev.cairn.avm2.text.Assembler;
import dev.cairn.avm2.text.Assembly;
import dev.cairn.avm2.text.Disassembler;
import dev.cairn.core.InputException;
import dev.cairn.core.study.Row;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code dis}, {@code asm} and {@code inspect} for AVM2. */
final class Avm2Tools {
  private static final int LARGEST_SHOWN = 10;

  private Avm2Tools() {}

  /** The bytecode of an input: its own bytes, or what its text assembles to. */
  static byte[] binary(Input input) {
    return isText(input) ? Assembler.assemble(input.text()).toBytes() : input.bytes();
  }

  private static boolean isText(Input input) {
    byte[] bytes = input.bytes();
    return input.extension().equals("abcasm")
        && !(AbcFile.isAbc(bytes) || SwfFile.isSwf(bytes) || SwcFile.isZip(bytes));
  }

  static void disassemble(Input input, Writer out) {
    byte[] bytes = binary(input);
    SwfFile movie = SwfFile.within(bytes);
    if (movie == null) {
      Disassembler.print(bytes, out);
    } else {
      Disassembler.print(movie, out);
    }
  }

  /**
   * The output's extension chooses between a movie and an ABC file; failing that, the text does.
   */
  static byte[] assemble(Input input, Invocation invocation) {
    if (!isText(input)) {
      throw new UsageException(input.name() + " is bytecode already: asm takes .abcasm text");
    }
    Assembly assembly = Assembler.assemble(input.text());
    String into = invocation.value(Option.INTO);
    if (into != null) {
      try {
        byte[] old = Input.read(into).bytes();
        return SwcFile.isZip(old)
            ? SwcFile.withCode(old, assembly.blocks())
            : SwfFile.read(old).withCode(assembly.blocks());
      } catch (InputException e) {
        throw e.inFile(into);
      }
    }
    String output = String.valueOf(invocation.value(Option.OUTPUT)).toLowerCase(Locale.ROOT);
    if (output.endsWith(".swc")) {
      throw new UsageException("asm writes a .swc only from another: name that with --into");
    }
    if (!output.endsWith(".abc")) {
      return output.endsWith(".swf") ? assembly.toMovie() : assembly.toBytes();
    }
    if (assembly.blocks().size() != 1) {
      throw new UsageException(
          input.name() + " holds " + assembly.blocks().size() + " ABC files: write a .swf instead");
    }
    return assembly.blocks().get(0).bytes();
  }

  static Map<String, Object> inspect(Input input) {
    byte[] bytes = binary(input);
    SwfFile movie = SwfFile.within(bytes);
    Map<String, Object> description = new LinkedHashMap<>();
    List<AbcBlock> blocks = List.of(new AbcBlock("", false, bytes));
    if (movie != null) {
      blocks = movie.blocks();
      description.put("swfVersion", movie.version());
      description.put("compression", movie.compression().name().toLowerCase(Locale.ROOT));
      if (movie.isAvm1()) {
        description.put("code", "AVM1, which Cairn does not run");
      }
      if (movie.rootClass() != null) {
        description.put("rootClass", movie.rootClass());
      }
      description.put("otherTags", movie.tags().size() - blocks.size());
    }
    AbcSummary summary = new AbcSummary(blocks);
    description.put(
        "sections",
        summary.sections().stream()
            .map(
                s ->
                    Row.of(
                        "name",
                        s.name(),
                        "size",
                        s.size(),
                        "classes",
                        s.classes(),
                        "methods",
                        s.methods()))
            .toList());
    description.put("imports", summary.imports());
    description.put("exports", summary.exports());
    description.put("features", summary.features());
    description.put(
        "largestFunctions",
        summary.functions().stream()
            .limit(LARGEST_SHOWN)
            .map(function -> Row.of("name", function.name(), "size", function.size()))
            .toList());
    return description;
  }
}

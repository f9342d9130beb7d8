package dev.cairn.ngs.text;

import dev.cairn.core.study.Row;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.JscFile.SourceFile;
import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.io.Utf8;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Describes a verified file as maps, lists and scalars. */
public final class Summary {
  private static final int LARGEST_SHOWN = 10;

  private final JscFile file;
  private final Set<Op> used = EnumSet.noneOf(Op.class);
  private final BitSet read = new BitSet();
  private final BitSet written = new BitSet();

  private Summary(JscFile file) {
    this.file = file;
    byte[] code = file.code();
    for (int pc = 0; pc < code.length; pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      used.add(op);
      if (op == Op.LOAD_GLOBAL || op == Op.STORE_GLOBAL) {
        (op == Op.LOAD_GLOBAL ? read : written).set(op.operandAt(code, pc));
      }
    }
  }

  public static Map<String, Object> of(JscFile file) {
    return new Summary(file).describe();
  }

  private Map<String, Object> describe() {
    Set<String> exports = symbols(written);
    file.functions().forEach(function -> exports.add(Utf8.toHost(function.name())));
    Set<String> imports = symbols(read);
    imports.removeAll(exports);
    exports.removeIf(name -> name.startsWith("."));

    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("format", "NGS JavaScript byte-code");
    summary.put(
        "sections",
        file.sections().stream().map(s -> Row.of("name", s.name(), "bytes", s.length())).toList());
    summary.put("constants", file.constants().size());
    summary.put("functions", file.functions().size());
    summary.put("sources", sources());
    summary.put("imports", List.copyOf(imports));
    summary.put("exports", List.copyOf(exports));
    summary.put("features", features());
    summary.put("largestFunctions", largestFunctions());
    return summary;
  }

  private Set<String> symbols(BitSet indexes) {
    Set<String> names = new TreeSet<>();
    indexes.stream().forEach(index -> names.add(Utf8.toHost(file.constants().get(index).text())));
    return names;
  }

  private List<String> sources() {
    return file.debug().stream()
        .filter(SourceFile.class::isInstance)
        .map(record -> Utf8.toHost(((SourceFile) record).name()))
        .distinct()
        .toList();
  }

  private List<String> features() {
    Map<Op, String> names =
        Map.of(
            Op.TRY_PUSH, "exceptions",
            Op.WITH_PUSH, "with",
            Op.LOAD_NTH_ARG, "arguments",
            Op.NTH, "for-in",
            Op.HALT, "halt");
    return used.stream().filter(names::containsKey).map(names::get).sorted().toList();
  }

  private List<Map<String, Object>> largestFunctions() {
    return file.functions().stream()
        .sorted(Comparator.comparingInt((Function function) -> function.start() - function.end()))
        .limit(LARGEST_SHOWN)
        .map(
            function ->
                Row.of(
                    "name",
                    Utf8.toHost(function.name()),
                    "bytes",
                    function.end() - function.start()))
        .toList();
  }
}

package dev.cairn.wmlscript.verify;

import dev.cairn.core.study.Row;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Constant;
import dev.cairn.wmlscript.format.Decoder;
import dev.cairn.wmlscript.format.Encoder;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.format.Pragma;
import dev.cairn.wmlscript.format.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Describes a unit for {@code cairn inspect}, as maps, lists and scalars. */
public final class Summary {
  private static final int LARGEST_SHOWN = 10;

  /** Many rows may name one long constant, so each shows only this much of it. */
  private static final int LONGEST_SHOWN = 500;

  private final VerifiedUnit verified;
  private final Unit unit;
  private final Map<Integer, String> shownConstants = new HashMap<>();
  private final Set<Long> operandsOfImports = new HashSet<>();
  private final List<Map<String, Object>> imports = new ArrayList<>();
  private final Set<String> libraryCalls = new TreeSet<>();
  private final Set<String> features = new TreeSet<>();

  private Summary(VerifiedUnit verified) {
    this.verified = verified;
    this.unit = verified.unit();
  }

  public static Map<String, Object> of(VerifiedUnit verified) {
    return new Summary(verified).describe();
  }

  private Map<String, Object> describe() {
    unit.functions().forEach(this::scan);
    if (unit.constants().stream().anyMatch(c -> c.type() == Constant.Type.FLOAT32)) {
      features.add("floats");
    }
    if (verified.access().domain() != null || verified.access().path() != null) {
      features.add("access control");
    }
    String characterSet = CharacterSets.name(unit.characterSet());
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("version", unit.versionText());
    summary.put("characterSet", Objects.requireNonNullElse(characterSet, "unknown"));
    summary.put("constants", unit.constants().size());
    summary.put("functions", unit.functions().size());
    summary.put("sections", sections());
    summary.put("pragmas", unit.pragmas().stream().map(this::pragma).toList());
    summary.put("imports", List.copyOf(imports));
    summary.put("libraryCalls", List.copyOf(libraryCalls));
    summary.put("exports", exports());
    summary.put("features", List.copyOf(features));
    summary.put("largestFunctions", largestFunctions());
    return summary;
  }

  private void scan(Function function) {
    for (int offset = 0; offset < function.code().length; ) {
      Instruction at = Objects.requireNonNull(Instruction.decode(function.code(), offset));
      if (at.kind() == Opcode.Kind.CALL_URL) {
        if (operandsOfImports.add((long) at.first() << 24 | (long) at.second() << 8 | at.third())) {
          imports.add(
              Row.of("url", text(at.first()), "name", text(at.second()), "arguments", at.third()));
        }
        features.add("URL calls");
      } else if (at.kind() == Opcode.Kind.CALL_LIB) {
        LibraryFunction called = LibraryFunction.calledBy(at);
        libraryCalls.add(called == null ? at.second() + "." + at.first() : called.qualifiedName());
        if (called != null && called.needsFloats()) {
          features.add("floats");
        }
      } else if (at.opcode() == Opcode.DIV) {
        features.add("floats");
      }
      offset = at.next();
    }
  }

  private List<Object> sections() {
    List<Object> rows = new ArrayList<>();
    Decoder.sectionSizes(Encoder.encode(unit))
        .forEach((name, size) -> rows.add(Row.of("name", name, "size", size)));
    return rows;
  }

  private Map<String, Object> pragma(Pragma pragma) {
    return Row.of(
        "type",
        pragma.type().name().toLowerCase(Locale.ROOT),
        "values",
        Arrays.stream(pragma.operands()).mapToObj(this::text).toList());
  }

  private List<Object> exports() {
    List<Object> rows = new ArrayList<>();
    verified
        .exports()
        .forEach(
            (name, index) ->
                rows.add(
                    Row.of("name", name, "arguments", unit.functions().get(index).arguments())));
    return rows;
  }

  private List<Map<String, Object>> largestFunctions() {
    return unit.functions().stream()
        .sorted(Comparator.comparingInt(function -> -function.code().length))
        .limit(LARGEST_SHOWN)
        .map(function -> Row.of("name", function.name(), "size", function.code().length))
        .toList();
  }

  private String text(int constant) {
    return shownConstants.computeIfAbsent(constant, this::shorten);
  }

  private String shorten(int constant) {
    String text = (String) verified.constants()[constant];
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }
}

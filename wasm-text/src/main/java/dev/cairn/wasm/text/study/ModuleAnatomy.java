package dev.cairn.wasm.text.study;

import dev.cairn.core.study.Anatomy;
import dev.cairn.core.study.FlowChart;
import dev.cairn.core.study.NameQuery;
import dev.cairn.core.study.Region;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.symbols.Symbols;
import dev.cairn.wasm.text.print.WasminPrinter;
import dev.cairn.wasm.text.print.WatPrinter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A core module. Its definitions are the functions that it does not import. */
public final class ModuleAnatomy implements Anatomy {
  private static final int DEEPEST_NAMESPACE = 4;

  private final DecodedModule module;
  private final boolean inWasmin;
  private final List<Definition> definitions = new ArrayList<>();
  private final int first;

  /** Throws {@code InputException} unless the module is valid. */
  public static ModuleAnatomy ofValid(byte[] bytes, boolean inWasmin) {
    DecodedModule module = DecodedModule.decode(bytes);
    Validator.validate(module);
    return new ModuleAnatomy(module, inWasmin);
  }

  /** Of an invalid module, only the definitions can be listed and printed. */
  public ModuleAnatomy(DecodedModule module, boolean inWasmin) {
    this.module = module;
    this.inWasmin = inWasmin;
    first = module.importedFunctionCount();
    Symbols symbols = new Symbols(module);
    for (int function = first; function < module.functionCount(); function++) {
      List<String> others = new ArrayList<>(List.of(Integer.toString(function)));
      String raw = symbols.rawName(function);
      if (raw != null) {
        others.addAll(List.of(raw, "$" + raw));
      }
      definitions.add(new Definition(symbols.name(function), others));
    }
    for (Export export : module.exports()) {
      int definition = export.index() - first;
      if (export.kind() == ExternalKind.FUNCTION
          && definition >= 0
          && definition < definitions.size()) {
        definitions.get(definition).otherNames().add(export.name());
      }
    }
  }

  @Nullable String name() {
    return module.names().module();
  }

  @Override
  public List<Definition> definitions() {
    return definitions;
  }

  @Override
  public void print(int definition, Appendable out) throws IOException {
    out.append(
        (inWasmin ? new WasminPrinter(module) : new WatPrinter(module))
            .functionText(first + definition));
  }

  @Override
  public FlowChart chart(int definition) {
    String text = new WatPrinter(module).instructions(first + definition);
    return Branches.chart(
        module.code(first + definition), text.lines().map(String::strip).toList());
  }

  @Override
  public List<Integer> users(NameQuery name) {
    References references = new References(module, name);
    List<Integer> users = new ArrayList<>();
    for (int i = 0; i < definitions.size(); i++) {
      if (references.areIn(first + i)) {
        users.add(i);
      }
    }
    return users;
  }

  @Override
  public List<Text> strings() {
    return DataStrings.of(module).stream().map(DataStrings.Found::described).toList();
  }

  @Override
  public void measure(Region whole) {
    for (Section section : module.sections()) {
      boolean isCustom = section.kind() == SectionKind.CUSTOM;
      int size = section.end() - section.start();
      Region parent = isCustom ? whole.child("custom sections").add(size) : whole;
      Region region = parent.child(section.name()).add(size);
      if (section.kind() == SectionKind.CODE) {
        for (int i = 0; i < definitions.size(); i++) {
          int bytes = module.bodyEnd(first + i) - module.bodyStart(first + i);
          region.addBelow(path(definitions.get(i).name()), bytes);
        }
      } else if (section.kind() == SectionKind.DATA) {
        for (int i = 0; i < module.data().size(); i++) {
          DataSegment segment = module.data().get(i);
          region
              .child(module.names().of(Space.DATA).getOrDefault(i, "segment " + i))
              .add(segment.length());
        }
      }
    }
  }

  /** The namespaces of C++ and Rust or the package of Go, and then the whole name. */
  private static List<String> path(String name) {
    List<String> path = new ArrayList<>();
    int start = name.startsWith("<") ? 1 : 0;
    for (int i = start; i < name.length() && path.size() < DEEPEST_NAMESPACE; i++) {
      char c = name.charAt(i);
      if (c == '<' || c == '(') {
        break;
      } else if (c == ' ') {
        // What came before was a result's type, unless this is Rust's "<Type as Trait>".
        if (name.startsWith("<")) {
          break;
        }
        path.clear();
        start = i + 1;
      } else if (name.startsWith("::", i)) {
        path.add(name.substring(start, i));
        start = ++i + 1;
      }
    }
    int dot = name.indexOf('.', name.lastIndexOf('/') + 1);
    if (dot > 0
        && !name.contains("::")
        && dot + 1 < name.length()
        && !Character.isDigit(name.charAt(dot + 1))) {
      path.add(name.substring(0, dot));
    }
    path.add(name);
    return path;
  }
}

package dev.cairn.component.text.wit;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.TypeDef;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Prints a component's type as a world, followed by the packages of its interfaces. */
public final class WitPrinter {
  private static final String INDENT = "  ";

  private final TypeNames names = new TypeNames();
  private final Appendable out;
  private final Map<String, Map<String, TypeNames.Owner>> packages = new LinkedHashMap<>();

  /** What each interface, and the world, calls the types that it has a name for. */
  private final Map<TypeNames.Owner, Map<TypeNames.Name, String>> labels = new HashMap<>();

  /** Those of the one that is being printed. */
  private Map<TypeNames.Name, String> local = Map.of();

  private TypeNames.@Nullable Owner entered;

  private WitPrinter(Appendable out) {
    this.out = out;
  }

  public static void print(ComponentType world, Appendable out) throws IOException {
    new WitPrinter(out).print(world);
  }

  private void print(ComponentType world) throws IOException {
    TypeNames.Owner root = names.addWorld("root", world);
    out.append("package root:component;\n\nworld root {\n");
    types(root, INDENT);
    externs("import", world.imports(), root);
    externs("export", world.exports(), root);
    out.append("}\n");
    for (Map.Entry<String, Map<String, TypeNames.Owner>> each : packages.entrySet()) {
      out.append("\npackage ").append(each.getKey()).append(" {\n");
      String gap = "";
      for (Map.Entry<String, TypeNames.Owner> owner : each.getValue().entrySet()) {
        out.append(gap);
        line(INDENT, "interface " + id(owner.getKey()) + " {");
        members(owner.getValue());
        line(INDENT, "}");
        gap = "\n";
      }
      out.append("}\n");
    }
  }

  private void externs(String keyword, Map<String, Extern> items, TypeNames.Owner root)
      throws IOException {
    for (Map.Entry<String, Extern> entry : items.entrySet()) {
      ExternName name = ExternName.parse(entry.getKey());
      Extern item = entry.getValue();
      if (item.sort() != Sort.INSTANCE) {
        enter(root);
        other(keyword + " ", entry.getKey(), item, INDENT);
        continue;
      }
      TypeNames.Owner owner = names.addInterface(entry.getKey(), (InstanceType) item.type());
      if (owner.isQualified()) {
        line(INDENT, keyword + " " + path(name) + ";");
        packages
            .computeIfAbsent(packageId(name) + version(name), key -> new LinkedHashMap<>())
            .put(name.label(), owner);
      } else {
        line(INDENT, keyword + " " + id(name.label()) + ": interface {");
        members(owner);
        line(INDENT, "}");
      }
    }
  }

  private void members(TypeNames.Owner owner) throws IOException {
    types(owner, INDENT + INDENT);
    for (Map.Entry<String, Extern> entry : owner.members().entrySet()) {
      other("", entry.getKey(), entry.getValue(), INDENT + INDENT);
    }
  }

  /** Prints a function, unless a resource has; and mentions what WIT cannot express. */
  private void other(String prefix, String fullName, Extern item, String indent)
      throws IOException {
    ExternName name = ExternName.parse(fullName);
    if (item.sort() == Sort.FUNC && name.form() == ExternName.Form.PLAIN) {
      line(indent, prefix + id(fullName) + ": func" + signature((FuncType) item.type(), 0, true));
    } else if (item.sort() == Sort.FUNC
        ? name.form() == ExternName.Form.INTERFACE || prefix.startsWith("export")
        : names.of(item.type()) == null) {
      line(indent, "// " + prefix + fullName + ": a " + item.sort() + " that WIT cannot express");
    }
  }

  private void enter(TypeNames.Owner owner) {
    entered = owner;
    local = labels.computeIfAbsent(owner, WitPrinter::labelsIn);
  }

  private static Map<TypeNames.Name, String> labelsIn(TypeNames.Owner owner) {
    Map<TypeNames.Name, String> labels = new HashMap<>();
    for (TypeNames.Name name : owner.types()) {
      labels.putIfAbsent(name.definition(), name.label());
    }
    return labels;
  }

  private void types(TypeNames.Owner owner, String indent) throws IOException {
    enter(owner);
    Map<String, List<String>> functions = new HashMap<>();
    for (String member : owner.members().keySet()) {
      if (member.startsWith("[")) {
        functions
            .computeIfAbsent(ExternName.parse(member).owner(), k -> new ArrayList<>())
            .add(member);
      }
    }
    for (TypeNames.Name name : owner.types()) {
      TypeNames.Name earlier = name.earlier();
      String label = id(name.label());
      if (earlier != null && earlier.owner() == owner) {
        line(indent, "type " + label + " = " + id(earlier.label()) + ";");
      } else if (earlier != null && earlier.owner().isQualified()) {
        String renamed = earlier.label().equals(name.label()) ? "" : " as " + label;
        String from = path(ExternName.parse(earlier.owner().name()));
        line(indent, "use " + from + ".{" + id(earlier.label()) + renamed + "};");
      } else if (name.type() instanceof DataType data) {
        definition(label, data, indent);
      } else {
        resource(label, functions.getOrDefault(name.label(), List.of()), owner, indent);
      }
    }
  }

  private void definition(String label, DataType type, String indent) throws IOException {
    if (!type.kind().needsName()) {
      line(indent, "type " + label + " = " + structure(type) + ";");
      return;
    }
    line(indent, type.kind() + " " + label + " {");
    for (int i = 0; i < type.labels().size(); i++) {
      DataType member = i < type.count() ? type.payload(i) : null;
      String rest =
          member == null
              ? ""
              : type.kind() == DataKind.RECORD ? ": " + use(member) : "(" + use(member) + ")";
      line(indent + INDENT, id(type.labels().get(i)) + rest + ",");
    }
    line(indent, "}");
  }

  private void resource(String label, List<String> functions, TypeNames.Owner owner, String indent)
      throws IOException {
    line(indent, "resource " + label + (functions.isEmpty() ? ";" : " {"));
    for (String function : functions) {
      ExternName name = ExternName.parse(function);
      FuncType type = (FuncType) requireNonNull(owner.members().get(function)).type();
      line(
          indent + INDENT,
          switch (name.form()) {
            case CONSTRUCTOR ->
                "constructor" + signature(type, 0, !requireNonNull(type.result()).isHandle());
            case METHOD -> id(name.label()) + ": func" + signature(type, 1, true);
            default -> id(name.label()) + ": static func" + signature(type, 0, true);
          });
    }
    if (!functions.isEmpty()) {
      line(indent, "}");
    }
  }

  private String signature(FuncType type, int firstParam, boolean withResult) {
    StringJoiner params = new StringJoiner(", ", "(", ")");
    for (int i = firstParam; i < type.params().count(); i++) {
      params.add(id(type.params().labels().get(i)) + ": " + use(type.params().member(i)));
    }
    DataType result = withResult ? type.result() : null;
    return params + (result == null ? "" : " -> " + use(result)) + ";";
  }

  private @Nullable String nameOf(TypeDef type) {
    TypeNames.Name name = names.of(type);
    if (name == null) {
      return null;
    }
    String label = name.owner() == entered ? name.label() : local.get(name.definition());
    boolean needsName = !(type instanceof DataType data) || data.kind().needsName();
    return label != null ? id(label) : needsName ? id(name.label()) : null;
  }

  private String use(DataType type) {
    String name = nameOf(type);
    return name != null ? name : structure(type);
  }

  private String structure(DataType type) {
    if (type.isHandle()) {
      String resource = Objects.requireNonNullElse(nameOf(type.resource()), "unnamed");
      return type.kind() == DataKind.OWN ? resource : "borrow<" + resource + ">";
    }
    StringJoiner arguments = new StringJoiner(", ", "<", ">").setEmptyValue("");
    for (int i = 0; i < type.count(); i++) {
      DataType member = type.payload(i);
      if (member != null) {
        arguments.add(use(member));
      } else if (type.kind() == DataKind.RESULT && i == 0 && type.payload(1) != null) {
        arguments.add("_");
      }
    }
    return type.kind().toString() + arguments;
  }

  private static String path(ExternName name) {
    return packageId(name) + "/" + id(name.label()) + version(name);
  }

  private static String packageId(ExternName name) {
    int colon = name.owner().indexOf(':');
    return id(name.owner().substring(0, colon)) + ":" + id(name.owner().substring(colon + 1));
  }

  private static String version(ExternName name) {
    return name.version().isEmpty() ? "" : "@" + name.version();
  }

  private static String id(String label) {
    return WitLexer.KEYWORDS.contains(label) ? "%" + label : label;
  }

  private void line(String indent, String text) throws IOException {
    out.append(indent).append(text).append('\n');
  }
}

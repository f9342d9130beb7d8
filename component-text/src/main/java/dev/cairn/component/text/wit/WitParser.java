package dev.cairn.component.text.wit;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.format.LaterFeature;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.DataKind;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one file of WIT. An item behind {@code @unstable} is read and left out. */
final class WitParser {
  private final WitLexer in;
  private final List<Syntax.Part> parts = new ArrayList<>();
  private String docs = "";
  private int depth;

  private WitParser(SourceText source) {
    in = new WitLexer(source);
  }

  /** The file's own part of its package, then the packages that it has in braces. */
  static List<Syntax.Part> parse(SourceText source) {
    WitParser parser = new WitParser(source);
    parser.file();
    return parser.parts;
  }

  private void file() {
    Syntax.UsePath name = null;
    Map<String, Syntax.UsePath> uses = new HashMap<>();
    List<Syntax.Container> containers = new ArrayList<>();
    for (boolean first = true; !in.at(""); first = false) {
      if (!in.accept("package")) {
        packageItem(uses, containers);
        continue;
      }
      Syntax.UsePath declared = packageName();
      if (first && !in.at("{")) {
        in.expect(";");
        name = declared;
        continue;
      }
      Syntax.Part nested = new Syntax.Part(declared, new HashMap<>(), new ArrayList<>());
      in.expect("{");
      while (!in.accept("}")) {
        packageItem(nested.uses(), nested.containers());
      }
      parts.add(nested);
    }
    parts.add(0, new Syntax.Part(name, uses, containers));
  }

  private Syntax.UsePath packageName() {
    Syntax.Name namespace = in.name();
    in.expect(":");
    return new Syntax.UsePath(restOfPackage(namespace), namespace, version());
  }

  /** Reads what follows the colon. */
  private String restOfPackage(Syntax.Name namespace) {
    String name = namespace.text() + ":" + in.name().text();
    if (!name.equals(name.toLowerCase(Locale.ROOT))) {
      throw namespace.place().invalid("the name of a package must be in lower case");
    }
    return name;
  }

  private String version() {
    return in.accept("@") ? "@" + in.version() : "";
  }

  private Syntax.UsePath path() {
    Syntax.Name first = in.name();
    return in.accept(":") ? pathIn(restOfPackage(first), first) : new Syntax.UsePath("", first, "");
  }

  private Syntax.UsePath pathIn(String inPackage, Syntax.Name first) {
    in.expect("/");
    return new Syntax.UsePath(
        inPackage, new Syntax.Name(in.name().text(), first.place()), version());
  }

  /** Reads the comments and gates before an item, and returns whether the item is stable. */
  private boolean preface() {
    docs = in.docs();
    boolean stable = true;
    while (in.accept("@")) {
      in.refuseLaterFeature();
      boolean unstable = in.at("unstable");
      if (!in.accept("unstable") && !in.accept("since") && !in.accept("deprecated")) {
        throw in.expected("`since`, `unstable` or `deprecated`");
      }
      stable &= !unstable;
      in.expect("(");
      do {
        boolean isVersion = in.accept("version");
        if (!isVersion) {
          in.expect("feature");
        }
        in.expect("=");
        if (isVersion) {
          in.version();
        } else {
          in.name();
        }
      } while (in.accept(","));
      in.expect(")");
      docs = docs.isEmpty() ? in.docs() : docs;
    }
    return stable;
  }

  private void packageItem(Map<String, Syntax.UsePath> uses, List<Syntax.Container> containers) {
    boolean stable = preface();
    if (in.accept("use")) {
      Syntax.UsePath path = path();
      Syntax.Name name = in.accept("as") ? in.name() : path.name();
      in.expect(";");
      if (uses.put(name.text(), path) != null) {
        throw name.place().invalid("the name " + name.text() + " is used twice");
      }
      return;
    }
    boolean isWorld = in.at("world");
    if (!in.accept("world") && !in.accept("interface")) {
      throw in.expected("`interface`, `world`, `use` or `package`");
    }
    Syntax.Container container = container(in.name(), isWorld);
    if (stable) {
      containers.add(container);
    }
  }

  private Syntax.Container container(Syntax.Name name, boolean isWorld) {
    Syntax.Container container = new Syntax.Container(name, isWorld, new ArrayList<>(), docs);
    in.expect("{");
    while (!in.accept("}")) {
      item(isWorld, preface() ? container.items() : new ArrayList<>());
    }
    return container;
  }

  private void item(boolean inWorld, List<Syntax.Item> items) {
    String keyword = in.token();
    String comment = docs;
    if (in.followedBy(":") && !inWorld) {
      Syntax.Name name = in.name();
      in.next();
      items.add(function(name, null));
    } else if (in.accept("use")) {
      Syntax.UsePath from = path();
      in.expect(".");
      items.add(new Syntax.Use(from, renames()));
      in.expect(";");
    } else if (in.accept("type")) {
      Syntax.Name name = in.name();
      in.expect("=");
      items.add(new Syntax.TypeItem(name, type(), comment));
      in.expect(";");
    } else if (in.accept("resource")) {
      resource(items);
    } else if (in.at("record") || in.at("variant") || in.at("enum") || in.at("flags")) {
      in.next();
      Syntax.Name name = in.name();
      DataKind kind = requireNonNull(DataKind.ofKeyword(keyword));
      Syntax.TypeSyntax type = new Syntax.TypeSyntax(kind, name, members(kind, "{", "}"));
      items.add(new Syntax.TypeItem(name, type, comment));
    } else if (inWorld && (in.accept("import") || in.accept("export"))) {
      items.add(new Syntax.WorldItem(keyword.equals("export"), extern()));
    } else if (inWorld && in.accept("include")) {
      Syntax.UsePath world = path();
      boolean renames = in.accept("with");
      items.add(new Syntax.Include(world, renames ? renames() : List.of()));
      if (!in.accept(";") && !renames) {
        throw in.expected("`;`");
      }
    } else {
      throw in.expected(
          inWorld ? "`import`, `export`, a type or `}`" : "a function, a type or `}`");
    }
  }

  private Syntax.Item extern() {
    Syntax.Name name = in.name();
    Syntax.UsePath path = new Syntax.UsePath("", name, "");
    if (in.accept(":")) {
      if (in.accept("interface")) {
        return container(name, false);
      }
      if (in.at("func") || in.at("async")) {
        return function(name, null);
      }
      String inPackage = restOfPackage(name);
      if (in.at(";") || in.at(":")) {
        String message = LaterFeature.ATTRIBUTES.message("an interface under another name");
        throw name.place().error(InputException.Kind.UNSUPPORTED, message);
      }
      path = pathIn(inPackage, name);
    }
    in.expect(";");
    return new Syntax.Reference(path);
  }

  private List<Syntax.Rename> renames() {
    List<Syntax.Rename> names = new ArrayList<>();
    in.expect("{");
    while (!in.accept("}")) {
      Syntax.Name name = in.name();
      names.add(new Syntax.Rename(name, in.accept("as") ? in.name() : name));
      separator("}");
    }
    return names;
  }

  private void separator(String closing) {
    if (!in.at(closing) && !in.accept(",")) {
      throw in.expected("`,` or `" + closing + "`");
    }
  }

  private void resource(List<Syntax.Item> items) {
    Syntax.Name resource = in.name();
    items.add(new Syntax.TypeItem(resource, null, docs));
    if (in.accept(";")) {
      return;
    }
    in.expect("{");
    while (!in.accept("}")) {
      boolean stable = preface();
      Syntax.FunctionItem function = resourceFunction(resource);
      if (stable) {
        items.add(function);
      }
    }
  }

  private Syntax.FunctionItem resourceFunction(Syntax.Name resource) {
    Syntax.Place place = in.place();
    if (in.accept("constructor")) {
      Syntax.Name name = new Syntax.Name("[constructor]" + resource.text(), place);
      return signature(name, null, new Syntax.TypeSyntax(DataKind.OWN, resource, List.of()));
    }
    String member = resource.text() + "." + in.name().text();
    in.expect(":");
    if (in.accept("static")) {
      return function(new Syntax.Name("[static]" + member, place), null);
    }
    Syntax.TypeSyntax self = new Syntax.TypeSyntax(DataKind.BORROW, resource, List.of());
    return function(
        new Syntax.Name("[method]" + member, place),
        new Syntax.Member(new Syntax.Name("self", place), self, ""));
  }

  private Syntax.FunctionItem function(Syntax.Name name, Syntax.@Nullable Member self) {
    in.refuseLaterFeature();
    in.expect("func");
    return signature(name, self, null);
  }

  private Syntax.FunctionItem signature(
      Syntax.Name name, Syntax.@Nullable Member self, Syntax.@Nullable TypeSyntax implied) {
    List<Syntax.Member> params = members(DataKind.RECORD, "(", ")");
    if (self != null) {
      params.add(0, self);
    }
    Syntax.TypeSyntax result = in.accept("->") ? type() : implied;
    in.expect(";");
    return new Syntax.FunctionItem(name, params, result, docs);
  }

  private List<Syntax.Member> members(DataKind kind, String opening, String closing) {
    List<Syntax.Member> members = new ArrayList<>();
    in.expect(opening);
    while (!in.accept(closing)) {
      String comment = in.docs();
      Syntax.Name name = in.name();
      Syntax.TypeSyntax type = null;
      if (kind == DataKind.RECORD) {
        in.expect(":");
        type = type();
      } else if (kind == DataKind.VARIANT && in.accept("(")) {
        type = type();
        in.expect(")");
      }
      members.add(new Syntax.Member(name, type, comment));
      separator(closing);
    }
    return members;
  }

  private Syntax.TypeSyntax type() {
    in.refuseLaterFeature();
    DataKind kind = DataKind.ofKeyword(in.token());
    if (kind == null || kind.needsName()) {
      if (WitLexer.KEYWORDS.contains(in.token()) || (in.token().length() < 2 && !isLetter())) {
        throw in.expected("a type");
      }
      return new Syntax.TypeSyntax(null, in.name(), List.of());
    }
    Syntax.Name name = new Syntax.Name(in.token(), in.place());
    in.next();
    if (kind.isPrimitive() || (kind == DataKind.RESULT && !in.at("<"))) {
      return new Syntax.TypeSyntax(kind, name, List.of());
    }
    in.expect("<");
    name.place().check(ComponentLimit.NESTING, ++depth);
    Syntax.TypeSyntax type =
        kind == DataKind.OWN || kind == DataKind.BORROW
            ? new Syntax.TypeSyntax(kind, in.name(), List.of())
            : new Syntax.TypeSyntax(kind, name, arguments(kind, name));
    depth--;
    in.expect(">");
    return type;
  }

  private boolean isLetter() {
    return !in.at("") && Character.isLetter(in.token().charAt(0));
  }

  private List<Syntax.Member> arguments(DataKind kind, Syntax.Name name) {
    List<Syntax.Member> arguments = new ArrayList<>();
    boolean omitted = kind == DataKind.RESULT && in.accept("_");
    arguments.add(new Syntax.Member(name, omitted ? null : type(), ""));
    if (kind == DataKind.LIST && in.at(",")) {
      String message = LaterFeature.FIXED_LENGTH_LISTS.message("a list with a length");
      throw in.place().error(InputException.Kind.UNSUPPORTED, message);
    }
    if (kind == DataKind.RESULT && (omitted || in.at(","))) {
      in.expect(",");
      arguments.add(new Syntax.Member(name, type(), ""));
    }
    while (kind == DataKind.TUPLE && in.accept(",") && !in.at(">")) {
      arguments.add(new Syntax.Member(name, type(), ""));
    }
    return arguments;
  }
}

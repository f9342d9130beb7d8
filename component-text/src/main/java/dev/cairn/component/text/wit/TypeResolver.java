package dev.cairn.component.text.wit;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.TypeDef;
import dev.cairn.core.internal.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Resolves the types and functions of one interface or world, whatever their order. */
final class TypeResolver {

  private final PackageResolver packages;
  private final PackageResolver.Source source;
  private final Set<PackageResolver.Entry> uses;
  private final Map<String, Syntax.TypeItem> declared = new HashMap<>();
  private final Set<String> resolving = new HashSet<>();
  private final Map<String, Extern> members = new LinkedHashMap<>();

  /** The interfaces that it meets in a {@code use} go into {@code uses}. */
  TypeResolver(
      PackageResolver packages, PackageResolver.Source source, Set<PackageResolver.Entry> uses) {
    this.packages = packages;
    this.source = source;
    this.uses = uses;
  }

  /** The types, each after those that it is made of, and then the functions. */
  Map<String, Extern> resolve(List<Syntax.Item> items) {
    Labels labels = new Labels();
    for (Syntax.Item item : items) {
      if (item instanceof Syntax.Use use) {
        use(use, labels);
      } else if (item instanceof Syntax.TypeItem type) {
        declared.put(labels.add(type.name()), type);
      }
    }
    for (Syntax.Item item : items) {
      if (item instanceof Syntax.TypeItem type) {
        named(type.name());
      }
    }
    for (Syntax.Item item : items) {
      if (item instanceof Syntax.FunctionItem function) {
        members.put(labels.add(function.name()), new Extern(Sort.FUNC, function(function)));
      }
    }
    return members;
  }

  private void use(Syntax.Use use, Labels labels) {
    PackageResolver.Entry from = packages.find(use.from(), source, false);
    uses.add(from);
    Map<String, Extern> offered = ((InstanceType) from.type()).exports();
    for (Syntax.Rename name : use.names()) {
      String wanted = name.from().text();
      Extern found = offered.get(wanted);
      if (found == null || found.sort() != Sort.TYPE) {
        String hint = found == null ? Suggestions.didYouMean(wanted, offered.keySet()) : "";
        throw name.from().place().invalid(from.name + " has no type " + wanted + hint);
      }
      members.put(labels.add(name.to()), new Extern(Sort.TYPE, found.type().alias()));
    }
  }

  private TypeDef named(Syntax.Name name) {
    Extern known = members.get(name.text());
    if (known != null && known.sort() == Sort.TYPE) {
      return known.type();
    }
    Syntax.TypeItem item = declared.get(name.text());
    if (item == null) {
      Set<String> candidates = new TreeSet<>(WitLexer.KEYWORDS);
      candidates.addAll(declared.keySet());
      candidates.addAll(members.keySet());
      candidates.remove(name.text());
      throw name.place()
          .invalid("unknown type " + name.text() + Suggestions.didYouMean(name.text(), candidates));
    }
    if (!resolving.add(name.text())) {
      throw name.place().invalid("the type " + name.text() + " is made of itself");
    }
    packages.descend(name.place());
    Syntax.TypeSyntax syntax = item.type();
    TypeDef type;
    if (syntax == null) {
      type = new ResourceType();
    } else {
      type = (syntax.kind() == null ? named(syntax.name()) : data(syntax)).alias();
      document(type, syntax.members());
    }
    packages.ascend();
    packages.docs.put(type, "", item.docs());
    members.put(name.text(), new Extern(Sort.TYPE, type));
    return type;
  }

  private void document(TypeDef type, List<Syntax.Member> parts) {
    for (Syntax.Member part : parts) {
      packages.docs.put(type, part.name().text(), part.docs());
    }
  }

  private DataType data(Syntax.TypeSyntax syntax) {
    DataKind kind = syntax.kind();
    Syntax.Place place = syntax.name().place();
    if (kind == null || kind == DataKind.OWN || kind == DataKind.BORROW) {
      TypeDef type = named(syntax.name());
      if (type instanceof ResourceType resource) {
        return DataType.handle(kind == null ? DataKind.OWN : kind, resource);
      }
      if (kind != null) {
        throw place.invalid(syntax.name().text() + " is not a resource");
      }
      return (DataType) type;
    }
    if (kind.isPrimitive()) {
      return DataType.primitive(kind);
    }
    DataType type = compound(kind, syntax.members(), place);
    place.check(ComponentLimit.NESTING, type.depth());
    place.check(ComponentLimit.TYPE_SIZE, type.weight());
    return type;
  }

  private DataType compound(DataKind kind, List<Syntax.Member> parts, Syntax.Place place) {
    place.check(ComponentLimit.LABELS, parts.size());
    if (kind.needsName() && parts.isEmpty()) {
      throw place.invalid("a " + kind + " type cannot be empty");
    }
    if (kind == DataKind.FLAGS && parts.size() > DataType.MOST_FLAGS) {
      throw place.invalid("there can be at most " + DataType.MOST_FLAGS + " flags");
    }
    packages.descend(place);
    List<@Nullable DataType> types = new ArrayList<>();
    for (Syntax.Member part : kind == DataKind.FLAGS ? List.<Syntax.Member>of() : parts) {
      types.add(part.type() == null ? null : data(part.type()));
    }
    packages.ascend();
    return switch (kind) {
      case OPTION -> DataType.option(requireNonNull(types.get(0)));
      case RESULT ->
          DataType.result(
              types.isEmpty() ? null : types.get(0), types.size() < 2 ? null : types.get(1));
      default -> DataType.of(kind, kind.needsName() ? labels(parts) : List.of(), types);
    };
  }

  private static List<String> labels(List<Syntax.Member> parts) {
    Labels seen = new Labels();
    List<String> labels = new ArrayList<>();
    for (Syntax.Member part : parts) {
      labels.add(seen.add(part.name()));
    }
    return labels;
  }

  FuncType function(Syntax.FunctionItem syntax) {
    Syntax.Place place = syntax.name().place();
    place.check(ComponentLimit.PARAMS, syntax.params().size());
    List<DataType> params = new ArrayList<>();
    for (Syntax.Member param : syntax.params()) {
      params.add(data(requireNonNull(param.type())));
    }
    DataType result = syntax.result() == null ? null : data(syntax.result());
    if (result != null && result.hasBorrow()) {
      throw place.invalid("a function's result cannot hold a borrow");
    }
    ExternName name = ExternName.parse(syntax.name().text());
    FuncType type = new FuncType(labels(syntax.params()), params, result);
    if (name.form() == ExternName.Form.CONSTRUCTOR
        && type.constructed() != named(new Syntax.Name(name.owner(), place))) {
      throw place.invalid("a constructor can only return a result of its own resource");
    }
    place.check(ComponentLimit.TYPE_SIZE, type.weight());
    packages.docs.put(type, "", syntax.docs());
    document(type, syntax.params());
    return type;
  }
}

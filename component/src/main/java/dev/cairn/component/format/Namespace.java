package dev.cairn.component.format;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.TypeDef;
import dev.cairn.component.types.Validation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The imports, or the exports, of one scope, with the rules for their names. */
final class Namespace {
  final Map<String, Extern> items = new LinkedHashMap<>();
  private final Validation validation;
  private final Map<String, String> keys = new HashMap<>();
  private final Map<TypeDef, String> resourceNames = new HashMap<>();

  /** False where an export does not make a new type, so that no function can use its name. */
  private final boolean namesResources;

  Namespace(Validation validation, boolean namesResources) {
    this.validation = validation;
    this.namesResources = namesResources;
  }

  void add(String name, Extern item) {
    validation.check(ComponentLimit.NAME, name.length());
    ExternName parsed;
    try {
      parsed = ExternName.parse(name);
    } catch (IllegalArgumentException e) {
      throw validation.invalid("\"" + name + "\" is not a valid name: " + e.getMessage());
    }
    if (parsed.form() != ExternName.Form.PLAIN && parsed.form() != ExternName.Form.INTERFACE) {
      checkMember(name, parsed, item);
    }
    String previous = keys.put(parsed.uniqueKey(), name);
    if (previous != null) {
      throw validation.invalid("the name " + name + " conflicts with the earlier " + previous);
    }
    if (namesResources && item.resource() != null) {
      resourceNames.put(item.type(), name);
    }
    items.put(name, item);
  }

  private void checkMember(String name, ExternName parsed, Extern item) {
    if (item.sort() != Sort.FUNC) {
      throw validation.invalid(name + " must be a func, but is a " + item.sort());
    }
    FuncType type = (FuncType) item.type();
    Extern owner = items.get(parsed.owner());
    TypeDef used = owner == null ? null : owner.resource();
    if (parsed.form() == ExternName.Form.CONSTRUCTOR) {
      used = type.constructed();
      if (used == null) {
        throw validation.invalid(name + " must return (own $T) or (result (own $T))");
      }

    } else if (parsed.form() == ExternName.Form.METHOD) {
      DataType params = type.params();
      if (params.indexOf("self") != 0 || params.member(0).kind() != DataKind.BORROW) {
        throw validation.invalid(name + " must start with (param \"self\" (borrow $T))");
      }
      used = params.member(0).resource();
    }
    if (!parsed.owner().equals(resourceNames.get(used))) {
      throw validation.invalid(
          name + " must belong to a resource that is named " + parsed.owner() + " beside it");
    }
  }
}

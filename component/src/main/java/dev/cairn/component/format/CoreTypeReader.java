package dev.cairn.component.format;

import dev.cairn.component.types.CoreExtern;
import dev.cairn.component.types.ModuleType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.Validation;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Import;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the core types of a component, and finds the types of its core modules. */
final class CoreTypeReader {
  private CoreTypeReader() {}

  static void read(ComponentInput in, Scope scope) {
    if (in.peek() == Codes.MODULE_TYPE) {
      in.u8();
      scope.addCoreType(moduleType(in, scope));
    } else {
      group(in, scope);
    }
  }

  private static void group(ComponentInput in, Scope scope) {
    // The byte of a subtype that is not final is that of a module type, so a zero precedes it.
    if (in.peek() == 0) {
      in.u8();
      if (in.peek() != Codes.MODULE_TYPE) {
        throw in.unexpected("a subtype", in.u8());
      }
    }
    for (DefinedType type : scope.coreTypes.readGroup(in)) {
      scope.add(Sort.CORE_TYPE, type);
    }
  }

  private static ModuleType moduleType(ComponentInput in, Scope parent) {
    Validation validation = parent.validation;
    Scope scope = new Scope(Scope.Kind.INSTANCE_TYPE, parent, validation, in.whole());
    Map<ModuleType.ImportName, CoreExtern> imports = new LinkedHashMap<>();
    Map<String, CoreExtern> exports = new LinkedHashMap<>();
    for (int left = in.vectorLength("declarations"); left > 0; left--) {
      validation.at(in.position());
      switch (in.choice(4, "a declaration of a module type")) {
        case Codes.MODULE_IMPORT -> {
          ModuleType.ImportName name = new ModuleType.ImportName(in.name(), in.name());
          declare(imports, name, externType(in, scope), "import", validation);
        }
        case Codes.MODULE_CORE_TYPE -> {
          if (in.peek() == Codes.MODULE_TYPE) {
            throw validation.invalid("a module type cannot define another");
          }
          group(in, scope);
        }
        case Codes.MODULE_ALIAS -> {
          in.require(Sort.CORE_TYPE.code(), "an alias of a core type");
          in.require(1, "an outer alias");
          Scope outer = scope.outer(in.u32());
          scope.addCoreType(
              outer.get(Sort.CORE_TYPE, in.u32(), DefinedType.class, "no module type"));
        }
        default -> declare(exports, in.name(), externType(in, scope), "export", validation);
      }
    }
    return new ModuleType(imports, exports);
  }

  private static CoreExtern externType(ComponentInput in, Scope scope) {
    ExternalKind kind = scope.coreTypes.readExternType(in);
    DecodedModule space = scope.coreTypes.space();
    return CoreExtern.of(space, kind, space.count(kind.space()) - 1);
  }

  private static <K> void declare(
      Map<K, CoreExtern> items, K name, CoreExtern type, String noun, Validation validation) {
    if (items.put(name, type) != null) {
      throw validation.invalid("a module in a component has the " + noun + " " + name + " twice");
    }
  }

  static ModuleType typeOf(DecodedModule module, Validation validation) {
    Map<ModuleType.ImportName, CoreExtern> imports = new LinkedHashMap<>();
    for (Import item : module.imports()) {
      ModuleType.ImportName name = new ModuleType.ImportName(item.module(), item.name());
      declare(
          imports, name, CoreExtern.of(module, item.kind(), item.index()), "import", validation);
    }
    Map<String, CoreExtern> exports = new LinkedHashMap<>();
    for (Export item : module.exports()) {
      exports.put(item.name(), CoreExtern.of(module, item.kind(), item.index()));
    }
    return new ModuleType(imports, exports);
  }
}

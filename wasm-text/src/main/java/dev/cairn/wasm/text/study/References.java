package dev.cairn.wasm.text.study;

import dev.cairn.core.study.NameQuery;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.symbols.Demangler;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the instructions of a valid module that refer to a name, or to a string's address. */
final class References {
  private final DecodedModule module;
  private final NameQuery query;
  private final Map<Space, Set<Integer>> items = new EnumMap<>(Space.class);
  private final Set<Long> addresses = new HashSet<>();

  References(DecodedModule module, NameQuery query) {
    this.module = module;
    this.query = query;
    for (Space space : Space.values()) {
      module.names().of(space).forEach((index, name) -> consider(space, index, name));
    }
    for (Import item : module.imports()) {
      consider(item.kind().space(), item.index(), item.module() + "." + item.name());
      consider(item.kind().space(), item.index(), item.name());
    }
    for (Export item : module.exports()) {
      consider(item.kind().space(), item.index(), item.name());
    }
    for (int function = 0; function < module.functionCount(); function++) {
      if (query.isExactly(Integer.toString(function)) || query.isExactly("function " + function)) {
        add(Space.FUNCTION, function);
      }
    }
    for (DataStrings.Found found : DataStrings.of(module)) {
      if (query.isExactly(found.text()) || query.isExactly(found.text().strip())) {
        if (found.address() >= 0) {
          addresses.add(found.address());
        } else {
          add(found.space(), found.index());
        }
      }
    }
  }

  private void consider(Space space, int index, String name) {
    if (query.isExactly(name)
        || query.isExactly("$" + name)
        || query.matches(Demangler.demangle(name))) {
      add(space, index);
    }
  }

  private void add(Space space, int index) {
    items.computeIfAbsent(space, unused -> new HashSet<>()).add(index);
  }

  boolean areIn(int function) {
    for (CodeReader in = module.code(function); !in.atEnd(); ) {
      if (refers(in.next(), in)) {
        return true;
      }
    }
    return false;
  }

  private boolean refers(Opcode opcode, CodeReader in) {
    Immediate immediate = opcode.immediate();
    return switch (immediate) {
      case I32 -> addresses.contains(Integer.toUnsignedLong(in.i32()));
      case I64 -> addresses.contains(in.i64());
      case MEMARG, MEMARG_LANE -> has(Space.MEMORY, in.index());
      case TRY_TABLE -> {
        boolean catches = false;
        for (int i = 0; i < in.count(); i++) {
          catches |= has(Space.TAG, in.catchTag(i));
        }
        yield catches;
      }
      case FIELD -> {
        String field = module.names().of(Space.FIELD, in.index()).get(in.secondIndex());
        yield has(Space.TYPE, in.index()) || (field != null && query.matches(field));
      }
      default -> has(immediate.first(), in.index()) || has(immediate.second(), in.secondIndex());
    };
  }

  private boolean has(@Nullable Space space, int index) {
    return space != null && items.getOrDefault(space, Set.of()).contains(index);
  }
}

package dev.cairn.wasm;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.GlobalType;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.MemoryType;
import dev.cairn.wasm.format.TableType;
import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.GlobalCell;
import dev.cairn.wasm.runtime.JsString;
import dev.cairn.wasm.runtime.LinearMemory;
import dev.cairn.wasm.runtime.TableStore;
import dev.cairn.wasm.runtime.TagIdentity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a module's imports and checks their types (Core 3.0, "Matching"). */
final class Linker {
  private static final int MAX_LISTED = 1000;

  private final DecodedModule module;
  private final Imports imports;
  private final Map<String, HostModule.Session> sessions;

  /** After {@link #resolve}: what the module spawns its threads with, if it imports that. */
  @Nullable ThreadSpawn spawn;

  /** The sessions that the linker opens go into {@code sessions}, for the caller to close. */
  Linker(DecodedModule module, Imports imports, Map<String, HostModule.Session> sessions) {
    this.module = module;
    this.imports = imports;
    this.sessions = sessions;
  }

  /** An item of {@link Imports} for each import, in order. */
  List<Object> resolve() {
    List<Object> resolved = new ArrayList<>();
    List<Diagnostic> faults = new ArrayList<>();
    int faultCount = 0;
    for (dev.cairn.wasm.format.Import declared : module.imports()) {
      Imports.Name target = imports.target(declared.module(), declared.name());
      dev.cairn.wasm.format.Import wanted =
          new dev.cairn.wasm.format.Import(
              target.module(), target.name(), declared.kind(), declared.index());
      Object item = find(wanted.module(), wanted.name(), wanted.kind());
      if (item == null && wanted.module().equals(imports.stringModule)) {
        item = stringConstant(wanted.name());
      }
      if (item == null && imports.threads() >= 0) {
        item = ofThreads(wanted);
      }
      if (item == null && imports.trapsOnMissing && wanted.kind() == ExternalKind.FUNCTION) {
        item = trapping(wanted);
      }
      if (item != null && matches(item, wanted.kind(), wanted.index())) {
        resolved.add(item);
      } else if (++faultCount <= MAX_LISTED) {
        faults.add(Diagnostic.of(fault(new Import(module, wanted), item)));
      }
    }
    if (faultCount > MAX_LISTED) {
      faults.add(Diagnostic.of("and " + (faultCount - MAX_LISTED) + " more imports"));
    }
    if (faultCount > 0) {
      throw new InputException(InputException.Kind.UNLINKABLE, faults);
    }
    for (HostModule.Session session : sessions.values()) {
      if (spawn == null && session.mostThreads() > 0) {
        spawn = new ThreadSpawn(session.mostThreads());
      }
    }
    return resolved;
  }

  private @Nullable Object ofThreads(dev.cairn.wasm.format.Import wanted) {
    if (wanted.kind() == ExternalKind.MEMORY) {
      return module.memory(wanted.index()).shared() ? Imports.Own.MEMORY : null;
    }
    if (!wanted.module().equals(ThreadSpawn.MODULE) || !wanted.name().equals(ThreadSpawn.NAME)) {
      return null;
    }
    if (spawn == null) {
      spawn = new ThreadSpawn(imports.threads());
    }
    return spawn.function;
  }

  private static GlobalCell stringConstant(String text) {
    GlobalCell constant = new GlobalCell(HeapType.EXTERN.ref(false), false);
    constant.ref = text;
    return constant;
  }

  private HostFunction trapping(dev.cairn.wasm.format.Import wanted) {
    return HostFunction.dynamic(
        new FunctionType(module.functionType(wanted.index())),
        (caller, arguments) -> {
          throw new Trap(Trap.Kind.MISSING_IMPORT, wanted.module() + "." + wanted.name());
        });
  }

  private @Nullable Object find(String moduleName, String name, ExternalKind kind) {
    Object item = imports.item(moduleName, name);
    HostModule host = imports.hostModule(moduleName);
    // What the host has put in the place of a function holds under every name of its module.
    if (item == null && host != null) {
      item = imports.item(host.name(), name);
    }
    if (item != null || host == null) {
      return item;
    }
    HostModule.Session session = sessions.get(host.name());
    if (session == null) {
      session = host.open();
      sessions.put(host.name(), session);
    }
    Global global = kind == ExternalKind.GLOBAL ? session.global(name) : null;
    return global != null ? global : session.function(moduleName, name);
  }

  private String fault(Import wanted, @Nullable Object item) {
    String name = wanted.module() + "." + wanted.name();
    if (item == null) {
      return "missing import "
          + wanted
          + Suggestions.didYouMean(wanted.name(), imports.names(wanted.module()));
    }
    return "incompatible import "
        + name
        + ": expected "
        + wanted.type()
        + ", found "
        + describe(item);
  }

  private boolean matches(Object item, ExternalKind kind, int index) {
    if (item instanceof HostFunction host) {
      return kind == ExternalKind.FUNCTION
          && host.matches(new FunctionType(module.functionType(index)));
    }
    if (item instanceof Global ofSession) {
      return matches(ofSession.cell, kind, index);
    }
    if (item instanceof JsString builtin) {
      return kind == ExternalKind.FUNCTION && builtin.matches(module.functionType(index));
    }
    if (item instanceof Imports.OwnGlobal own) {
      return kind == ExternalKind.GLOBAL && Values.fits(own.initial(), module.global(index).type());
    }
    if (item instanceof Imports.Own) {
      return item == Imports.Own.MEMORY
          ? kind == ExternalKind.MEMORY
          : kind == ExternalKind.TABLE && module.table(index).element().isNullable();
    }
    return switch (kind) {
      case FUNCTION ->
          item instanceof FuncRef function && function.type.isSubtypeOf(module.functionType(index));
      case TAG -> item instanceof TagIdentity tag && tag.type == module.tagType(index);
      case GLOBAL -> item instanceof GlobalCell global && matches(global, module.global(index));
      case MEMORY -> item instanceof LinearMemory memory && matches(memory, module.memory(index));
      case TABLE -> item instanceof TableStore table && matches(table, module.table(index));
    };
  }

  private static boolean matches(GlobalCell global, GlobalType wanted) {
    return global.mutable == wanted.mutable()
        && (global.mutable ? global.type == wanted.type() : global.type.isSubtypeOf(wanted.type()));
  }

  private static boolean matches(LinearMemory memory, MemoryType wanted) {
    return memory.is64 == wanted.is64()
        && memory.isShared() == wanted.shared()
        && within(
            memory.pages(), memory.declaredMaximum, wanted.min(), wanted.hasMax(), wanted.max());
  }

  private static boolean matches(TableStore table, TableType wanted) {
    return table.is64 == wanted.is64()
        && table.elementType == wanted.element()
        && within(table.size(), table.declaredMaximum, wanted.min(), wanted.hasMax(), wanted.max());
  }

  private static boolean within(long size, long maximum, long least, boolean capped, long most) {
    return Long.compareUnsigned(size, least) >= 0
        && (!capped || (maximum >= 0 && Long.compareUnsigned(maximum, most) <= 0));
  }

  private static String describe(Object item) {
    if (item instanceof Global ofSession) {
      return describe(ofSession.cell);
    }
    if (item instanceof JsString builtin) {
      return builtin.type();
    }
    if (item instanceof Imports.OwnGlobal own) {
      Object initial = own.initial();
      return "a global of its own, of " + (initial == null ? "null" : initial.getClass().getName());
    }
    if (item instanceof Imports.Own) {
      return item == Imports.Own.MEMORY ? "a memory of its own" : "a table of its own, of nulls";
    }
    if (item instanceof LinearMemory memory) {
      long maximum = memory.declaredMaximum;
      return new MemoryType(memory.is64, memory.pages(), maximum, maximum >= 0, memory.isShared())
          .toString();
    }
    if (item instanceof TableStore table) {
      long maximum = table.declaredMaximum;
      return new TableType(table.elementType, table.is64, table.size(), maximum, maximum >= 0)
          .toString();
    }
    if (item instanceof GlobalCell global) {
      return new GlobalType(global.type, global.mutable).toString();
    }
    if (item instanceof TagIdentity tag) {
      return "(tag " + tag.type + ")";
    }
    return item instanceof FuncRef function
        ? function.type.toString()
        : ((HostFunction) item).type().toString();
  }
}

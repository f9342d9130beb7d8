package dev.cairn.emscripten.link;

import dev.cairn.emscripten.host.Catalog;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Signatures;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.Import;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Tag;
import dev.cairn.wasm.WasmModule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides who serves each import of a main or a side module. What this host serves is redirected to
 * the host module {@link #HOST}, under a {@link ImportKey}. The rest is left for the linker, which
 * finds it among the embedder's imports or names it, with all the others, as missing.
 */
public final class Wiring {
  public static final String HOST = "emscripten";
  public static final String ENV = "env";
  public static final String WASI = "wasi_snapshot_preview1";

  /** An export of every main module that keeps all of its libraries. */
  public static final String BROWSER_LIBRARY = "emscripten_GetProcAddress";

  static final String DATA_ADDRESSES = "GOT.mem";
  static final String FUNCTION_ADDRESSES = "GOT.func";
  static final String STACK_POINTER = "__stack_pointer";
  static final String TABLE_BASE = "__table_base";
  public static final String MEMORY_BASE = "__memory_base";

  private static final Set<String> PLACES = Set.of(STACK_POINTER, MEMORY_BASE, TABLE_BASE);
  private static final AddressPlan ANY_PLAN = new AddressPlan(0, 0, List.of(), 0);

  /** Who serves an import. */
  public enum Source {
    /** A function of the {@link Catalog}. The detail is its signature. */
    RUNTIME,
    /** A function of another module, found at its first call. The detail is its signature. */
    LINKED,
    /** A global. The detail is the name of the module that it is imported from. */
    GLOBAL
  }

  /** The name of an import in the host module. */
  public record ImportKey(Source source, String detail, String name) {
    public static ImportKey parse(String text) {
      String[] parts = text.split(" ", 3);
      return new ImportKey(Source.values()[Integer.parseInt(parts[0])], parts[1], parts[2]);
    }

    String text() {
      return source.ordinal() + " " + detail + " " + name;
    }
  }

  private final Catalog catalog;
  private final Imports given;
  private final @Nullable Dylink dylink;
  private final Set<String> defined = new HashSet<>();
  private final Imports.Builder imports = Imports.builder();

  /**
   * @param given the imports that come before all others
   * @param dylink of the importing module
   * @param linked the modules whose exports it may use
   */
  public Wiring(Catalog catalog, Imports given, @Nullable Dylink dylink, List<WasmModule> linked) {
    this.catalog = catalog;
    this.given = given;
    this.dylink = dylink;
    imports.addAll(given);
    for (WasmModule module : dylink == null ? List.<WasmModule>of() : linked) {
      for (Export export : module.exports()) {
        defined.add(export.name());
      }
    }
  }

  public Imports.Builder imports() {
    return imports;
  }

  /** Wires an import whose real names are {@code module} and {@code name}. */
  public void wire(Import item, String module, String name) {
    if (given.contains(item.module(), item.name())) {
      return;
    }
    ImportKey key = given.contains(module, name) ? null : serve(item, module, name);
    imports.redirect(
        item.module(), item.name(), key == null ? module : HOST, key == null ? name : key.text());
  }

  private @Nullable ImportKey serve(Import item, String module, String name) {
    boolean ours = module.equals(ENV) || module.equals(WASI);
    switch (item.kind()) {
      case MEMORY -> imports.ownMemory(module, name);
      case TABLE -> imports.ownTable(module, name);
      case TAG -> {
        Tag tag = Guest.TAGS.get(name);
        if (ours && tag != null) {
          imports.tag(module, name, tag);
        }
      }
      case GLOBAL -> {
        return dylink != null && definesGlobal(module, name) && item.type().contains("i32")
            ? new ImportKey(Source.GLOBAL, module, name)
            : null;
      }
      case FUNCTION -> {
        return ours ? function(name, item.functionType().orElseThrow()) : null;
      }
    }
    return null;
  }

  private @Nullable ImportKey function(String name, FunctionType type) {
    String signature = Signatures.of(type);
    if (catalog.provides(name, signature)) {
      return new ImportKey(Source.RUNTIME, signature, name);
    }
    return isLinked(name) && !signature.contains("?")
        ? new ImportKey(Source.LINKED, signature, name)
        : null;
  }

  private boolean definesGlobal(String module, String name) {
    return switch (module) {
      case ENV -> PLACES.contains(name);
      case DATA_ADDRESSES -> isLinked(name) || ANY_PLAN.address(name) >= 0;
      case FUNCTION_ADDRESSES -> isLinked(name) || catalog.signatureOf(name) != null;
      default -> false;
    };
  }

  private boolean isLinked(String name) {
    return dylink != null
        && (defined.contains(name) || dylink.weak.contains(name) || isForBrowsers(name));
  }

  /** A main module that keeps all of its libraries refers to OpenGL, OpenAL and the like. */
  private boolean isForBrowsers(String name) {
    int afterPrefix = name.startsWith("alc") ? 3 : name.startsWith("al") ? 2 : name.length();
    return defined.contains(BROWSER_LIBRARY)
        && (name.startsWith("emscripten_")
            || name.startsWith("_emscripten_")
            || (afterPrefix < name.length() && Character.isUpperCase(name.charAt(afterPrefix))));
  }
}

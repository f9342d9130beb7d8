package dev.cairn.emscripten.host;

import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.HostModule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every function that is provided: those of the families, the invokes and WASI's. Immutable. */
public final class Catalog {
  private static final String ANY = "*";

  /** A line of a family's {@code FORMS}. */
  private record Row(int family, String[] words) {}

  private final Map<String, Row> rows = new HashMap<>();

  /** Asked only for the types of its functions. */
  private final HostModule.Session wasi = Wasi.builder().build().open();

  /** Takes the {@code FORMS} of each family. */
  public Catalog(List<String> families) {
    for (int family = 0; family < families.size(); family++) {
      for (String line : families.get(family).split("\n", 0)) {
        String[] words = line.split(" ", 0);
        // A switch compares its own constants at once.
        words[0] = words[0].intern();
        rows.put(words[0], new Row(family, words));
      }
    }
  }

  public boolean provides(String name, String signature) {
    return form(name, signature) != null
        || Unwinding.provides(name, signature)
        || signature.equals(wasiSignature(name));
  }

  /** How a family takes this import, or null if none does. */
  public @Nullable Form form(String name, String signature) {
    Row row = rows.get(name);
    row = row != null ? row : rows.get(name.substring(0, name.lastIndexOf('_') + 1) + ANY);
    if (row == null || signature.contains("?")) {
      return null;
    }
    for (int i = 1; i < row.words().length; i++) {
      String listed = row.words()[i];
      if (listed.equals(ANY) || listed.equals(signature)) {
        return new Form(row.family(), row.words()[0], signature, false);
      } else if (Signatures.legalised(listed).equals(signature)) {
        return new Form(row.family(), row.words()[0], listed, true);
      }
    }
    return null;
  }

  /** The newest signature of a function, for a guest that takes its address. Null if unknown. */
  public @Nullable String signatureOf(String name) {
    Row row = rows.get(name);
    String signature = row == null ? wasiSignature(name) : row.words()[row.words().length - 1];
    return ANY.equals(signature) ? null : signature;
  }

  private @Nullable String wasiSignature(String name) {
    HostFunction function = wasi.function(name);
    return function == null ? null : Signatures.of(function.type());
  }
}

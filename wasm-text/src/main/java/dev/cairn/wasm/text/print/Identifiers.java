package dev.cairn.wasm.text.print;

import dev.cairn.core.text.Printable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Distinct {@code $names} for one index space. A name section's may be empty, huge or repeated. */
final class Identifiers {
  /** A name is repeated at each use, so without a bound the text could grow quadratically. */
  private static final int LONGEST = 500;

  private final Map<Integer, String> names;
  private final Map<Integer, String> ids = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  Identifiers(Map<Integer, String> names) {
    this.names = names;
    new TreeMap<>(names).forEach(this::suggest);
  }

  /** Gives an item that has no identifier one that is close to this name. */
  void suggest(int index, String name) {
    if (name.isEmpty() || ids.containsKey(index)) {
      return;
    }
    boolean tooLong = name.length() > LONGEST && name.codePointCount(0, name.length()) > LONGEST;
    String stem = tooLong ? name.substring(0, name.offsetByCodePoints(0, LONGEST)) : name;
    String unique = stem;
    for (int attempt = 0; !taken.add(unique); attempt++) {
      unique = stem + "." + index + (attempt == 0 ? "" : "." + attempt);
    }
    ids.put(index, Quoting.id(unique));
  }

  /** The item's {@code $name}. */
  @Nullable String id(int index) {
    return ids.get(index);
  }

  /** The item's {@code $name}, or else its index. */
  String use(int index) {
    String id = ids.get(index);
    return id == null ? Integer.toUnsignedString(index) : id;
  }

  /** What follows a keyword in WAT to define the item's name: empty, or starting with a space. */
  String definition(int index) {
    String id = ids.get(index);
    String name = names.get(index);
    boolean exact = name == null || Quoting.id(name).equals(id);
    return (id == null ? "" : " " + id)
        + (exact || name == null ? "" : " (@name " + Printable.quoted(name) + ")");
  }
}

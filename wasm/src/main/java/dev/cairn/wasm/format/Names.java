package dev.cairn.wasm.format;

import dev.cairn.core.InputException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The name section. A fault in it is no fault of the module: the names before it are kept. */
public final class Names {
  public static final String SECTION = "name";

  private final Map<Space, Map<Integer, String>> flat = new EnumMap<>(Space.class);
  private final Map<Space, Map<Integer, Map<Integer, String>>> nested = new EnumMap<>(Space.class);
  private @Nullable String module;

  Names(byte[] bytes, @Nullable Section section) {
    if (section == null) {
      return;
    }
    BinaryReader in = new BinaryReader(bytes, section.start(), section.end());
    try {
      while (!in.atEnd()) {
        int id = in.u8();
        int start = in.skip(in.size());
        readSubsection(id, new BinaryReader(bytes, start, in.position()));
      }
    } catch (InputException ignored) {
      // Core 3.0, "Custom Sections": errors in them must not make a module invalid.
    }
  }

  private void readSubsection(int id, BinaryReader in) {
    if (id == 0) {
      module = in.name();
    }
    for (Space space : Space.values()) {
      if (space.nameSubsection() == id && space.isNested()) {
        Map<Integer, Map<Integer, String>> owners = new HashMap<>();
        nested.put(space, owners);
        for (int left = in.vectorLength("names"); left > 0; left--) {
          owners.put(in.u32(), readMap(in));
        }
      } else if (space.nameSubsection() == id) {
        flat.put(space, readMap(in));
      }
    }
  }

  private static Map<Integer, String> readMap(BinaryReader in) {
    Map<Integer, String> names = new HashMap<>();
    for (int left = in.vectorLength("names"); left > 0; left--) {
      names.put(in.u32(), in.name());
    }
    return names;
  }

  public @Nullable String module() {
    return module;
  }

  public @Nullable String function(int index) {
    return of(Space.FUNCTION).get(index);
  }

  /** The names in a module-wide space, by index. */
  public Map<Integer, String> of(Space space) {
    return flat.getOrDefault(space, Map.of());
  }

  /** The names of a function's locals or labels, or of a type's fields. */
  public Map<Integer, String> of(Space space, int owner) {
    return nested.getOrDefault(space, Map.of()).getOrDefault(owner, Map.of());
  }
}

package dev.cairn.component.types;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The type of a core module. */
public final class ModuleType extends TypeDef {
  /** The two names of a core import. Their order keeps a hash map quick where hashes collide. */
  public record ImportName(String module, String name) implements Comparable<ImportName> {
    @Override
    public int compareTo(ImportName other) {
      int order = module.compareTo(other.module);
      return order != 0 ? order : name.compareTo(other.name);
    }

    @Override
    public String toString() {
      return module + "." + name;
    }

    // Written out, since a record's own methods take long to link in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ImportName that
          && module.equals(that.module)
          && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return 31 * module.hashCode() + name.hashCode();
    }
  }

  private final Map<ImportName, CoreExtern> imports;
  private final Map<String, CoreExtern> exports;

  public ModuleType(Map<ImportName, CoreExtern> imports, Map<String, CoreExtern> exports) {
    super(null);
    this.imports = imports;
    this.exports = exports;
  }

  public Map<ImportName, CoreExtern> imports() {
    return imports;
  }

  public Map<String, CoreExtern> exports() {
    return exports;
  }

  @Override
  public List<TypeDef> parts() {
    return List.of();
  }

  @Override
  public String toString() {
    return "core module";
  }
}

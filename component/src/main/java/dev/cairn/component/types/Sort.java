package dev.cairn.component.types;

import dev.cairn.wasm.format.ExternalKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The index spaces of a component. */
public enum Sort {
  CORE_FUNC("core func", 0x00),
  CORE_TABLE("core table", 0x01),
  CORE_MEMORY("core memory", 0x02),
  CORE_GLOBAL("core global", 0x03),
  CORE_TAG("core tag", 0x04),
  CORE_TYPE("core type", 0x10),
  CORE_MODULE("core module", 0x11),
  CORE_INSTANCE("core instance", 0x12),
  FUNC("func", 0x01),
  TYPE("type", 0x03),
  COMPONENT("component", 0x04),
  INSTANCE("instance", 0x05);

  private static final List<Sort> ALL = List.of(values());

  private final String text;
  private final int code;

  Sort(String text, int code) {
    this.text = text;
    this.code = code;
  }

  public static @Nullable Sort ofCode(boolean core, int code) {
    for (Sort sort : ALL) {
      if (sort.isCore() == core && sort.code == code) {
        return sort;
      }
    }
    return null;
  }

  public static @Nullable Sort ofText(String text) {
    for (Sort sort : ALL) {
      if (sort.text.equals(text)) {
        return sort;
      }
    }
    return null;
  }

  public static Sort of(ExternalKind kind) {
    return switch (kind) {
      case FUNCTION -> CORE_FUNC;
      case TABLE -> CORE_TABLE;
      case MEMORY -> CORE_MEMORY;
      case GLOBAL -> CORE_GLOBAL;
      case TAG -> CORE_TAG;
    };
  }

  /** Its byte in the binary format. A zero byte precedes that of a core sort where any may be. */
  public int code() {
    return code;
  }

  public boolean isCore() {
    return ordinal() < FUNC.ordinal();
  }

  /** Whether a core module can import or export it. */
  public boolean isCoreExtern() {
    return ordinal() < CORE_TYPE.ordinal();
  }

  /** Whether a component can import or export it. */
  public boolean isExtern() {
    return !isCore() || this == CORE_MODULE;
  }

  /** The keyword without {@code core}. */
  public String keyword() {
    return isCore() ? text.substring("core ".length()) : text;
  }

  @Override
  public String toString() {
    return text;
  }
}

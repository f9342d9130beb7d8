package dev.cairn.component.text.wat;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentSection;
import dev.cairn.component.types.Sort;
import dev.cairn.wasm.text.syntax.Fragment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A component or a type while its text is read: its names, and the bytes written so far. */
final class TextScope {
  enum Kind {
    COMPONENT,
    TYPE,
    MODULE_TYPE
  }

  final Kind kind;
  final @Nullable TextScope parent;
  final @Nullable String id;

  /** Exports that were written inside a definition. They go last, so that they shift no index. */
  final List<Fragment> inlineExports = new ArrayList<>();

  private final Map<String, Integer> names = new HashMap<>();
  private final int[] counts = new int[Sort.values().length];
  private final Fragment finished = new Fragment();
  private Fragment pending = new Fragment();
  private int pendingCount;
  private ComponentSection pendingSection = ComponentSection.CUSTOM;

  TextScope(Kind kind, @Nullable TextScope parent, @Nullable String id) {
    this.kind = kind;
    this.parent = parent;
    this.id = id;
  }

  /** Takes the next index of a sort. */
  int next(Sort sort) {
    return counts[sort.ordinal()]++;
  }

  /** Names an index. Returns false if the name is taken. */
  boolean name(Sort sort, String name, int index) {
    return names.putIfAbsent(sort + "$" + name, index) == null;
  }

  @Nullable Integer find(Sort sort, String name) {
    return names.get(sort + "$" + name);
  }

  /** Appends a definition, to a section of its kind or as a declaration. */
  void emit(ComponentSection section, Fragment definition) {
    if (kind != Kind.COMPONENT) {
      pending.u8(declarationCode(section));
    } else if (section != pendingSection || !section.isVector()) {
      endSection();
      pendingSection = section;
    }
    pending.append(definition);
    pendingCount++;
  }

  private int declarationCode(ComponentSection section) {
    boolean core = kind == Kind.MODULE_TYPE;
    return switch (section) {
      case CORE_TYPE -> core ? Codes.MODULE_CORE_TYPE : Codes.DECLARE_CORE_TYPE;
      case TYPE -> Codes.DECLARE_TYPE;
      case ALIAS -> core ? Codes.MODULE_ALIAS : Codes.DECLARE_ALIAS;
      case IMPORT -> core ? Codes.MODULE_IMPORT : Codes.DECLARE_IMPORT;
      case EXPORT -> core ? Codes.MODULE_EXPORT : Codes.DECLARE_EXPORT;
      default -> throw new IllegalArgumentException("a type cannot declare " + section);
    };
  }

  private void endSection() {
    if (pendingCount > 0) {
      Fragment content = new Fragment();
      if (pendingSection.isVector()) {
        content.u32(pendingCount);
      }
      content.append(pending);
      finished.u8(pendingSection.ordinal());
      finished.appendSized(content);
      pending = new Fragment();
      pendingCount = 0;
    }
  }

  /** Writes the whole component, or the vector of declarations. */
  void finish(Fragment out) {
    if (kind != Kind.COMPONENT) {
      out.u32(pendingCount);
      out.append(pending);
      return;
    }
    for (Fragment export : inlineExports) {
      emit(ComponentSection.EXPORT, export);
    }
    endSection();
    out.bytes(Codes.preamble());
    out.append(finished);
  }
}

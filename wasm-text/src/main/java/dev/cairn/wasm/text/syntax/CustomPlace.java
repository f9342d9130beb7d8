package dev.cairn.wasm.text.syntax;

import dev.cairn.wasm.format.SectionKind;

/** Reads where a custom section goes, such as {@code (after func)}. */
public final class CustomPlace {
  private CustomPlace() {}

  /** The place for {@link ModuleBuilder#addCustom}. If none comes next, it is the last. */
  public static int read(Lexer in) {
    boolean before = in.acceptOpen("before");
    if (!before && !in.acceptOpen("after")) {
      return ModuleBuilder.LAST;
    }
    int place = section(in, before);
    in.close();
    return place;
  }

  private static int section(Lexer in, boolean before) {
    if (in.accept(before ? "first" : "last")) {
      return before ? ModuleBuilder.after(SectionKind.CUSTOM) : ModuleBuilder.AFTER_NAMES;
    }
    for (SectionKind kind : SectionKind.values()) {
      if (kind != SectionKind.CUSTOM && in.accept(kind.text())) {
        return before ? ModuleBuilder.before(kind) : ModuleBuilder.after(kind);
      }
    }
    throw in.expected("the name of a section");
  }
}

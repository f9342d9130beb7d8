package dev.cairn.wasm.text.print;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Names;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.SourceLines;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of a module's custom sections are printed, and the places that keep their order. */
public final class CustomLayout {
  record Placed(Section section, String place) {}

  private CustomLayout() {}

  /** Sections that the assembler makes itself, or whose code offsets it outdates, are left out. */
  static List<Placed> of(DecodedModule module) {
    List<Placed> printed = new ArrayList<>();
    Section names = namesAtTheEnd(module);
    Section hints = module.customSection(BranchHints.SECTION);
    String place = "(before first)";
    for (Section section : module.sections()) {
      String name = section.name();
      if (section.kind() != SectionKind.CUSTOM) {
        place = "(after " + name + ")";
      } else if (section.equals(names)) {
        place = "(after last)";
      } else if (section.equals(hints) && isJustBeforeCode(module, section)) {
        place = "(before code)";
      } else if (!name.equals(SourceLines.SECTION) && !name.startsWith("metadata.code.")) {
        printed.add(new Placed(section, place));
      }
    }
    return printed;
  }

  /** The one name section, if the assembler would put its own there. Any other is kept as bytes. */
  private static @Nullable Section namesAtTheEnd(DecodedModule module) {
    Section found = null;
    for (Section section : module.sections()) {
      boolean isCustom = section.kind() == SectionKind.CUSTOM;
      boolean isNames = isCustom && section.name().equals(Names.SECTION);
      if (found != null && (isNames || !isCustom)) {
        return null;
      }
      found = isNames ? section : found;
    }
    return found;
  }

  private static boolean isJustBeforeCode(DecodedModule module, Section hints) {

    for (Section section : module.sections()) {
      if (section.kind() != SectionKind.CUSTOM && section.start() > hints.start()) {
        return section.kind() == SectionKind.CODE;
      }
    }
    return false;
  }

  /** Whether the section tells a linker which bytes to patch, as an object file's do. */
  public static boolean isRelocations(Section section) {
    return section.kind() == SectionKind.CUSTOM && section.name().startsWith("reloc.");
  }
}

package dev.cairn.wasm.text.syntax;

import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Names;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.SegmentMode;
import dev.cairn.wasm.format.Space;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a module's items section by section, in any order, and encodes the module. */
public final class ModuleBuilder {
  private static final byte[] HEADER = {0, 'a', 's', 'm', 1, 0, 0, 0};
  private static final int LAST_NAME_SUBSECTION = 11;
  private static final SectionKind[] KINDS = SectionKind.values();
  private static final Space[] SPACES = Space.values();

  /** The place of a custom section after all others. See {@link #before} and {@link #after}. */
  public static final int LAST = 2 * KINDS.length;

  /** As {@link #LAST}, and the name section goes before the first of these. */
  static final int AFTER_NAMES = LAST + 1;

  private record Custom(int place, Fragment content) {}

  private final Sources sources;
  private final Vector[] sections = new Vector[KINDS.length];
  private final Symbols[] symbols = new Symbols[SPACES.length];
  private final Vector[] nestedNames = new Vector[SPACES.length];
  private final Vector branchHints = new Vector();
  private final List<Custom> customs = new ArrayList<>();
  private final TypeTable types;
  private @Nullable String name;
  private @Nullable Fragment start;
  private boolean needsDataCount;
  private boolean hasOwnNameSection;

  /** How many of the custom sections come before the name section, or -1 for all. */
  private int beforeNames = -1;

  public ModuleBuilder(Sources sources) {
    this.sources = sources;
    for (int i = 0; i < sections.length; i++) {
      sections[i] = new Vector();
    }
    for (Space space : SPACES) {
      symbols[space.ordinal()] = new Symbols(space);
      nestedNames[space.ordinal()] = new Vector();
    }
    this.types = new TypeTable(sections[SectionKind.TYPE.ordinal()]);
  }

  public static int before(SectionKind kind) {
    return 2 * kind.ordinal() - 1;
  }

  /** After {@link SectionKind#CUSTOM} is before all others. */
  public static int after(SectionKind kind) {
    return 2 * kind.ordinal();
  }

  public Symbols symbols(Space space) {
    return symbols[space.ordinal()];
  }

  public TypeTable types() {
    return types;
  }

  public void setName(@Nullable String name) {
    this.name = name;
  }

  /** Starts an item of a section, and returns where to write it. */
  public Fragment add(SectionKind section, int position) {
    return sections[section.ordinal()].add(position);
  }

  /** Starts an import, and returns where to write its type. */
  public Fragment addImport(String module, String name, ExternalKind kind, int position) {
    Fragment out = add(SectionKind.IMPORT, position);
    out.name(module);
    out.name(name);
    out.u8(kind.ordinal());
    return out;
  }

  /** Starts an item that the module defines itself, and returns where to write its type. */
  public Fragment addDefinition(ExternalKind kind, int position) {
    return add(
        switch (kind) {
          case FUNCTION -> SectionKind.FUNCTION;
          case TABLE -> SectionKind.TABLE;
          case MEMORY -> SectionKind.MEMORY;
          case GLOBAL -> SectionKind.GLOBAL;
          case TAG -> SectionKind.TAG;
        },
        position);
  }

  public void addExport(String name, ExternalKind kind, int index, int position) {
    Fragment out = add(SectionKind.EXPORT, position);
    out.name(name);
    out.u8(kind.ordinal());
    out.u32(index);
  }

  public void setStart(int function, Lexer in, int position) {
    if (start != null) {
      throw in.error(position, "the module already has a start function");
    }
    start = new Fragment();
    start.mark(position);
    start.u32(function);
  }

  /**
   * Adds an element segment.
   *
   * @param offset an expression; unused unless the segment is active
   * @param type the type of the items, which are expressions; null if they are function indices
   */
  public void addElements(
      SegmentMode mode,
      int table,
      Fragment offset,
      @Nullable TextType type,
      Vector items,
      int position) {
    boolean brief = table == 0 && (type == null || type.equals(TextType.FUNCREF));
    int form =
        mode == SegmentMode.PASSIVE ? 1 : mode == SegmentMode.DECLARATIVE ? 3 : brief ? 0 : 2;
    Fragment out = add(SectionKind.ELEMENT, position);
    out.u8(type == null ? form : form | 4);
    if (form == 2) {
      out.u32(table);
    }
    if (mode == SegmentMode.ACTIVE) {
      out.append(offset);
      out.mark(position);
    }
    if (form != 0 && type == null) {
      out.u8(0);
    } else if (form != 0 && type != null) {
      type.write(out);
    }
    items.write(out);
  }

  /** Adds a data segment, which is passive if it has no offset. */
  public void addData(int memory, @Nullable Fragment offset, Fragment bytes, int position) {
    Fragment out = add(SectionKind.DATA, position);
    out.u8(offset == null ? 1 : memory == 0 ? 0 : 2);
    if (offset != null) {
      if (memory != 0) {
        out.u32(memory);
      }
      out.append(offset);
    }
    out.appendSized(bytes);
  }

  /** Starts a custom section, and returns where to write its payload. */
  public Fragment addCustom(String name, int place, int position) {
    hasOwnNameSection |= name.equals(Names.SECTION);
    if (place == AFTER_NAMES && beforeNames < 0) {
      beforeNames = customs.size();
    }
    return insertCustom(customs.size(), name, Math.min(place, LAST), position);
  }

  private Fragment insertCustom(int index, String name, int place, int position) {
    Fragment content = new Fragment();
    content.mark(position);
    content.name(name);
    customs.add(index, new Custom(place, content));
    return content;
  }

  /** Notes the names of a function's locals or labels, or of a type's fields. Owners must rise. */
  public void addNames(Space space, int owner, Symbols names) {
    if (names.hasNames()) {
      Fragment out = nestedNames[space.ordinal()].add();
      out.u32(owner);
      names.writeNames(out);
    }
  }

  public void addBranchHints(int function, Vector hints) {
    if (hints.count() > 0) {
      Fragment out = branchHints.add();
      out.u32(function);
      hints.write(out);
    }
  }

  void requireDataCount() {
    needsDataCount = true;
  }

  /** Writes the declarations of locals, with each run of one type as one. */
  public static void writeLocals(List<TextType> locals, Fragment out) {
    Vector runs = new Vector();
    for (int start = 0, end = 0; start < locals.size(); start = end) {
      while (end < locals.size() && locals.get(end).equals(locals.get(start))) {
        end++;
      }
      Fragment run = runs.add();
      run.u32(end - start);
      locals.get(start).write(run);
    }
    runs.write(out);
  }

  /** Encodes the module. Call this once. */
  public Assembly encode() {
    Fragment names = encodeNames();
    if (names.size() > 0 && !hasOwnNameSection) {
      insertCustom(beforeNames < 0 ? customs.size() : beforeNames, Names.SECTION, LAST, 0)
          .append(names);
    }
    if (branchHints.count() > 0) {
      branchHints.write(insertCustom(0, Scanner.BRANCH_HINT, before(SectionKind.CODE), 0));
    }
    Fragment out = new Fragment();
    out.bytes(HEADER);
    int codeStart = 0;
    int codeEnd = 0;
    for (SectionKind kind : KINDS) {
      writeCustoms(before(kind), out);
      int payload = writeSection(kind, out);
      if (kind == SectionKind.CODE) {
        codeStart = payload;
        codeEnd = out.size();
      }
      writeCustoms(after(kind), out);
    }
    writeCustoms(LAST, out);
    return new Assembly(sources, out, codeStart, codeEnd);
  }

  private int writeSection(SectionKind kind, Fragment out) {
    Vector items = sections[kind.ordinal()];
    if (items.count() > 0) {
      out.u8(kind.id());
      return items.writeSized(out);
    }
    Fragment content = kind == SectionKind.START ? start : null;
    if (kind == SectionKind.DATA_COUNT && needsDataCount) {
      content = new Fragment();
      content.u32(sections[SectionKind.DATA.ordinal()].count());
    }
    if (content != null) {
      out.u8(kind.id());
      out.appendSized(content);
    }
    return out.size();
  }

  private void writeCustoms(int place, Fragment out) {
    for (Custom custom : customs) {
      if (custom.place() == place) {
        out.u8(SectionKind.CUSTOM.id());
        out.appendSized(custom.content());
      }
    }
  }

  private Fragment encodeNames() {
    Fragment[] subsections = new Fragment[LAST_NAME_SUBSECTION + 1];
    for (int id = 0; id < subsections.length; id++) {
      subsections[id] = new Fragment();
    }
    if (name != null) {
      subsections[0].name(name);
    }
    for (Space space : SPACES) {
      if (nestedNames[space.ordinal()].count() > 0) {
        nestedNames[space.ordinal()].write(subsections[space.nameSubsection()]);
      } else if (symbols(space).hasNames()) {
        symbols(space).writeNames(subsections[space.nameSubsection()]);
      }
    }
    Fragment out = new Fragment();
    for (int id = 0; id < subsections.length; id++) {
      if (subsections[id].size() > 0) {
        out.u8(id);
        out.appendSized(subsections[id]);
      }
    }
    return out;
  }
}

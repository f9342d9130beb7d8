package dev.cairn.component.text.wat;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentSection;
import dev.cairn.component.types.Sort;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the core types of a component: module types, and the types that those are made of. */
final class CoreTypeParser {
  private final ItemParser items;
  private final Lexer in;

  /** The indices of the names that the group being read defines or uses. */
  private @Nullable Map<String, Integer> groupNames;

  CoreTypeParser(ItemParser items) {
    this.items = items;
    this.in = items.in;
  }

  /** Reads what follows {@code core type $id}. */
  int definition(int position, @Nullable String id) {
    Fragment out = items.begin(position);
    if (in.acceptOpen("module")) {
      moduleType(out, id);
      items.close();
      return items.define(ComponentSection.CORE_TYPE, out, Sort.CORE_TYPE, id);
    }
    int index = declareGroup(Collections.singletonList(id), () -> subtype(new Fragment()));
    Fragment type = new Fragment();
    boolean open = subtype(type);
    if (open && items.scope().kind != TextScope.Kind.MODULE_TYPE) {
      out.u8(0);
    } else if (open) {
      out.u8(CoreTypeCodes.REC);
      out.u32(1);
    }
    out.append(type);
    emitGroup(out);
    return index;
  }

  /** Reads what follows {@code core rec}. */
  void group() {
    int start = in.position();
    Fragment out = items.begin();
    List<@Nullable String> ids = new ArrayList<>();
    for (int member = start; in.acceptOpen("type"); member = in.position()) {
      ids.add(items.id());
      in.skipToClose(member);
    }
    in.seek(start);
    declareGroup(ids, () -> members(new Fragment()));
    out.u8(CoreTypeCodes.REC);
    out.u32(ids.size());
    members(out);
    emitGroup(out);
  }

  private void members(Fragment out) {
    while (in.acceptOpen("type")) {
      items.id();
      subtype(out);
      items.close();
    }
  }

  /**
   * Names the members of a group, for each other to use, and returns the index of the last. The
   * aliases of the outer types that they use come before them, so a rehearsal reads the group to
   * write those.
   */
  private int declareGroup(List<@Nullable String> ids, Runnable rehearsal) {
    int start = in.position();
    Map<String, Integer> names = new HashMap<>();
    for (String id : ids) {
      if (id != null) {
        names.put(id, 0);
      }
    }
    groupNames = names;
    rehearsal.run();
    in.seek(start);
    int index = -1;
    for (String id : ids) {
      index = items.declare(Sort.CORE_TYPE, id);
      if (id != null) {
        names.put(id, index);
      }
    }
    return index;
  }

  private void emitGroup(Fragment group) {
    items.scope().emit(ComponentSection.CORE_TYPE, group);
    groupNames = null;
  }

  private int typeIndex() {
    Map<String, Integer> names = groupNames;
    if (names == null || !in.at(Token.ID)) {
      return items.index(Sort.CORE_TYPE);
    }
    String name = in.peekName();
    Integer index = names.get(name);
    if (index == null) {
      index = items.index(Sort.CORE_TYPE);
      names.put(name, index);
    } else {
      in.next();
    }
    return index;
  }

  /** Returns whether the type is open to subtypes. */
  private boolean subtype(Fragment out) {
    if (!in.acceptOpen("sub")) {
      composite(out);
      return false;
    }
    boolean open = !in.accept("final");
    out.u8(open ? CoreTypeCodes.SUB : CoreTypeCodes.SUB_FINAL);
    out.u32(in.atIndex() ? 1 : 0);
    if (in.atIndex()) {
      out.u32(typeIndex());
    }
    composite(out);
    items.close();
    return open;
  }

  private void composite(Fragment out) {
    if (in.acceptOpen("struct")) {
      out.u8(CoreTypeCodes.STRUCT);
      list("field", out);
    } else if (in.acceptOpen("array")) {
      out.u8(CoreTypeCodes.ARRAY);
      mutable(out);
    } else {
      in.open("func");
      function(out);
    }
    items.close();
  }

  private void function(Fragment out) {
    out.u8(CoreTypeCodes.FUNC);
    list("param", out);
    list("result", out);
  }

  private void list(String keyword, Fragment out) {
    Fragment types = new Fragment();
    int count = 0;
    while (in.acceptOpen(keyword)) {
      for (items.id(); !in.accept(Token.CLOSE); count++) {
        if (keyword.equals("field")) {
          mutable(types);
        } else {
          value(types);
        }
      }
    }
    ItemParser.vector(count, types, out);
  }

  private void mutable(Fragment out) {
    boolean mutable = in.acceptOpen("mut");
    value(out);
    out.u8(mutable ? 1 : 0);
    if (mutable) {
      items.close();
    }
  }

  void value(Fragment out) {
    if (!in.acceptOpen("ref")) {
      word(CoreTypeCodes.WORDS, out);
      return;
    }
    out.u8(in.accept("null") ? ValType.NULLABLE_REF_CODE : ValType.REF_CODE);
    if (in.atIndex()) {
      out.signed(Integer.toUnsignedLong(typeIndex()));
    } else {
      word(CoreTypeCodes.HEAPS, out);
    }
    items.close();
  }

  private void word(Map<String, Integer> words, Fragment out) {
    Integer code = in.at(Token.WORD) ? words.get(in.text()) : null;
    if (code == null) {
      throw in.expected("a core type");
    }
    in.next();
    out.u8(code);
  }

  /** Reads the declarations of a module type. */
  void moduleType(Fragment out, @Nullable String id) {
    out.u8(Codes.MODULE_TYPE);
    items.push(TextScope.Kind.MODULE_TYPE, id);
    while (in.at(Token.OPEN)) {
      int position = in.position();
      if (in.acceptOpen("type")) {
        definition(position, items.id());
      } else if (in.acceptOpen("rec")) {
        group();
      } else if (in.acceptOpen("alias")) {
        items.alias(null, null);
      } else {
        importOrExport();
      }
      items.close();
    }
    items.pop(out);
  }

  private void importOrExport() {
    Fragment out = items.begin();
    boolean imported = in.acceptOpen("import");
    if (imported) {
      out.name(in.name());
    } else {
      in.open("export");
    }
    out.name(in.name());
    in.open();
    Sort sort = items.sort(true);
    items.id();
    out.u8(sort.code());
    switch (sort) {
      case CORE_FUNC -> out.u32(typeUse());
      case CORE_TAG -> {
        out.u8(0);
        out.u32(typeUse());
      }
      case CORE_GLOBAL -> mutable(out);
      case CORE_MEMORY -> limits(out);
      case CORE_TABLE -> {
        Fragment limits = new Fragment();
        limits(limits);
        value(out);
        out.append(limits);
      }
      default -> throw in.error("a module cannot import or export a " + sort);
    }
    items.close();
    items.scope().emit(imported ? ComponentSection.IMPORT : ComponentSection.EXPORT, out);
  }

  private int typeUse() {
    int index = in.atOpen("type") ? items.reference(Sort.CORE_TYPE) : -1;
    Fragment inline = items.begin();
    function(inline);
    return index != -1
        ? index
        : items.define(ComponentSection.CORE_TYPE, inline, Sort.CORE_TYPE, null);
  }

  private void limits(Fragment out) {
    int flags = !in.accept("i32") && in.accept("i64") ? CoreTypeCodes.IS_64 : 0;
    Fragment numbers = new Fragment();
    numbers.unsigned(in.unsigned(64, ""));
    if (in.atDigit()) {
      flags |= CoreTypeCodes.HAS_MAX;
      numbers.unsigned(in.unsigned(64, ""));
    }
    out.u8(flags | (in.accept("shared") ? CoreTypeCodes.SHARED : 0));
    out.append(numbers);
  }
}

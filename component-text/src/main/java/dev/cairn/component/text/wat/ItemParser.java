package dev.cairn.component.text.wat;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentSection;
import dev.cairn.component.format.LaterFeature;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.Sort;
import dev.cairn.core.InputException;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Token;
import org.jspecify.annotations.Nullable;

/** Reads sorts, names and references, and writes the aliases that a reference abbreviates. */
final class ItemParser {
  /** An entry of an index space. */
  record Item(Sort sort, int index) {}

  final Lexer in;
  private TextScope scope = new TextScope(TextScope.Kind.COMPONENT, null, null);
  private int depth;

  ItemParser(Lexer in) {
    this.in = in;
  }

  TextScope scope() {
    return scope;
  }

  /** Starts a nested scope, or the outermost one. */
  void push(TextScope.Kind kind, @Nullable String id) {
    scope = new TextScope(kind, depth == 0 ? null : scope, id);
    descend();
  }

  void pop(Fragment out) {
    scope.finish(out);
    scope = scope.parent == null ? scope : scope.parent;
    ascend();
  }

  void descend() {
    if (++depth > ComponentLimit.NESTING.most()) {
      throw in.error(
          InputException.Kind.TOO_LARGE, in.position(), ComponentLimit.NESTING.message());
    }
  }

  void ascend() {
    depth--;
  }

  /** A fragment for the text that starts here. */
  Fragment begin() {
    return begin(in.position());
  }

  Fragment begin(int position) {
    Fragment out = new Fragment();
    out.mark(position);
    return out;
  }

  /** The name that a definition gives itself, if any. */
  @Nullable String id() {
    String id = in.optionalId();
    in.optionalNameAnnotation();
    return id;
  }

  /** Writes a definition, and returns the index that it gets. */
  int define(ComponentSection section, Fragment definition, Sort sort, @Nullable String id) {
    scope.emit(section, definition);
    return declare(sort, id);
  }

  int declare(Sort sort, @Nullable String id) {
    int index = scope.next(sort);
    if (id != null && !scope.name(sort, id, index)) {
      throw in.error("the " + sort + " $" + Lexer.shortened(id) + " is defined twice");
    }
    return index;
  }

  /** The error for the current token. If it belongs to a later feature, that is named. */
  InputException expected(String what) {
    String word = in.at(Token.WORD) ? in.text() : in.keywordAhead();
    LaterFeature later = LaterFeature.ofKeyword(word);
    return later == null
        ? in.expected(what)
        : in.error(InputException.Kind.UNSUPPORTED, in.position(), later.message(word));
  }

  void close() {
    if (!in.accept(Token.CLOSE)) {
      throw expected(")");
    }
  }

  /** Reads a sort's keywords. Where only a core sort can be, {@code core} may be left out. */
  Sort sort(boolean core) {
    String prefix = in.accept("core") || core ? "core " : "";
    Sort sort = in.at(Token.WORD) ? Sort.ofText(prefix + in.text()) : null;
    if (sort == null) {
      throw expected("a sort such as func or " + (prefix.isEmpty() ? "type" : "memory"));
    }
    in.next();
    return sort;
  }

  static void write(Sort sort, Fragment out) {
    if (sort.isCore()) {
      out.u8(0);
    }
    out.u8(sort.code());
  }

  /** A number or a {@code $name}. The name of an outer type, module or component gets an alias. */
  int index(Sort sort) {
    if (!in.at(Token.ID)) {
      return in.u32();
    }
    int position = in.position();
    String name = in.peekName();
    in.next();
    int levels = 0;
    for (TextScope outer = scope; outer != null; outer = outer.parent, levels++) {
      Integer index = outer.find(sort, name);
      if (index != null && levels == 0) {
        return index;
      }
      if (index != null && canBeOuter(sort)) {
        return outerAlias(position, sort, levels, index, null);
      }
    }
    throw in.error(position, "unknown " + sort + " $" + Lexer.shortened(name));
  }

  private static boolean canBeOuter(Sort sort) {
    return sort == Sort.TYPE
        || sort == Sort.CORE_TYPE
        || sort == Sort.CORE_MODULE
        || sort == Sort.COMPONENT;
  }

  /** An index, or {@code (sort index "export"...)}. */
  int reference(Sort sort) {
    if (!in.at(Token.OPEN)) {
      return index(sort);
    }
    int position = in.position();
    Item item = item(sort.isCore());
    if (item.sort != sort) {
      throw in.error(position, "expected a " + sort + ", found a " + item.sort);
    }
    return item.index;
  }

  Item item(boolean core) {
    in.open();
    Sort sort = sort(core);
    Item item = new Item(sort, path(sort));
    close();
    return item;
  }

  /** An index, or that of an instance with the names that lead to its export. */
  int path(Sort sort) {
    int position = in.position();
    in.next();
    boolean isExport = in.at(Token.STRING);
    in.seek(position);
    if (!isExport) {
      return index(sort);
    }
    int index = index(sort.isCoreExtern() ? Sort.CORE_INSTANCE : Sort.INSTANCE);
    while (in.at(Token.STRING)) {
      String name = in.name();
      Sort step = in.at(Token.STRING) ? Sort.INSTANCE : sort;
      index = exportAlias(position, step, sort.isCoreExtern(), index, name, null);
    }
    return index;
  }

  /** Whether {@code (type INDEX)} comes next, rather than the declaration of a type. */
  boolean atTypeUse() {
    int position = in.position();
    boolean found = in.acceptOpen("type") && in.atIndex();
    if (found) {
      in.next();
      found = in.at(Token.CLOSE) || in.at(Token.STRING);
    }
    in.seek(position);
    return found;
  }

  /**
   * Reads what follows {@code alias}, up to its closing parenthesis.
   *
   * @param known the sort, if the definition around the alias gave it; otherwise it comes last
   */
  int alias(@Nullable Sort known, @Nullable String knownId) {
    int position = in.position();
    boolean outer = in.accept("outer");
    boolean core = !outer && in.accept("core");
    if (!outer) {
      in.expect("export");
    }
    int from = outer ? levels() : index(core ? Sort.CORE_INSTANCE : Sort.INSTANCE);
    int target = in.position();
    in.next();
    Sort sort = known;
    String id = knownId;
    if (sort == null) {
      in.open();
      sort = sort(scope.kind == TextScope.Kind.MODULE_TYPE);
      id = id();
      close();
    }
    int end = in.position();
    in.seek(target);
    int index =
        outer
            ? outerAlias(position, sort, from, outerIndex(sort, from), id)
            : exportAlias(position, sort, core, from, in.name(), id);
    in.seek(end);
    return index;
  }

  private int levels() {
    if (!in.at(Token.ID)) {
      return in.u32();
    }
    int levels = 0;
    for (TextScope outer = scope; outer != null; outer = outer.parent, levels++) {
      if (in.peekName().equals(outer.id)) {
        in.next();
        return levels;
      }
    }
    throw in.expected("the name of an enclosing component");
  }

  private int outerIndex(Sort sort, int levels) {
    if (!in.at(Token.ID)) {
      return in.u32();
    }
    TextScope outer = scope;
    for (int left = levels; left != 0 && outer != null; left--) {
      outer = outer.parent;
    }
    Integer index = outer == null ? null : outer.find(sort, in.peekName());
    if (index == null) {
      throw in.expected("a " + sort + " of that enclosing component");
    }
    return index;
  }

  private int outerAlias(int position, Sort sort, int levels, int index, @Nullable String id) {
    Fragment out = begin(position);
    if (scope.kind == TextScope.Kind.MODULE_TYPE) {
      out.u8(sort.code());
      out.u8(1);
    } else {
      write(sort, out);
      out.u8(Codes.ALIAS_OUTER);
    }
    out.u32(levels);
    out.u32(index);
    return define(ComponentSection.ALIAS, out, sort, id);
  }

  private int exportAlias(
      int position, Sort sort, boolean core, int instance, String name, @Nullable String id) {
    Fragment out = begin(position);
    write(sort, out);
    out.u8(core ? Codes.ALIAS_CORE_EXPORT : Codes.ALIAS_EXPORT);
    out.u32(instance);
    out.name(name);
    return define(ComponentSection.ALIAS, out, sort, id);
  }

  /** Reads and writes the name of an import or export. */
  void externName(Fragment out) {
    out.u8(0);
    out.name(in.name());
    if (LaterFeature.ofKeyword(in.keywordAhead()) != null) {
      throw expected("a sort");
    }
  }

  /** Writes items that were read one by one after their count. */
  static void vector(int count, Fragment items, Fragment out) {
    out.u32(count);
    out.append(items);
  }
}

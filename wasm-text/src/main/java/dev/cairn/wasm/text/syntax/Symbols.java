package dev.cairn.wasm.text.syntax;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Space;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One index space, with the names of its items. */
public final class Symbols {
  private final Space space;
  private final Map<String, Integer> indices = new LinkedHashMap<>();
  private final IntList namedIndices = new IntList();
  private final List<String> names = new ArrayList<>();

  private int size;

  public Symbols(Space space) {
    this.space = space;
  }

  public int size() {
    return size;
  }

  /** Adds an item with the optional {@code $name} and name annotation that come next. */
  public int declare(Lexer in) {
    in.check(FormatLimit.of(space), size + 1);
    int position = in.position();
    String id = in.optionalId();
    String annotated = in.optionalNameAnnotation();
    if (id != null) {
      bind(id, in, position);
    }
    return add(annotated != null ? annotated : id);
  }

  /** Adds an item, even if its name is then refused as a duplicate. */
  public int declare(@Nullable String name, Lexer in, int position) {
    try {
      in.check(FormatLimit.of(space), size + 1);
      if (name != null) {
        bind(name, in, position);
      }
      return size;
    } finally {
      add(name);
    }
  }

  private void bind(String name, Lexer in, int position) {
    if (indices.putIfAbsent(name, size) != null) {
      throw in.error(
          position, "there is already a " + space.noun() + " named $" + Lexer.shortened(name));
    }
  }

  /** Adds an item that text cannot refer to by name. The name is for the name section. */
  public int add(@Nullable String name) {
    if (name != null) {
      namedIndices.add(size);
      names.add(name);
    }
    return size++;
  }

  /** Reads a {@code $name} or an index. */
  public int resolve(Lexer in) {
    if (!in.atIndex()) {
      boolean lacksDollar = in.at(Token.WORD) && indices.containsKey(in.text());
      throw in.expected(
          "the name or index of a " + space.noun(),
          lacksDollar ? "; did you mean $" + Lexer.shortened(in.text()) + "?" : "");
    }
    return resolveBare(in);
  }

  /** Reads a name, with or without its {@code $}, or an index. */
  public int resolveBare(Lexer in) {
    if (in.atDigit()) {
      return in.u32();
    }
    if (!in.at(Token.ID) && !in.at(Token.WORD)) {
      throw in.expected("the name or index of a " + space.noun());
    }
    Integer index = indices.get(in.peekName());
    if (index == null) {
      throw in.unknownName(space, List.of(indices.keySet()));
    }
    in.next();
    return index;
  }

  /** The name of an item, for the name section or an export. */
  public @Nullable String nameOf(int index) {
    int found = Search.lastAtOrBefore(namedIndices, index);
    return found >= 0 && namedIndices.get(found) == index ? names.get(found) : null;
  }

  boolean hasNames() {
    return !names.isEmpty();
  }

  void writeNames(Fragment out) {
    out.u32(names.size());
    for (int i = 0; i < names.size(); i++) {
      out.u32(namedIndices.get(i));
      out.name(names.get(i));
    }
  }
}

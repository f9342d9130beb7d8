package dev.cairn.wasm.text.syntax;

import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.NameTable;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Space;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One index space, with the names of its items. */
public final class Symbols {
  private final Space space;

  // The names that text can use, and those for the name section. Each has its item's index.
  private final NameTable ids = new NameTable();
  private final IntList idIndices = new IntList();
  private final IntList namedIndices = new IntList();

  /**
   * For each of {@link #namedIndices}, a place in {@link #ids}, or else the complement of one here.
   */
  private final IntList namePlaces = new IntList();

  private final NameTable otherNames = new NameTable();

  private int size;
  private int uncounted;

  public Symbols(Space space) {
    this.space = space;
  }

  public int size() {
    return size;
  }

  /** Says that the last item was an import. */
  public void wasImported() {
    uncounted += FormatLimit.of(space).countsImports() ? 0 : 1;
  }

  /** Adds an item with the optional {@code $name} and name annotation that come next. */
  public int declare(Lexer in) {
    in.check(FormatLimit.of(space), size + 1 - uncounted);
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
      in.check(FormatLimit.of(space), size + 1 - uncounted);
      if (name != null) {
        bind(name, in, position);
      }
      return size;
    } finally {
      add(name);
    }
  }

  private void bind(String name, Lexer in, int position) {
    if (ids.contains(name)) {
      throw in.error(
          position, "there is already a " + space.noun() + " named $" + Lexer.shortened(name));
    }
    ids.add(name);
    idIndices.add(size);
  }

  /** The item that has this identifier, or -1. */
  public int indexOf(String id) {
    int place = ids.indexOf(id);
    return place < 0 ? -1 : idIndices.get(place);
  }

  /** Adds an item that text cannot refer to by name. The name is for the name section. */
  public int add(@Nullable String name) {
    if (name != null) {
      namedIndices.add(size);
      int place = ids.indexOf(name);
      namePlaces.add(place >= 0 ? place : ~otherNames.size());
      if (place < 0) {
        otherNames.add(name);
      }
    }
    return size++;
  }

  /** Reads a {@code $name} or an index. */
  public int resolve(Lexer in) {
    if (!in.atIndex()) {
      boolean lacksDollar = in.at(Token.WORD) && ids.contains(in.text());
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
    int index = indexOf(in.peekName());
    if (index < 0) {
      throw in.unknownName(space, List.of(ids));
    }
    in.next();
    return index;
  }

  /** The name of an item, for the name section or an export. */
  public @Nullable String nameOf(int index) {
    int found = Search.lastAtOrBefore(namedIndices, index);
    return found >= 0 && namedIndices.get(found) == index ? name(found) : null;
  }

  private String name(int named) {
    int place = namePlaces.get(named);
    return place >= 0 ? ids.get(place) : otherNames.get(~place);
  }

  boolean hasNames() {
    return !namedIndices.isEmpty();
  }

  void writeNames(Fragment out) {
    out.u32(namedIndices.size());
    for (int i = 0; i < namedIndices.size(); i++) {
      out.u32(namedIndices.get(i));
      out.name(name(i));
    }
  }
}

package dev.cairn.component.text.wat;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentSection;
import dev.cairn.component.format.LaterFeature;
import dev.cairn.component.types.Sort;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Token;
import org.jspecify.annotations.Nullable;

/** Reads canonical definitions, which name their result either before or after them. */
final class CanonParser {
  private final ItemParser items;
  private final Lexer in;
  private final TypeDefParser types;

  CanonParser(ItemParser items, TypeDefParser types) {
    this.items = items;
    this.in = items.in;
    this.types = types;
  }

  /** Reads what follows {@code (canon}. */
  void definition(int position) {
    Fragment out = items.begin(position);
    boolean lifts = in.at("lift");
    body(out);
    Sort sort = lifts ? Sort.FUNC : Sort.CORE_FUNC;
    in.open();
    if (items.sort(!lifts) != sort) {
      throw in.error("expected (" + sort);
    }
    String id = items.id();
    if (lifts) {
      out.u32(types.typeUse(Sort.FUNC));
    }
    items.close();
    items.define(ComponentSection.CANON, out, sort, id);
  }

  /** Reads what follows {@code (func $id} or {@code (core func $id}. */
  int inverted(int position, Sort sort, @Nullable String id) {
    Fragment out = items.begin(position);
    int type = sort == Sort.FUNC ? types.typeUse(sort) : -1;
    in.open("canon");
    if (in.at("lift") != (sort == Sort.FUNC)) {
      throw in.expected(sort == Sort.FUNC ? "lift" : "lower, or a built-in");
    }
    body(out);
    if (sort == Sort.FUNC) {
      out.u32(type);
    }
    items.close();
    return items.define(ComponentSection.CANON, out, sort, id);
  }

  private void body(Fragment out) {
    int code = in.at(Token.WORD) ? Codes.CANON.indexOf(in.text()) : -1;
    if (code < 0) {
      throw items.expected("lift, lower or a built-in such as resource.drop");
    }
    in.next();
    out.u8(code);
    if (code > Codes.LOWER) {
      out.u32(items.reference(Sort.TYPE));
    } else {
      out.u8(0);
      out.u32(items.reference(code == Codes.LIFT ? Sort.CORE_FUNC : Sort.FUNC));
      options(out);
    }
    String next = in.at(Token.WORD) ? in.text() : in.keywordAhead();
    if (LaterFeature.ofKeyword(next) != null) {
      throw items.expected("a canonical option");
    }
  }

  private void options(Fragment out) {
    Fragment options = new Fragment();
    int count = 0;
    for (; ; count++) {
      boolean bare = in.at(Token.WORD);
      int code = Codes.OPTIONS.indexOf(bare ? in.text() : in.keywordAhead());
      if (code < 0 || bare != (code < Codes.OPTION_MEMORY)) {
        break;
      }
      options.u8(code);
      in.next();
      if (!bare) {
        in.next();
        Sort sort = code == Codes.OPTION_MEMORY ? Sort.CORE_MEMORY : Sort.CORE_FUNC;
        options.u32(in.at(Token.OPEN) ? items.reference(sort) : items.path(sort));
        items.close();
      }
    }
    ItemParser.vector(count, options, out);
  }
}

package dev.cairn.component.text.wat;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentSection;
import dev.cairn.component.format.LaterFeature;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.Sort;
import dev.cairn.core.InputException;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Token;
import org.jspecify.annotations.Nullable;

/** Reads a component's types. A type that is written in place gets a definition before its use. */
final class TypeDefParser {
  private final ItemParser items;
  private final Lexer in;
  private final CoreTypeParser core;

  TypeDefParser(ItemParser items, CoreTypeParser core) {
    this.items = items;
    this.in = items.in;
    this.core = core;
  }

  /** Reads what follows {@code type $id}. */
  int definition(int position, @Nullable String id) {
    Fragment out = items.begin(position);
    String keyword = in.keywordAhead();
    switch (keyword) {
      case "resource", "func", "component", "instance" -> {
        in.open(keyword);
        switch (keyword) {
          case "resource" -> resource(out);
          case "func" -> function(out);
          default -> declarations(keyword.equals("component"), out, id);
        }
        items.close();
      }
      default -> data(out);
    }
    return items.define(ComponentSection.TYPE, out, Sort.TYPE, id);
  }

  private void resource(Fragment out) {
    out.u8(Codes.RESOURCE_TYPE);
    in.open("rep");
    core.value(out);
    items.close();
    out.u8(in.atOpen("dtor") ? 1 : 0);
    if (in.acceptOpen("dtor")) {
      out.u32(items.reference(Sort.CORE_FUNC));
      items.close();
    }
  }

  private void function(Fragment out) {
    if (in.at("async")) {
      throw items.expected("(param");
    }
    out.u8(Codes.FUNC_TYPE);
    fields("param", out);
    if (in.acceptOpen("result")) {
      out.u8(0);
      value(out);
      items.close();
    } else {
      out.u8(1);
      out.u8(0);
    }
  }

  private void fields(String keyword, Fragment out) {
    Fragment fields = new Fragment();
    int count = 0;
    for (; in.acceptOpen(keyword); count++) {
      items.id();
      fields.name(in.name());
      if (keyword.equals("case")) {
        optional(!in.at(Token.CLOSE), fields);
        fields.u8(0);
      } else {
        value(fields);
      }
      items.close();
    }
    ItemParser.vector(count, fields, out);
  }

  private void optional(boolean present, Fragment out) {
    out.u8(present ? 1 : 0);
    if (present) {
      value(out);
    }
  }

  private void value(Fragment out) {
    if (in.atIndex() || in.atOpen("type")) {
      out.signed(Integer.toUnsignedLong(items.reference(Sort.TYPE)));
    } else if (in.at(Token.OPEN)) {
      Fragment inline = items.begin();
      data(inline);
      out.signed(items.define(ComponentSection.TYPE, inline, Sort.TYPE, null));
    } else {
      data(out);
    }
  }

  private void data(Fragment out) {
    boolean bare = in.at(Token.WORD);
    String word = bare ? in.text().replace("float", "f") : in.keywordAhead();
    DataKind kind = DataKind.ofKeyword(word);
    if (kind == null || kind.isPrimitive() != bare) {
      throw items.expected("a type");
    }
    out.u8(kind.code());
    in.next();
    if (!bare) {
      in.next();
      items.descend();
      members(kind, out);
      items.ascend();
      items.close();
    }
  }

  private void members(DataKind kind, Fragment out) {
    switch (kind) {
      case RECORD -> fields("field", out);
      case VARIANT -> fields("case", out);
      case OWN, BORROW -> out.u32(items.reference(Sort.TYPE));
      case OPTION -> value(out);
      case LIST -> {
        value(out);
        if (in.atDigit()) {
          String message = LaterFeature.FIXED_LENGTH_LISTS.message("a list with a length");
          throw in.error(InputException.Kind.UNSUPPORTED, in.position(), message);
        }
      }
      case RESULT -> {
        optional(!in.at(Token.CLOSE) && !in.atOpen("error"), out);
        boolean fails = in.acceptOpen("error");
        optional(fails, out);
        if (fails) {
          items.close();
        }
      }
      default -> {
        Fragment members = new Fragment();
        int count = 0;
        for (; !in.at(Token.CLOSE); count++) {
          if (kind == DataKind.TUPLE) {
            value(members);
          } else {
            members.name(in.name());
          }
        }
        ItemParser.vector(count, members, out);
      }
    }
  }

  private void declarations(boolean component, Fragment out, @Nullable String id) {
    out.u8(component ? Codes.COMPONENT_TYPE : Codes.INSTANCE_TYPE);
    items.push(TextScope.Kind.TYPE, id);
    while (in.at(Token.OPEN)) {
      int position = in.position();
      if (in.acceptOpen("type")) {
        String name = items.id();
        definition(position, name);
      } else if (in.acceptOpen("alias")) {
        items.alias(null, null);
      } else if (in.acceptOpen("export")) {
        importOrExport(ComponentSection.EXPORT, position);
      } else if (component && in.acceptOpen("import")) {
        importOrExport(ComponentSection.IMPORT, position);
      } else if (!in.acceptOpen("core")) {
        throw items.expected("a declaration such as (export");
      } else if (in.accept("rec")) {
        core.group();
      } else {
        in.expect("type");
        core.definition(position, items.id());
      }
      items.close();
    }
    items.pop(out);
  }

  /** Reads a name and the type of what has that name. */
  void importOrExport(ComponentSection section, int position) {
    Fragment out = items.begin(position);
    String early = section == ComponentSection.EXPORT ? items.id() : null;
    items.externName(out);
    in.open();
    Sort sort = items.sort(false);
    String id = items.id();
    externType(sort, out);
    items.close();
    items.define(section, out, sort, id != null ? id : early);
  }

  /** Reads what follows the sort and the name in the type of an import or export. */
  void externType(Sort sort, Fragment out) {
    if (!sort.isExtern()) {
      throw in.error("a component cannot import or export a " + sort);
    }
    ItemParser.write(sort, out);
    if (sort != Sort.TYPE) {
      out.u32(typeUse(sort));
      return;
    }
    if (in.acceptOpen("sub")) {
      in.expect("resource");
      out.u8(1);
    } else {
      in.open("eq");
      out.u8(0);
      out.u32(items.reference(Sort.TYPE));
    }
    items.close();
  }

  /** The index of the type of a module, function, component or instance. */
  int typeUse(Sort sort) {
    Sort space = sort.isCore() ? Sort.CORE_TYPE : Sort.TYPE;
    if (items.atTypeUse()) {
      return items.reference(space);
    }
    Fragment inline = items.begin();
    switch (sort) {
      case CORE_MODULE -> core.moduleType(inline, null);
      case FUNC -> function(inline);
      default -> declarations(sort == Sort.COMPONENT, inline, null);
    }
    return items.define(
        sort.isCore() ? ComponentSection.CORE_TYPE : ComponentSection.TYPE, inline, space, null);
  }
}

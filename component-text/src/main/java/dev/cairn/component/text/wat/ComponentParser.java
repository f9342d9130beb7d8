package dev.cairn.component.text.wat;

import dev.cairn.component.format.ComponentReader;
import dev.cairn.component.format.ComponentSection;
import dev.cairn.component.format.LaterFeature;
import dev.cairn.component.types.Sort;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Sources;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.wat.WatParser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assembles a component in one pass, since a definition can refer only to earlier ones. */
public final class ComponentParser {
  private final Lexer in;
  private final ItemParser items;
  private final CoreTypeParser coreTypes;
  private final TypeDefParser types;
  private final CanonParser canon;

  private ComponentParser(Lexer in) {
    this.in = in;
    items = new ItemParser(in);
    coreTypes = new CoreTypeParser(items);
    types = new TypeDefParser(items, coreTypes);
    canon = new CanonParser(items, types);
  }

  /** Whether a text starts as a component does. */
  public static boolean isComponent(SourceText text) {
    try {
      Lexer in = Lexer.ofWat(new Sources(text));
      in.seek(0);
      return in.atOpen("component");
    } catch (InputException notTokens) {
      return false;
    }
  }

  /** The binary form of a valid component. A fault is thrown with its place in the text. */
  public static byte[] assemble(SourceText text) {
    Lexer in = Lexer.ofWat(new Sources(text));
    in.seek(0);
    in.open("component");
    return assembleRest(in, true);
  }

  /** Reads fields up to the end of the text, or up to a closing parenthesis and then that end. */
  static byte[] assembleRest(Lexer in, boolean parenthesised) {
    Assembly assembly = fields(in, in.optionalId());
    if (parenthesised) {
      in.close();
    }
    if (!in.at(Token.END)) {
      throw in.expected("the end of the file");
    }
    return validated(assembly);
  }

  static Assembly fields(Lexer in, @Nullable String id) {
    ComponentParser parser = new ComponentParser(in);
    Fragment out = parser.items.begin();
    in.optionalNameAnnotation();
    parser.component(out, id);
    return Assembly.of(in.sources(), out);
  }

  static byte[] validated(Assembly assembly) {
    try {
      ComponentReader.read(assembly.bytes());
      return assembly.bytes();
    } catch (InputException fault) {
      throw assembly.inText(fault);
    }
  }

  private void component(Fragment out, @Nullable String id) {
    items.push(TextScope.Kind.COMPONENT, id);
    while (!in.at(Token.CLOSE) && !in.at(Token.END)) {
      field();
      items.close();
    }
    items.pop(out);
  }

  private void field() {
    int position = in.position();
    if (in.atCustomAnnotation()) {
      in.next();
      Fragment out = items.begin();
      out.name(in.name());
      in.strings(out);
      items.scope().emit(ComponentSection.CUSTOM, out);
    } else if (in.acceptOpen("alias")) {
      items.alias(null, null);
    } else if (in.acceptOpen("canon")) {
      canon.definition(position);
    } else if (in.acceptOpen("import")) {
      types.importOrExport(ComponentSection.IMPORT, position);
    } else if (in.acceptOpen("export")) {
      export(position);
    } else if (in.acceptOpen("core") && in.accept("rec")) {
      coreTypes.group();
    } else {
      in.seek(position);
      in.open();
      item(position, items.sort(false));
    }
  }

  private void item(int position, Sort sort) {
    String id = in.optionalId();
    String annotated = in.optionalNameAnnotation();
    List<Fragment> exports = new ArrayList<>();
    while (sort.isExtern() && atInline("export")) {
      Fragment export = items.begin();
      in.open("export");
      items.externName(export);
      items.close();
      exports.add(export);
    }
    int index = definition(position, sort, id, annotated != null ? annotated : id);
    for (Fragment export : exports) {
      ItemParser.write(sort, export);
      export.u32(index);
      export.u8(0);
      items.scope().inlineExports.add(export);
    }
  }

  /** Whether {@code (keyword "name")} comes next, with no item or type. */
  private boolean atInline(String keyword) {
    int position = in.position();
    boolean found =
        in.acceptOpen(keyword)
            && in.accept(Token.STRING)
            && (in.at(Token.CLOSE) || LaterFeature.ofKeyword(in.keywordAhead()) != null);
    in.seek(position);
    return found;
  }

  /** Whether an alias comes next that leaves its sort to the definition around it. */
  private boolean atInvertedAlias() {
    int position = in.position();
    boolean found = in.acceptOpen("alias");
    while (found && (in.at(Token.WORD) || in.at(Token.ID) || in.at(Token.STRING))) {
      in.next();
    }
    found &= in.at(Token.CLOSE);
    in.seek(position);
    return found;
  }

  private int definition(int position, Sort sort, @Nullable String id, @Nullable String name) {
    Fragment out = items.begin(position);
    if (atInline("import")) {
      in.open("import");
      items.externName(out);
      items.close();
      types.externType(sort, out);
      return items.define(ComponentSection.IMPORT, out, sort, id);
    }
    if (atInvertedAlias()) {
      in.open("alias");
      int index = items.alias(sort, id);
      items.close();
      return index;
    }
    return switch (sort) {
      case CORE_MODULE -> {
        out.bytes(WatParser.parseFields(in, name).validated().bytes());
        yield items.define(ComponentSection.CORE_MODULE, out, sort, id);
      }
      case COMPONENT -> {
        component(out, id);
        yield items.define(ComponentSection.COMPONENT, out, sort, id);
      }
      case CORE_INSTANCE, INSTANCE -> instance(position, sort, id);
      case CORE_TYPE -> coreTypes.definition(position, id);
      case TYPE -> types.definition(position, id);
      case CORE_FUNC, FUNC -> canon.inverted(position, sort, id);
      default -> throw in.expected("(alias");
    };
  }

  private int instance(int position, Sort sort, @Nullable String id) {
    boolean core = sort.isCore();
    Fragment out = items.begin(position);
    Fragment members = new Fragment();
    int count = 0;
    if (in.acceptOpen("instantiate")) {
      out.u8(0);
      out.u32(items.reference(core ? Sort.CORE_MODULE : Sort.COMPONENT));
      for (; in.acceptOpen("with"); count++) {
        members.name(in.name());
        write(argument(sort), core, members);
        items.close();
      }
      items.close();
    } else {
      out.u8(1);
      for (; in.acceptOpen("export"); count++) {
        if (core) {
          members.name(in.name());
        } else {
          items.externName(members);
        }
        write(items.item(core), core, members);
        items.close();
      }
    }
    ItemParser.vector(count, members, out);
    return items.define(
        core ? ComponentSection.CORE_INSTANCE : ComponentSection.INSTANCE, out, sort, id);
  }

  private ItemParser.Item argument(Sort sort) {
    int position = in.position();
    if (in.acceptOpen("instance") && (in.atOpen("export") || in.at(Token.CLOSE))) {
      int index = instance(position, sort, null);
      items.close();
      return new ItemParser.Item(sort, index);
    }
    in.seek(position);
    return items.item(sort.isCore());
  }

  private static void write(ItemParser.Item item, boolean core, Fragment out) {
    if (core) {
      out.u8(item.sort().code());
    } else {
      ItemParser.write(item.sort(), out);
    }
    out.u32(item.index());
  }

  private void export(int position) {
    Fragment out = items.begin(position);
    String id = items.id();
    items.externName(out);
    ItemParser.Item item = items.item(false);
    write(item, false, out);
    out.u8(in.at(Token.OPEN) ? 1 : 0);
    if (in.accept(Token.OPEN)) {
      Sort sort = items.sort(false);
      items.id();
      types.externType(sort, out);
      items.close();
    }
    items.define(ComponentSection.EXPORT, out, item.sort(), id);
  }
}

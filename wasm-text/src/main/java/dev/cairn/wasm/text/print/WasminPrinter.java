package dev.cairn.wasm.text.print;

import dev.cairn.core.text.Printable;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ElementSegment;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.GlobalType;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SegmentMode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.text.syntax.Literals;
import dev.cairn.wasm.text.wasmin.WasminTypes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Prints a module as Wasmin. What has no name is named after its import, its export or its index.
 */
public final class WasminPrinter extends ModulePrinter {
  private static final Set<String> KEYWORDS = Set.of("export", "const", "passive", "declare");
  private static final int ITEMS_PER_LINE = 6;

  /** The directive of the last line; a blank line stands between different ones. */
  private String lastDirective = "";

  public WasminPrinter(DecodedModule module) {
    super(module, new TypePrinter(module, true));
    for (Export item : module.exports()) {
      types.ids(item.kind().space()).suggest(item.index(), item.name());
    }
    for (Import item : module.imports()) {
      types.ids(item.kind().space()).suggest(item.index(), item.name());
    }
    for (Space space : List.of(Space.TYPE, Space.FUNCTION, Space.GLOBAL, Space.TAG)) {
      for (int i = 0; i < module.count(space); i++) {
        types.ids(space).suggest(i, space.keyword() + i);
      }
    }
  }

  /**
   * A name where it is defined or in a directive: without its {@code $} if it cannot be mistaken.
   */
  private static String bare(String use) {
    boolean isWord =
        use.startsWith("$") && (Character.isLetter(use.charAt(1)) || use.charAt(1) == '_');
    String word = use.substring(1);
    return isWord && !KEYWORDS.contains(word) && !WasminTypes.isTypeWord(word) ? word : use;
  }

  private String name(Space space, int index) {
    return bare(use(space, index));
  }

  private String optionalName(Space space, int index) {
    return types.ids(space).id(index) == null ? "" : " " + name(space, index);
  }

  private void directive(String keyword) {
    if (!lastDirective.isEmpty() && (!keyword.equals(lastDirective) || keyword.equals(".func"))) {
      line("");
    }
    lastDirective = keyword;
    text.append(keyword);
  }

  @Override
  void begin() {
    String name = module.names().module();
    if (name == null || name.isEmpty()) {
      line("; A WebAssembly module, in Wasmin.");
      lastDirective = ";";
    } else {
      directive(".module");
      line(" " + bare(new Identifiers(Map.of(0, name)).use(0)));
    }
  }

  @Override
  void end() {}

  @Override
  void typeGroup(int first, int size) {
    if (size == 1) {
      directive(".type");
      line(typeDefinition(first));
      return;
    }
    directive(".rec");
    line("");
    for (int i = first; i < first + size; i++) {
      line("    .type" + typeDefinition(i));
    }
    line(".end");
  }

  private String typeDefinition(int index) {
    DefinedType type = module.type(index);
    boolean simple =
        type.kind() == DefinedType.Kind.FUNCTION && type.isFinal() && type.supertype() == null;
    return " "
        + name(Space.TYPE, index)
        + (simple
            ? " .func" + header(index, "", new Identifiers(Map.of()))
            : " " + types.definition(index));
  }

  /** A space, and then {@code RESULT name(PARAMS)}. */
  private String header(int type, String name, Identifiers paramNames) {
    ValType[] params = module.type(type).params();
    ValType[] results = module.type(type).results();
    String resultList = variables(results, 0, results.length, new Identifiers(Map.of()), type);
    String result =
        results.length == 0 ? "" : results.length == 1 ? " " + resultList : " (" + resultList + ")";
    return result + " " + name + "(" + variables(params, 0, params.length, paramNames, type) + ")";
  }

  /** The type is named only where the parameters and results do not tell it. */
  private String typedHeader(int type, String name, Identifiers paramNames) {
    DefinedType defined = module.type(type);
    boolean implied = defined == DefinedType.function(defined.params(), defined.results());
    return header(type, name, paramNames) + (implied ? "" : types.reference(type));
  }

  private String variables(ValType[] all, int start, int end, Identifiers names, int owner) {
    StringJoiner list = new StringJoiner(", ");
    for (int i = start; i < end; i++) {
      list.add(types.value(all[i], owner) + (names.id(i) == null ? "" : " " + bare(names.use(i))));
    }
    return list.toString();
  }

  @Override
  void importOf(Import item) {
    directive(".import");
    String from = " " + Printable.quoted(item.module()) + " " + Printable.quoted(item.name());
    line(from + " ." + item.kind().space().keyword() + declaration(item.kind(), item.index()));
  }

  private String declaration(ExternalKind kind, int index) {
    String name = optionalName(kind.space(), index);
    return switch (kind) {
      case FUNCTION ->
          typedHeader(
              module.functionTypeIndex(index),
              name.strip(),
              new Identifiers(module.names().of(Space.LOCAL, index)));
      case TAG -> typedHeader(module.tagTypeIndex(index), name.strip(), new Identifiers(Map.of()));
      case TABLE ->
          name
              + " "
              + module.table(index).limitsText()
              + " "
              + types.value(module.table(index).element());
      case MEMORY -> name + " " + module.memory(index).limitsText();
      case GLOBAL -> {
        GlobalType global = module.global(index);
        yield name + (global.mutable() ? " " : " const ") + types.value(global.type());
      }
    };
  }

  @Override
  void definition(ExternalKind kind, int index) {
    directive("." + kind.space().keyword());
    if (kind == ExternalKind.FUNCTION) {
      function(index);
    } else {
      int initializer = initializer(kind, index);
      text.append(declaration(kind, index));
      if (initializer != DecodedModule.ABSENT) {
        value(initializer, false);
      }
      line("");
    }
  }

  private void function(int index) {
    ValType[] locals = module.locals(index);
    int params = module.functionType(index).params().length;
    Identifiers names = new Identifiers(module.names().of(Space.LOCAL, index));
    for (int i = 0; i < locals.length; i++) {
      names.suggest(i, (i < params ? "p" : "v") + i);
    }
    text.append(typedHeader(module.functionTypeIndex(index), name(Space.FUNCTION, index), names));
    boolean fitsInHeader = locals.length - params <= ITEMS_PER_LINE;
    for (int i = params; i < locals.length; i += ITEMS_PER_LINE) {
      if (!fitsInHeader) {
        line("");
        text.append("    .local");
      }
      text.append(' ')
          .append(
              variables(
                  locals,
                  i,
                  Math.min(locals.length, i + ITEMS_PER_LINE),
                  names,
                  TypePrinter.NO_OWNER));
    }
    line("");
    body(index, names);
    line(".end");
  }

  /** Writes a space and a constant expression: a plain number, or else folded instructions. */
  private void value(int expression, boolean unsigned) {
    CodeReader in = module.expression(expression);
    text.append(' ');
    switch (isSingle(expression) ? in.next() : Opcode.NOP) {
      case I32_CONST -> text.append(unsigned ? Integer.toUnsignedLong(in.i32()) : in.i32());
      case I64_CONST ->
          text.append(unsigned ? Long.toUnsignedString(in.i64()) : Long.toString(in.i64()));
      case F32_CONST -> text.append(Literals.floatText(in.i32(), 32));
      case F64_CONST -> text.append(Literals.floatText(in.i64(), 64));
      default -> folded(expression);
    }
  }

  @Override
  void export(Export item) {
    Space space = item.kind().space();
    boolean sameName = use(space, item.index()).equals(Quoting.id(item.name()));
    directive(".export");
    line(
        (sameName ? "" : " " + Printable.quoted(item.name()))
            + " "
            + space.keyword()
            + " "
            + name(space, item.index()));
  }

  @Override
  void start(String function) {
    directive(".start");
    line(" " + bare(function));
  }

  @Override
  void elements(int index, ElementSegment segment) {
    directive(".elem");
    text.append(optionalName(Space.ELEMENT, index));
    if (segment.mode() == SegmentMode.ACTIVE) {
      destination(Space.TABLE, segment.table(), segment.offsetExpression());
    } else {
      text.append(segment.mode() == SegmentMode.PASSIVE ? " passive" : " declare");
    }
    text.append(segment.hasExpressions() ? " " + types.value(segment.type()) : "");
    int[] items = segment.items();
    for (int i = 0; i < items.length; i++) {
      separate(",", items.length > ITEMS_PER_LINE);
      if (segment.hasExpressions()) {
        folded(items[i]);
      } else {
        text.append(name(Space.FUNCTION, items[i]));
      }
    }
    line("");
  }

  @Override
  void data(int index, DataSegment segment) {
    directive(".data");
    text.append(optionalName(Space.DATA, index));
    if (segment.mode() == SegmentMode.ACTIVE) {
      destination(Space.MEMORY, segment.memory(), segment.offsetExpression());
    } else {
      text.append(" passive");
    }
    strings(segment.start(), segment.start() + segment.length(), ",");
    line("");
  }

  private void destination(Space space, int index, int offset) {
    if (module.count(space) > 1) {
      text.append(" (").append(space.keyword()).append(' ').append(name(space, index)).append(')');
    }
    value(offset, true);
  }

  @Override
  void custom(Section section, String place) {
    directive(".custom");
    text.append(' ').append(Printable.quoted(section.name())).append(' ').append(place);
    strings(section.start(), section.end(), ",");
    line("");
  }

  @Override
  String defineLabel(Identifiers labels, int index, Opcode opcode, int level) {
    labels.suggest(index, opcode.text() + index);
    return " " + labels.use(index);
  }

  @Override
  String numberedLabel(int depth, int level) {
    return Integer.toString(depth);
  }
}

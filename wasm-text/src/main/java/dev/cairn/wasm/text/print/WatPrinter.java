package dev.cairn.wasm.text.print;

import dev.cairn.core.text.Printable;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ElementSegment;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SegmentMode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.text.syntax.DylinkAnnotation;
import java.util.List;
import java.util.Map;

/** Prints a module as flat WAT. It invents no names, so the name section comes back the same. */
public final class WatPrinter extends ModulePrinter {
  private static final int ITEMS_ON_ONE_LINE = 4;
  private static final int LOCALS_PER_LINE = 1000;

  private final BranchHints hints;

  public WatPrinter(DecodedModule module) {
    super(module, new TypePrinter(module, false));
    this.hints = new BranchHints(module);
  }

  @Override
  void begin() {
    String name = module.names().module();
    line("(module" + new Identifiers(name == null ? Map.of() : Map.of(0, name)).definition(0));
  }

  @Override
  void end() {
    line(")");
  }

  private String heading(Space space, int index) {
    return "(" + space.keyword() + types.ids(space).definition(index) + " (;" + index + ";)";
  }

  @Override
  void typeGroup(int first, int size) {
    if (size > 1) {
      line("  (rec");
    }
    for (int i = first; i < first + size; i++) {
      line((size > 1 ? "    " : "  ") + heading(Space.TYPE, i) + " " + types.definition(i) + ")");
    }
    if (size > 1) {
      line("  )");
    }
  }

  @Override
  void importOf(Import item) {
    String names = Printable.quoted(item.module()) + " " + Printable.quoted(item.name());
    line("  (import " + names + " " + declaration(item.kind(), item.index()) + "))");
  }

  /** An item with its type, without the closing parenthesis. */
  private String declaration(ExternalKind kind, int index) {
    return heading(kind.space(), index)
        + switch (kind) {
          case FUNCTION -> functionType(index);
          case TABLE ->
              " "
                  + module.table(index).limitsText()
                  + " "
                  + types.value(module.table(index).element());
          case MEMORY -> " " + module.memory(index).limitsText();
          case GLOBAL ->
              " "
                  + TypePrinter.mutable(
                      module.global(index).mutable(), types.value(module.global(index).type()));
          case TAG ->
              types.reference(module.tagTypeIndex(index))
                  + types.signature(module.tagTypeIndex(index));
        };
  }

  private String functionType(int function) {
    int type = module.functionTypeIndex(function);
    ValType[] params = module.type(type).params();
    return types.reference(type)
        + variables("param", params, 0, params.length, locals(function), type)
        + types.group("result", module.type(type).results(), type);
  }

  private Identifiers locals(int function) {
    return new Identifiers(module.names().of(Space.LOCAL, function));
  }

  /** A group for each variable with a name, and one for each run of those without. */
  private String variables(
      String keyword, ValType[] all, int start, int end, Identifiers names, int owner) {
    StringBuilder groups = new StringBuilder();
    boolean inRun = false;
    for (int i = start; i < end; i++) {
      String name = names.definition(i);
      if (inRun && name.isEmpty()) {
        groups.setLength(groups.length() - 1);
      } else {
        groups.append(" (").append(keyword).append(name);
      }
      groups.append(' ').append(types.value(all[i], owner)).append(')');
      inRun = name.isEmpty();
    }
    return groups.toString();
  }

  @Override
  void definition(ExternalKind kind, int index) {
    text.append("  ").append(declaration(kind, index));
    if (kind == ExternalKind.FUNCTION) {
      line("");
      Identifiers names = locals(index);
      int params = module.functionType(index).params().length;
      ValType[] locals = module.locals(index);
      for (int i = params; i < locals.length; i += LOCALS_PER_LINE) {
        int end = Math.min(locals.length, i + LOCALS_PER_LINE);
        line("   " + variables("local", locals, i, end, names, TypePrinter.NO_OWNER));
      }
      body(index, names);
      line("  )");
      return;
    }
    int initializer = initializer(kind, index);
    if (initializer != DecodedModule.ABSENT) {
      text.append(' ');
      folded(initializer);
    }
    line(")");
  }

  @Override
  void export(Export item) {
    Space space = item.kind().space();
    line(
        "  (export "
            + Printable.quoted(item.name())
            + " ("
            + space.keyword()
            + " "
            + use(space, item.index())
            + "))");
  }

  @Override
  void start(String function) {
    line("  (start " + function + ")");
  }

  @Override
  void elements(int index, ElementSegment segment) {
    text.append("  ").append(heading(Space.ELEMENT, index));
    if (segment.mode() == SegmentMode.ACTIVE) {
      destination(Space.TABLE, segment.table(), segment.offsetExpression());
    } else if (segment.mode() == SegmentMode.DECLARATIVE) {
      text.append(" declare");
    }
    text.append(' ').append(segment.hasExpressions() ? types.value(segment.type()) : "func");
    for (int item : segment.items()) {
      separate("", segment.items().length > ITEMS_ON_ONE_LINE);
      if (segment.hasExpressions()) {
        expression("item", item);
      } else {
        text.append(use(Space.FUNCTION, item));
      }
    }
    line(")");
  }

  @Override
  void data(int index, DataSegment segment) {
    text.append("  ").append(heading(Space.DATA, index));
    if (segment.mode() == SegmentMode.ACTIVE) {
      destination(Space.MEMORY, segment.memory(), segment.offsetExpression());
    }
    strings(segment.start(), segment.start() + segment.length(), "");
    line(")");
  }

  private void destination(Space space, int index, int offset) {
    if (index != 0) {
      text.append(" (").append(space.keyword()).append(' ').append(use(space, index)).append(')');
    }
    text.append(' ');
    expression("offset", offset);
  }

  private void expression(String keyword, int expression) {
    boolean single = isSingle(expression);
    text.append(single ? "" : "(" + keyword + " ");
    folded(expression);
    text.append(single ? "" : ")");
  }

  @Override
  void custom(Section section, String place) {
    boolean dylink = section.name().equals(DylinkAnnotation.NAME) && place.equals("(before first)");
    List<String> fields = dylink ? DylinkText.fields(module.bytes(), section) : null;
    if (fields != null) {
      text.append("  (@").append(DylinkAnnotation.NAME);
      for (String field : fields) {
        line("");
        text.append("    ").append(field);
      }
      line(")");
      return;
    }
    text.append("  (@custom ").append(Printable.quoted(section.name())).append(' ').append(place);
    strings(section.start(), section.end(), "");
    line(")");
  }

  @Override
  String defineLabel(Identifiers labels, int index, Opcode opcode, int level) {
    return labels.definition(index) + (labels.id(index) == null ? " (;@" + level + ";)" : "");
  }

  @Override
  String numberedLabel(int depth, int level) {
    return depth + " (;@" + level + ";)";
  }

  @Override
  void annotate(int function, int offset) {
    text.append(hints.at(function, offset));
  }
}

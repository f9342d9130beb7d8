package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Signature;
import dev.cairn.wasm.text.syntax.TypeParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads all the directives. They may stand in any order, so it takes several passes: the types, the
 * imports, the other declarations, what refers to those, and the function bodies.
 */
final class DirectiveParser {
  private final Program program;
  private final Lexer in;
  private final List<Outline.Directive> directives;
  private final DataLayout data;
  private final Inferences inferences;
  private final ItemParser items;
  private final SegmentParser segments;

  /** Whether each type index means what the text intends, so that code is worth checking. */
  private boolean typesAreSound = true;

  private boolean sound = true;

  DirectiveParser(
      Program program, List<Outline.Directive> directives, DataLayout data, Inferences inferences) {
    this.data = data;
    this.program = program;
    this.in = program.in;
    this.directives = directives;
    this.inferences = inferences;
    this.items = new ItemParser(program, inferences.importParams);
    this.segments = new SegmentParser(program, items);
  }

  /** Returns the functions whose code can be checked. */
  List<FunctionAssembler> read() {
    directives.forEach(this::declareTypes);
    directives.forEach(this::defineTypes);
    directives.forEach(this::readImport);
    directives.forEach(this::declare);
    items.readInitialValues();
    readReferences();
    sound = program.faults.isEmpty();
    segments.declareReferences(inferences.referencedFunctions);
    items.functions.forEach(FunctionAssembler::assemble);
    return typesAreSound ? items.functions : List.of();
  }

  /** Whether nothing was wrong outside the function bodies. */
  boolean areSound() {
    return sound;
  }

  /** Reads what follows a directive's keyword. */
  private boolean statement(int position, Runnable reader) {
    return program.faults.directive(position, reader);
  }

  private void declareTypes(Outline.Directive directive) {
    for (int position : directive.types) {
      declareName(Space.TYPE, position);
    }
    if (directive.keyword.equals(".rec")) {
      statement(directive.position, () -> {});
    }
  }

  private void declareName(Space space, int position) {
    Runnable reader =
        () -> {
          int at = in.position();
          program.declare(space, space == Space.TYPE ? typeName() : segments.name(), at);
          in.seekLineEnd(at);
        };
    if (!statement(position, reader)) {
      program.declare(space, null, position);
    }
  }

  private @Nullable String typeName() {
    return in.at(".func") ? null : program.types.optionalName();
  }

  private void defineTypes(Outline.Directive directive) {
    int size = directive.types.size();
    if (size == 0) {
      return;
    }
    Fragment out = program.module.add(SectionKind.TYPE, directive.position);
    TypeParser.writeGroupHeader(size, out);
    for (int position : directive.types) {
      int index = program.module.types().size();
      out.mark(position);
      typesAreSound &= statement(position, () -> defineType(out, size == 1));
      if (program.module.types().size() == index) {
        program.module.types().define(null, false);
      }
    }
  }

  private void defineType(Fragment out, boolean aloneInGroup) {
    typeName();
    if (!in.accept(".func")) {
      program.types.definition(out, aloneInGroup);
      return;
    }
    int position = in.position();
    Header header = program.types.header();
    if (header.name() != null
        || header.typeIndex() >= 0
        || Variable.anyNarrow(header.params())
        || Variable.anyNarrow(header.results())) {
      throw in.error(
          position, "expected a result and parameters, with no function name and no narrow type");
    }
    Signature signature = header.signature();
    signature.write(out);
    program.module.types().define(signature, aloneInGroup);
  }

  private void readImport(Outline.Directive directive) {
    if (directive.keyword.equals(".import")
        && !statement(directive.position, () -> items.readImport(directive))) {
      program.faults.excuseNamesAt(directive.position);
    }
  }

  private void declare(Outline.Directive directive) {
    ExternalKind kind = ItemParser.kindOf(directive.keyword, ".");
    int functions = program.functions.size();
    if (kind != null
        && !statement(directive.position, () -> items.readDefinition(kind, directive))) {
      program.faults.excuseNamesAt(directive.position);
      if (kind == ExternalKind.FUNCTION && program.functions.size() == functions) {
        items.defineFunction(Header.BROKEN, List.of(), directive);
      }
    } else if (directive.keyword.equals(".data")) {
      DataSegment segment = data.at(directive.position);
      program.declare(
          Space.DATA, segment == null ? null : segment.name, segment == null ? 0 : segment.nameAt);
    } else if (directive.keyword.equals(".elem")) {
      declareName(Space.ELEMENT, directive.position);
    }
  }

  private void readReferences() {
    Map<Outline.Directive, Integer> tables = new HashMap<>();
    items.tableDirectives.forEach(directive -> tables.put(directive, tables.size()));
    int lastTable = -1;
    for (Outline.Directive directive : directives) {
      lastTable = tables.getOrDefault(directive, lastTable);
      readReference(directive, lastTable);
    }
  }

  private void readReference(Outline.Directive directive, int lastTable) {
    int position = directive.position;
    switch (directive.keyword) {
      case ".module" -> statement(position, this::readModuleName);
      case ".export" -> statement(position, () -> items.readExport(position));
      case ".start" ->
          statement(
              position,
              () ->
                  program.module.setStart(
                      program.module.symbols(Space.FUNCTION).resolveBare(in), in, position));
      case ".custom" -> statement(position, () -> segments.readCustom(position));
      case ".data" -> {
        DataSegment segment = data.at(position);
        if (segment == null || !segment.sound) {
          segments.addEmpty(Space.DATA, position);
        } else {
          readSegment(Space.DATA, position, () -> segments.readData(segment, directive));
        }
      }
      case ".elem" ->
          readSegment(Space.ELEMENT, position, () -> segments.readElements(lastTable, position));
      default -> {}
    }
  }

  private void readModuleName() {
    if (!program.types.atName()) {
      throw in.expected("the module's name");
    }
    program.module.setName(program.types.optionalName());
  }

  private void readSegment(Space space, int position, Runnable reader) {
    if (!statement(position, reader)) {
      segments.addEmpty(space, position);
    }
  }
}

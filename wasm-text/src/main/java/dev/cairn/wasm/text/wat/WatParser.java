package dev.cairn.wasm.text.wat;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.TextRoom;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.syntax.DylinkAnnotation;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.Signature;
import dev.cairn.wasm.text.syntax.Sources;
import dev.cairn.wasm.text.syntax.Symbols;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.syntax.TypeParser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a module. A name may be used before its definition, so one pass over the fields declares
 * the names, a second reads the types, and a third reads the rest.
 */
public final class WatParser {
  private final Lexer in;
  private final ModuleBuilder module;
  private final TypeParser types;
  private final IntList typeFields = new IntList();
  private final IntList groupSizes = new IntList();
  private final IntList otherFields = new IntList();
  private final IntList tableNames = new IntList();
  private final IntList memoryNames = new IntList();
  private @Nullable Space firstDefinition;
  private int imports;
  private int exports;
  private int customSections;

  private WatParser(Lexer in) {
    this.in = in;
    this.module = new ModuleBuilder(in.sources());
    this.types = new TypeParser(in, module);
  }

  /** Reads a file of one module, or of its fields alone. The module is not yet validated. */
  public static Assembly parse(SourceText text) {
    Lexer in = Lexer.ofWat(new Sources(text));
    in.seek(0);
    if (in.at(Token.END) && text.text().isBlank()) {
      throw in.expected("a module");
    }
    if (text.text().length() > TextRoom.WIDE.most()) {
      countFields(in);
      in.seek(0);
    }
    return parseFile(in);
  }

  /** Beside a text that takes much of the heap, the names of too many fields may not fit. */
  static void countFields(Lexer in) {
    if (in.acceptOpen("module")) {
      FieldParser.skipName(in);
    }
    int[] counts = new int[FormatLimit.values().length];
    while (in.at(Token.OPEN) || in.at(Token.ANNOTATION)) {
      int position = in.position();
      FormatLimit limit = limitOfField(in);
      in.seek(position);
      if (limit != null) {
        in.check(limit, ++counts[limit.ordinal()]);
      }
      in.skipGroup();
    }
  }

  /** What the field that starts here counts as. It may be left partly read. */
  private static @Nullable FormatLimit limitOfField(Lexer in) {
    return switch (in.keywordAhead()) {
      case "type" -> FormatLimit.TYPES;
      case "import" -> FormatLimit.IMPORTS;
      case "elem" -> FormatLimit.ELEMENT_SEGMENTS;
      case "data" -> FormatLimit.DATA_SEGMENTS;
      case "func", "global", "tag" -> {
        Space space = FieldParser.openKind(in).space();
        FieldParser.skipName(in);
        while (in.atOpen("export")) {
          in.skipGroup();
        }
        yield in.atOpen("import") ? FormatLimit.IMPORTS : FormatLimit.of(space);
      }
      default -> null;
    };
  }

  /** As {@link #parse}, where no text at all is the module without fields. */
  public static Assembly parseFile(Lexer in) {
    int opening = in.position();
    boolean wrapped = in.acceptOpen("module");
    Assembly assembly = parseFields(in, wrapped ? in.optionalId() : null);
    if (wrapped && !in.accept(Token.CLOSE)) {
      throw in.error(opening, "this parenthesis is not closed");
    }
    if (!in.at(Token.END)) {
      throw in.expected("the end of the file");
    }
    return assembly;
  }

  /** Reads fields up to a closing parenthesis or the end of the text, and stops there. */
  public static Assembly parseFields(Lexer in, @Nullable String id) {
    String annotated = in.optionalNameAnnotation();
    int start = in.position();
    WatParser parser = new WatParser(in);
    parser.read(List.of());
    if (parser.types.undefinedType() != null) {
      // A type index may stand for a signature that is spelled out only further down.
      List<Signature> implied = parser.module.types().implied();
      in.seek(start);
      parser = new WatParser(in);
      parser.read(implied);
    }
    InputException undefinedType = parser.types.undefinedType();
    if (undefinedType != null) {
      throw undefinedType;
    }
    parser.module.setName(annotated != null ? annotated : id);
    return parser.module.encode();
  }

  private void read(List<Signature> impliedTypes) {
    int start = in.position();
    while (!in.at(Token.CLOSE) && !in.at(Token.END)) {
      declareField();
    }
    int end = in.position();
    checkRepeatedNames(tableNames, Space.ELEMENT, Space.TABLE);
    checkRepeatedNames(memoryNames, Space.DATA, Space.MEMORY);
    for (int i = 0; i < typeFields.size(); i++) {
      in.seek(typeFields.get(i));
      readTypeGroup(groupSizes.get(i));
    }
    for (Signature signature : impliedTypes) {
      module.types().indexOf(signature, start);
    }
    FieldParser fields = new FieldParser(in, module, types);
    for (int i = 0; i < otherFields.size(); i++) {
      in.seek(otherFields.get(i));
      fields.read();
    }
    in.seek(end);
  }

  private void declareField() {
    int position = in.position();
    if (in.atCustomAnnotation() || in.atAnnotation(DylinkAnnotation.NAME)) {
      in.check(FormatLimit.SECTIONS, ++customSections);
      otherFields.add(position);
      in.skipGroup();
      return;
    }
    String keyword = in.keywordAhead();
    switch (keyword) {
      case "type", "rec" -> {
        typeFields.add(position);
        in.check(FormatLimit.TYPES, typeFields.size());
        groupSizes.add(declareTypes());
        return;
      }
      case "func", "table", "memory", "global", "tag" -> declareItem(position);
      case "import" -> declareImport(position);
      case "elem" -> declareSegment(Space.ELEMENT, Space.TABLE);
      case "data" -> declareSegment(Space.DATA, Space.MEMORY);
      case "export" -> {
        in.check(FormatLimit.EXPORTS, ++exports);
        in.open(keyword);
      }
      case "start" -> in.open(keyword);
      default -> throw in.expected("a module field such as (func");
    }
    otherFields.add(position);
    in.skipToClose(position);
  }

  /**
   * In WebAssembly 1.0 a segment's identifier named its table or memory, of which there was one.
   * That shows only when two segments have the same.
   */
  private void declareSegment(Space space, Space target) {
    in.open(space.keyword());
    Symbols segments = module.symbols(space);
    int position = in.position();
    if (in.at(Token.ID) && segments.indexOf(in.peekName()) >= 0 && in.takesFormerNames()) {
      in.next();
      if (in.at(Token.OPEN) && !in.atOpen(target.keyword()) && !in.atOpen("ref")) {
        (target == Space.TABLE ? tableNames : memoryNames).add(position);
        segments.declare(null, in, position);
        return;
      }
      in.seek(position);
    }
    segments.declare(in);
  }

  /**
   * Each of these identifiers must be that of the first table or memory, or else is a duplicate.
   */
  private void checkRepeatedNames(IntList positions, Space space, Space target) {
    for (int i = 0; i < positions.size(); i++) {
      in.seek(positions.get(i));
      if (module.symbols(target).indexOf(in.peekName()) != 0) {
        module.symbols(space).declare(in);
      }
    }
  }

  private int declareTypes() {
    if (!in.acceptOpen("rec")) {
      declareType();
      return 1;
    }
    int size = 0;
    for (; !in.accept(Token.CLOSE); size++) {
      declareType();
    }
    return size;
  }

  private void declareType() {
    int position = in.position();
    in.open("type");
    module.symbols(Space.TYPE).declare(in);
    in.skipToClose(position);
  }

  private void declareImport(int position) {
    countImport(position);
    in.open("import");
    in.name();
    in.name();
    int item = in.position();
    Symbols symbols = module.symbols(FieldParser.openKind(in).space());
    symbols.declare(in);
    symbols.wasImported();
    in.skipToClose(item);
  }

  private void declareItem(int position) {
    ExternalKind kind = FieldParser.openKind(in);
    module.symbols(kind.space()).declare(in);
    while (in.atOpen("export")) {
      in.check(FormatLimit.EXPORTS, ++exports);
      in.skipGroup();
    }
    if (in.atOpen("import")) {
      countImport(position);
      module.symbols(kind.space()).wasImported();
      return;
    }
    firstDefinition = firstDefinition == null ? kind.space() : firstDefinition;
    if (kind == ExternalKind.TABLE || kind == ExternalKind.MEMORY) {
      types.addressType();
      if (in.atOpen("data")) {
        module.symbols(Space.DATA).add(null);
      } else if (types.atReferenceType()) {
        module.symbols(Space.ELEMENT).add(null);
      }
    }
  }

  private void countImport(int position) {
    in.check(FormatLimit.IMPORTS, ++imports);
    if (firstDefinition != null) {
      throw in.error(
          position, "an import cannot follow the definition of a " + firstDefinition.noun());
    }
  }

  private void readTypeGroup(int size) {
    Fragment out = module.add(SectionKind.TYPE, in.position());
    in.acceptOpen("rec");
    TypeParser.writeGroupHeader(size, out);
    for (int i = 0; i < size; i++) {
      out.mark(in.position());
      in.open("type");
      FieldParser.skipName(in);
      types.definition(out, size == 1);
      in.close();
    }
  }
}

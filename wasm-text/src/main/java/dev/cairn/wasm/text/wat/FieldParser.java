package dev.cairn.wasm.text.wat;

import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.MemoryType;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.SegmentMode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.CustomPlace;
import dev.cairn.wasm.text.syntax.DylinkAnnotation;
import dev.cairn.wasm.text.syntax.ExpressionParser;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.Symbols;
import dev.cairn.wasm.text.syntax.TextType;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.syntax.TypeParser;
import dev.cairn.wasm.text.syntax.Vector;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a module other than types, once all names are known. */
final class FieldParser {
  private static final ExternalKind[] KINDS = ExternalKind.values();

  private final Lexer in;
  private final ModuleBuilder module;
  private final TypeParser types;
  private final int[] nextIndex = new int[KINDS.length];

  /** Where the current field starts. */
  private int position;

  FieldParser(Lexer in, ModuleBuilder module, TypeParser types) {
    this.in = in;
    this.module = module;
    this.types = types;
  }

  /** Moves past {@code (func}, {@code (table} or their kin. */
  static ExternalKind openKind(Lexer in) {
    for (ExternalKind kind : KINDS) {
      if (in.acceptOpen(kind.space().keyword())) {
        return kind;
      }
    }
    throw in.expected("(func, (table, (memory, (global or (tag");
  }

  static void skipName(Lexer in) {
    in.optionalId();
    in.optionalNameAnnotation();
  }

  void read() {
    position = in.position();
    if (in.atCustomAnnotation()) {
      in.next();
      in.strings(module.addCustom(in.name(), CustomPlace.read(in), position));
    } else if (in.atAnnotation(DylinkAnnotation.NAME)) {
      in.next();
      int first = ModuleBuilder.after(SectionKind.CUSTOM);
      DylinkAnnotation.read(in, module.addCustom(DylinkAnnotation.NAME, first, position));
    } else if (in.acceptOpen("import")) {
      readImport();
    } else if (in.acceptOpen("export")) {
      String name = in.name();
      ExternalKind kind = openKind(in);
      module.addExport(name, kind, index(kind.space()), position);
      in.close();
    } else if (in.acceptOpen("start")) {
      module.setStart(index(Space.FUNCTION), in, position);
    } else if (in.acceptOpen("elem")) {
      readElements();
    } else if (in.acceptOpen("data")) {
      readData();
    } else {
      readItem(openKind(in));
    }
    in.close();
  }

  private int index(Space space) {
    return module.symbols(space).resolve(in);
  }

  private void readImport() {
    String from = in.name();
    String name = in.name();
    ExternalKind kind = openKind(in);
    skipName(in);
    readImportType(kind, nextIndex[kind.ordinal()]++, module.addImport(from, name, kind, position));
    in.close();
  }

  private void readImportType(ExternalKind kind, int index, Fragment out) {
    switch (kind) {
      case FUNCTION -> module.addNames(Space.LOCAL, index, readSignature(out));
      case TABLE -> {
        Fragment limits = types.limits(types.addressType());
        TypeParser.writeTable(types.referenceType(), limits, null, out);
      }
      case MEMORY -> out.append(types.memoryLimits(types.addressType()));
      case GLOBAL -> readGlobalType(out);
      case TAG -> readTag(out);
    }
  }

  private void readItem(ExternalKind kind) {
    skipName(in);
    int index = nextIndex[kind.ordinal()]++;
    for (int at = in.position(); in.acceptOpen("export"); at = in.position()) {
      module.addExport(in.name(), kind, index, at);
      in.close();
    }
    if (in.acceptOpen("import")) {
      Fragment out = module.addImport(in.name(), in.name(), kind, position);
      in.close();
      readImportType(kind, index, out);
      return;
    }
    Fragment out = module.addDefinition(kind, position);
    switch (kind) {
      case FUNCTION -> readFunction(index, readSignature(out));
      case TABLE -> readTable(index, out);
      case MEMORY -> readMemory(index, out);
      case GLOBAL -> {
        readGlobalType(out);
        out.append(ExpressionParser.constant(types));
      }
      case TAG -> readTag(out);
    }
  }

  /** Writes the type index, and returns the parameters' names. */
  private Symbols readSignature(Fragment out) {
    Symbols params = new Symbols(Space.LOCAL);
    out.u32(types.indexOf(types.typeUse(params), position));
    return params;
  }

  private void readTag(Fragment out) {
    out.u8(0);
    readSignature(out);
  }

  private void readGlobalType(Fragment out) {
    boolean mutable = in.acceptOpen("mut");
    types.valueType().write(out);
    out.u8(mutable ? 1 : 0);
    if (mutable) {
      in.close();
    }
  }

  private void readFunction(int index, Symbols locals) {
    Fragment body = new Fragment();
    ModuleBuilder.writeLocals(types.locals(locals), body);
    ExpressionParser code = new ExpressionParser(types, locals, body);
    code.body();
    module.add(SectionKind.CODE, position).appendSized(body);
    module.addNames(Space.LOCAL, index, locals);
    module.addNames(Space.LABEL, index, code.labelNames());
    module.addBranchHints(index, code.branchHints());
  }

  private void readTable(int index, Fragment out) {
    boolean is64 = types.addressType();
    if (!types.atReferenceType()) {
      Fragment limits = types.limits(is64);
      TextType element = types.referenceType();
      TypeParser.writeTable(
          element, limits, in.at(Token.CLOSE) ? null : ExpressionParser.constant(types), out);
      return;
    }
    TextType element = types.referenceType();
    in.open("elem");
    boolean byIndex = !in.at(Token.OPEN);
    boolean brief = byIndex && element.equals(TextType.FUNCREF);
    Vector items = byIndex ? functions(!brief) : expressions();
    in.close();
    TypeParser.writeTable(
        element, TypeParser.limits(is64, items.count(), true, items.count()), null, out);
    module.addElements(
        SegmentMode.ACTIVE, index, zero(is64), brief ? null : element, items, position);
  }

  private void readMemory(int index, Fragment out) {
    boolean is64 = types.addressType();
    if (!in.acceptOpen("data")) {
      out.append(types.memoryLimits(is64));
      return;
    }
    Fragment bytes = new Fragment();
    in.strings(bytes);
    in.close();
    long pages = (bytes.size() + (MemoryType.PAGE_SIZE - 1L)) / MemoryType.PAGE_SIZE;
    out.append(TypeParser.limits(is64, pages, true, pages));
    module.addData(index, zero(is64), bytes, position);
  }

  private static Fragment zero(boolean is64) {
    Fragment offset = new Fragment();
    offset.constant(is64, 0);
    offset.opcode(Opcode.END);
    return offset;
  }

  private void readElements() {
    skipName(in);
    boolean declared = in.accept("declare");
    boolean hasTable = !declared && in.atOpen("table");
    int table = declared ? 0 : target(Space.TABLE);
    boolean active = hasTable || (!declared && in.at(Token.OPEN) && !in.atOpen("ref"));
    Fragment offset = active ? expression("offset") : new Fragment();
    boolean byIndex = in.accept("func") || (active && !hasTable && !types.atReferenceType());
    @Nullable TextType type = byIndex ? null : types.referenceType();
    SegmentMode mode =
        active ? SegmentMode.ACTIVE : declared ? SegmentMode.DECLARATIVE : SegmentMode.PASSIVE;
    module.addElements(
        mode, table, offset, type, byIndex ? functions(false) : expressions(), position);
  }

  private void readData() {
    skipName(in);
    boolean active = in.at(Token.OPEN) || in.atDigit();
    int memory = target(Space.MEMORY);
    Fragment offset = active ? expression("offset") : null;
    Fragment bytes = new Fragment();
    in.strings(bytes);
    module.addData(memory, offset, bytes, position);
  }

  /** The table or memory of a segment. WebAssembly 1.0 wrote it as a bare index. */
  private int target(Space space) {
    if (!in.acceptOpen(space.keyword())) {
      return in.atDigit() ? in.u32() : 0;
    }
    int index = index(space);
    in.close();
    return index;
  }

  /** Reads {@code (keyword instructions)}, or the one folded instruction that may stand for it. */
  private Fragment expression(String keyword) {
    if (in.acceptOpen(keyword)) {
      Fragment expression = ExpressionParser.constant(types);
      in.close();
      return expression;
    }
    if (!in.at(Token.OPEN) || in.atOpen("ref")) {
      throw in.expected("(" + keyword + " or a folded instruction");
    }
    return ExpressionParser.folded(types, 1);
  }

  private Vector expressions() {
    // They are counted first: encoded, with their places, too many would fill a small heap.
    int start = in.position();
    for (int count = 1; in.at(Token.OPEN); count++) {
      in.check(FormatLimit.ELEMENTS, count);
      in.skipGroup();
    }
    in.seek(start);
    Vector items = new Vector();
    while (!in.at(Token.CLOSE)) {
      items.add(in.position()).append(expression("item"));
    }
    return items;
  }

  private Vector functions(boolean asExpressions) {
    Vector items = new Vector();
    while (!in.at(Token.CLOSE)) {
      in.check(FormatLimit.ELEMENTS, items.count() + 1);
      Fragment out = items.add(in.position());
      if (asExpressions) {
        out.opcode(Opcode.REF_FUNC, index(Space.FUNCTION));
        out.opcode(Opcode.END);
      } else {
        out.u32(index(Space.FUNCTION));
      }
    }
    return items;
  }
}

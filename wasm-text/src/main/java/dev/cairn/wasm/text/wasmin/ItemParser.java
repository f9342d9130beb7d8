package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.text.syntax.ExpressionParser;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.ModuleBuilder;
import dev.cairn.wasm.text.syntax.TextType;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.syntax.TypeParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the directives that import, define and export functions, tables, memories, globals and
 * tags.
 */
final class ItemParser {
  private static final ExternalKind[] KINDS = ExternalKind.values();

  /** An item that is declared, and whose initial value is read once all names are known. */
  private record Pending(int position, Runnable read, Runnable giveUp) {}

  final List<FunctionAssembler> functions = new ArrayList<>();
  final List<Boolean> memoryIs64 = new ArrayList<>();
  final List<Boolean> tableIs64 = new ArrayList<>();

  /** Of each table, where it is declared. */
  final List<Outline.Directive> tableDirectives = new ArrayList<>();

  private final Program program;
  private final Lexer in;
  private final ModuleBuilder module;
  private final WasminTypes types;
  private final Map<Integer, List<TextType>> inferredParams;
  private final List<Pending> pending = new ArrayList<>();
  private final Set<String> exportNames = new HashSet<>();

  ItemParser(Program program, Map<Integer, List<TextType>> inferredParams) {
    this.program = program;
    this.in = program.in;
    this.module = program.module;
    this.types = program.types;
    this.inferredParams = inferredParams;
  }

  static @Nullable ExternalKind kindOf(String word, String prefix) {
    for (ExternalKind kind : KINDS) {
      String keyword = kind.space().keyword();
      if (word.length() == prefix.length() + keyword.length()
          && word.startsWith(prefix)
          && word.endsWith(keyword)) {
        return kind;
      }
    }
    return null;
  }

  private ExternalKind kind(String prefix) {
    ExternalKind kind = kindOf(in.text(), prefix);
    if (kind == null) {
      throw in.expected(
          String.join(prefix, "", "func, ", "table, ", "memory, ", "global or ", "tag"));
    }
    in.next();
    return kind;
  }

  void readImport(Outline.Directive directive) {
    String from = in.name();
    String name = in.name();
    ExternalKind kind = kind(".");
    Fragment type = new Fragment();
    switch (kind) {
      case FUNCTION -> {
        Header header = types.header();
        List<TextType> inferred = inferredParams.get(program.functions.size());
        declareFunction(
            inferred == null
                ? header
                : header.withParams(inferred.stream().map(Variable::of).toList()),
            type,
            directive);
        program.importedFunctions++;
      }
      case TABLE -> {
        Table table = table(directive);
        TypeParser.writeTable(table.element(), table.limits(), null, type);
      }
      case MEMORY -> memory(type);
      case GLOBAL -> program.sharedGlobals.add(global(type));
      case TAG -> tag(type, directive);
    }
    module.symbols(kind.space()).wasImported();
    module.addImport(from, name, kind, directive.position).append(type);
  }

  void readDefinition(ExternalKind kind, Outline.Directive directive) {
    int exportPosition = in.position();
    boolean exported = in.accept("export");
    Fragment type = new Fragment();
    switch (kind) {
      case FUNCTION -> {
        Header header = types.header();
        defineFunction(
            header, program.faults.atEndOfLine() ? List.of() : types.variables(), directive);
      }
      case TABLE -> defineTable(directive);
      case MEMORY -> {
        memory(type);
        module.addDefinition(kind, directive.position).append(type);
      }
      case GLOBAL -> defineGlobal(type, directive);
      case TAG -> {
        tag(type, directive);
        module.addDefinition(kind, directive.position).append(type);
      }
    }
    if (exported) {
      export(null, kind, module.symbols(kind.space()).size() - 1, exportPosition);
    }
  }

  private int declareFunction(Header header, Fragment type, Outline.Directive directive) {
    type.u32(types.typeIndexOf(header, directive.position));
    program.functions.add(header);
    return program.declare(Space.FUNCTION, header.name(), header.namePosition());
  }

  void defineFunction(Header header, List<Variable> locals, Outline.Directive directive) {
    int index =
        declareFunction(
            header, module.addDefinition(ExternalKind.FUNCTION, directive.position), directive);
    functions.add(new FunctionAssembler(program, index, locals, directive));
  }

  private void tag(Fragment type, Outline.Directive directive) {
    Header header = types.header();
    if (Variable.anyNarrow(header.params()) || !header.results().isEmpty()) {
      throw in.error(header.namePosition(), "a tag has no result, and no narrow parameter");
    }
    type.u8(0);
    type.u32(types.typeIndexOf(header, directive.position));
    program.tags.add(header);
    program.declare(Space.TAG, header.name(), header.namePosition());
  }

  private @Nullable String nameBeforeLimits() {
    return in.at("i32") || in.at("i64") || program.constants.atValue()
        ? null
        : types.optionalName();
  }

  private void memory(Fragment type) {
    int position = in.position();
    String name = nameBeforeLimits();
    boolean is64 = types.addressType();
    type.append(types.memoryLimits(is64));
    memoryIs64.add(is64);
    program.declare(Space.MEMORY, name, position);
  }

  private record Table(TextType element, Fragment limits) {}

  private Table table(Outline.Directive directive) {
    int position = in.position();
    String name = nameBeforeLimits();
    boolean is64 = types.addressType();
    Fragment limits = types.limits(is64);
    TextType element = types.referenceType();
    tableIs64.add(is64);
    tableDirectives.add(directive);
    program.declare(Space.TABLE, name, position);
    return new Table(element, limits);
  }

  private void defineTable(Outline.Directive directive) {
    Table table = table(directive);
    postpone(
        () -> addTable(table, in.at(Token.OPEN) ? expression() : null, directive),
        () -> addTable(table, null, directive));
  }

  private void addTable(Table table, @Nullable Fragment initializer, Outline.Directive directive) {
    TypeParser.writeTable(
        table.element(),
        table.limits(),
        initializer,
        module.addDefinition(ExternalKind.TABLE, directive.position));
  }

  private int global(Fragment type) {
    int position = in.position();
    boolean bare = in.at(Token.WORD);
    String name = types.optionalName();
    boolean typeFollows = in.at("const") || types.atType();
    if (bare
        && name != null
        && (name.equals("const")
            ? !in.at("const")
            : !typeFollows && WasminTypes.isTypeWord(name))) {
      // The word was not a name after all.
      in.seek(position);
      name = null;
    }
    boolean mutable = !in.accept("const");
    Variable variable = types.type();
    variable.type().write(type);
    type.u8(mutable ? 1 : 0);
    program.globals.add(variable);
    return program.declare(Space.GLOBAL, name, position);
  }

  private void defineGlobal(Fragment type, Outline.Directive directive) {
    Variable variable = program.globals.get(global(type));
    Fragment nothing = new Fragment();
    nothing.opcode(Opcode.END);
    postpone(
        () -> addGlobal(type, value(variable), directive),
        () -> addGlobal(type, nothing, directive));
  }

  private void addGlobal(Fragment type, Fragment value, Outline.Directive directive) {
    Fragment out = module.addDefinition(ExternalKind.GLOBAL, directive.position);
    out.append(type);
    out.append(value);
  }

  private Fragment expression() {
    Fragment expression = ExpressionParser.folded(types, Integer.MAX_VALUE);
    program.faults.endOfLine();
    return expression;
  }

  private Fragment value(Variable variable) {
    if (in.at(Token.OPEN) && variable.narrowing() == Narrowing.NONE) {
      return expression();
    }
    boolean given = !program.faults.atEndOfLine();
    TextType type = variable.type();
    Fragment out = new Fragment();
    if (type.equals(TextType.I32)) {
      out.constant(false, variable.narrowing().apply(given ? (int) in.integer(32) : 0));
    } else if (type.equals(TextType.I64)) {
      out.constant(true, given ? in.integer(64) : 0);
    } else if (type.code() == ValType.F32.code()) {
      out.opcode(Opcode.F32_CONST);
      out.i32le(given ? (int) in.floatBits(32) : 0);
    } else if (type.code() == ValType.F64.code()) {
      out.opcode(Opcode.F64_CONST);
      out.i64le(given ? in.floatBits(64) : 0);
    } else if (given || (type.isReference() && !type.isNullable())) {
      throw in.expected("an instruction in parentheses for the value");
    } else if (type.isReference()) {
      out.opcode(Opcode.REF_NULL);
      out.signed(type.heap());
    } else {
      out.opcode(Opcode.V128_CONST);
      out.bytes(new byte[16]);
    }
    program.faults.endOfLine();
    out.opcode(Opcode.END);
    return out;
  }

  private void postpone(Runnable read, Runnable giveUp) {
    pending.add(new Pending(in.position(), read, giveUp));
    in.seekLineEnd(in.position());
  }

  void readInitialValues() {
    for (Pending item : pending) {
      if (!program.faults.statement(item.position(), item.read())) {
        item.giveUp().run();
      }
    }
  }

  void readExport(int position) {
    String name = in.at(Token.STRING) ? in.name() : null;
    ExternalKind kind = kind("");
    boolean implied =
        program.faults.atEndOfLine() && (kind == ExternalKind.MEMORY || kind == ExternalKind.TABLE);
    export(name, kind, implied ? 0 : module.symbols(kind.space()).resolveBare(in), position);
  }

  private void export(@Nullable String given, ExternalKind kind, int index, int position) {
    Space space = kind.space();
    String name = given != null ? given : module.symbols(space).nameOf(index);
    if (name == null && (space == Space.MEMORY || space == Space.TABLE)) {
      name = space.keyword();
    }
    if (name == null) {
      program.faults.add(position, "this " + space.noun() + " has no name to be exported under");
    } else if (!exportNames.add(name)) {
      program.faults.add(position, "the name \"" + Lexer.shortened(name) + "\" is exported twice");
    } else {
      module.addExport(name, kind, index, position);
    }
    if (kind == ExternalKind.GLOBAL) {
      program.sharedGlobals.add(index);
    }
  }
}

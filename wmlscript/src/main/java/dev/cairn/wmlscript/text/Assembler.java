package dev.cairn.wmlscript.text;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Constant;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Pragma;
import dev.cairn.wmlscript.format.Unit;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads assembly text, which docs/wmlscript.md describes. It does not verify the unit. */
public final class Assembler {
  /** The version of the text form, which its first line states. */
  static final int TEXT_VERSION = 1;

  private static final List<String> DIRECTIVES =
      List.of("version", "charset", "pad", "const", "pragma", "extern", "function");
  private static final Map<String, Constant.Type> CONSTANT_TYPES =
      AssemblyReader.byLowerCaseName(Constant.Type.values());
  private static final Map<String, Pragma.Type> PRAGMA_TYPES =
      AssemblyReader.byLowerCaseName(Pragma.Type.values());

  /** More than a unit has multi-byte integers. */
  private static final int LAST_ORDINAL = 300_000;

  private final AssemblyReader in;
  private final Lexer tokens;
  private final Map<String, Integer> constantNames = new HashMap<>();
  private final Map<String, Integer> functionNames = new HashMap<>();
  private final List<Constant> constants = new ArrayList<>();
  private final List<Pragma> pragmas = new ArrayList<>();
  private final List<Export> exports = new ArrayList<>();
  private final List<Function> functions = new ArrayList<>();
  private final Map<Integer, Integer> padding = new TreeMap<>();
  private int version = Unit.VERSION;
  private int characterSet = CharacterSets.UTF_8;
  private int codeBytes;
  private int stringBytes;

  private Assembler(SourceText source) {
    in = new AssemblyReader(source);
    tokens = in.tokens;
  }

  public static Unit assemble(SourceText source) {
    Bounds.checkSize(source.text().length(), Bounds.ASSEMBLY_BYTES, "the text");
    return new Assembler(source).unit();
  }

  private Unit unit() {
    if (!tokens.accept(".") || !tokens.accept("wmlsasm")) {
      throw tokens.unexpected("'.wmlsasm " + TEXT_VERSION + "'");
    }
    Token stated = tokens.expect(Token.Type.INTEGER, "the version of the text form");
    if (stated.integer() != TEXT_VERSION) {
      throw in.error(stated, "this release reads version " + TEXT_VERSION + " of the text form");
    }
    declareNames();
    while (tokens.peek().type() != Token.Type.END) {
      if (!tokens.accept(".")) {
        throw tokens.unexpected("a directive");
      }
      directive(in.word("a directive"));
    }
    return new Unit(
        version, characterSet, constants, pragmas, exports, functions, padding, in.source);
  }

  /** A first pass, so that a name may be used before its definition. */
  private void declareNames() {
    Lexer ahead = new Lexer(in.source);
    while (ahead.peek().type() != Token.Type.END) {
      if (!ahead.next().is(".")) {
        continue;
      }
      if (ahead.accept("const")) {
        declare(ahead, constantNames, Bounds.CONSTANTS, "constant");
      } else if (ahead.accept("function")) {
        declare(ahead, functionNames, Bounds.FUNCTIONS, "function");
      }
    }
  }

  private void declare(Lexer ahead, Map<String, Integer> names, int limit, String what) {
    Token name = ahead.expect(Token.Type.WORD, "the name of the " + what);
    if (names.size() == limit) {
      throw in.tooMany(name, limit, what + "s");
    }
    if (names.putIfAbsent(name.text(), names.size()) != null) {
      throw in.error(name, "the " + what + " " + name.describe() + " is defined twice");
    }
  }

  private void directive(Token directive) {
    switch (directive.text()) {
      case "version" -> version();
      case "charset" -> {
        if (!constants.isEmpty()) {
          throw in.error(directive, ".charset must come before the constants");
        }
        characterSet = in.unsigned(0xffff, "a MIBenum");
      }
      case "pad" ->
          padding.put(in.unsigned(LAST_ORDINAL, "an ordinal"), (int) in.integer(1, 5, "a size"));
      case "const" -> addConstant(constant(tokens.next().position()));
      case "pragma" -> pragma();
      case "extern" -> export();
      case "function" -> function();
      default -> throw in.unknown(directive, "directive", DIRECTIVES);
    }
  }

  private void version() {
    String text = tokens.peek().text();
    if (!text.equals("1.0") && !text.equals("1.1")) {
      throw tokens.unexpected("1.0 or 1.1");
    }
    version = tokens.next().text().charAt(2) - '0';
  }

  private void addConstant(Constant constant) {
    stringBytes += constant.bytes().length;
    if (stringBytes > Bounds.UNIT_BYTES) {
      throw in.tooLarge(constant.place(), "the strings of the unit are past the limit of 8 MiB");
    }
    constants.add(constant);
  }

  private Constant constant(int place) {
    Constant.Type type = in.lookUp(in.word("a type"), CONSTANT_TYPES, "constant type");
    return switch (type) {
      case INT8 -> Constant.of(type, signed(8), place);
      case INT16 -> Constant.of(type, signed(16), place);
      case INT32 -> Constant.of(type, signed(32), place);
      case FLOAT32 -> Constant.of(type, floatBits(), place);
      case EMPTY -> Constant.of(type, 0, place);
      case UTF8 -> new Constant(type, 0, string(CharacterSets.UTF_8), place);
      case EXTERNAL -> new Constant(type, 0, string(characterSet), place);
    };
  }

  private int signed(int bits) {
    long bound = 1L << (bits - 1);
    return (int) in.integer(-bound, bound - 1, "an integer");
  }

  private int floatBits() {
    if (tokens.accept("bits")) {
      return (int) in.integer(0, 0xffff_ffffL, "the bits of a float");
    }
    boolean negative = tokens.accept("-");
    Token literal = tokens.expect(Token.Type.FLOAT, "a float, such as 1.0");
    float magnitude = Float.parseFloat(literal.text());
    if (Float.isInfinite(magnitude)) {
      throw in.error(literal, "this is larger than the largest float, 3.4028235e38");
    }
    return Float.floatToRawIntBits(negative ? -magnitude : magnitude);
  }

  private byte[] string(int set) {
    if (tokens.accept("hex")) {
      return in.hex();
    }
    Token literal = tokens.expect(Token.Type.STRING, "a string");
    byte[] bytes = CharacterSets.encode(literal.text(), set);
    if (bytes == null) {
      throw in.error(literal, "this string cannot be written in character set " + set);
    }
    return bytes;
  }

  private void pragma() {
    Token name = in.word("a pragma type");
    if (pragmas.size() == Bounds.PRAGMAS) {
      throw in.tooMany(name, Bounds.PRAGMAS, "pragmas");
    }
    Pragma.Type type = in.lookUp(name, PRAGMA_TYPES, "pragma type");
    int[] operands = new int[type.operandCount()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = in.index(constantNames, 0xffff, "constant");
    }
    pragmas.add(new Pragma(type, operands, name.position()));
  }

  private void export() {
    Token name = tokens.expect(Token.Type.STRING, "the extern name, in quotes");
    if (exports.size() == Bounds.FUNCTIONS) {
      throw in.tooMany(name, Bounds.FUNCTIONS, "extern names");
    }
    if (name.text().length() > Bounds.NAME_LENGTH
        || !StandardCharsets.ISO_8859_1.newEncoder().canEncode(name.text())) {
      throw in.error(name, "an extern name has at most 255 characters, each of one byte");
    }
    exports.add(
        new Export(name.text(), in.index(functionNames, 0xff, "function"), name.position()));
  }

  private void function() {
    Token name = tokens.next();
    int arguments = tokens.accept("args") ? in.unsigned(Bounds.ARGUMENTS, "a count") : 0;
    int locals = tokens.accept("locals") ? in.unsigned(Bounds.LOCALS, "a count") : 0;
    CodeLayout code = new CodeAssembler(in, constantNames, functionNames).body();
    Function function = code.finish(name.text(), arguments, locals, name.position());
    codeBytes += function.code().length;
    CodeLayout.checkCodeSize(in.source, codeBytes, name.position());
    functions.add(function);
  }
}

package dev.cairn.ngs.text;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Decoder;
import dev.cairn.ngs.format.Encoder;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.JscFile.DebugRecord;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.JscFile.Section;
import dev.cairn.ngs.format.JscFile.SourceFile;
import dev.cairn.ngs.format.JscFile.SourceLine;
import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.verify.Verifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns {@code .jsasm} text into a verified file. docs/ngs.md gives the grammar. */
public final class Assembler {
  /** The version of the text form. */
  static final int VERSION = 1;

  public static final int MAX_TEXT_BYTES = 32 << 20;

  private static final List<String> DIRECTIVES =
      List.of(".function", ".const", ".file", ".line", ".section", ".first_line");

  private record Jump(String label, int end, int position) {}

  private final SourceText source;
  private final Tokens tokens;
  private final Map<String, Op> ops = new LinkedHashMap<>();
  private final ByteWriter code = new ByteWriter();

  /** Pairs of a code offset and the position of the text that made it, in ascending order. */
  private final IntList origins = new IntList();

  private final List<Constant> constants = new ArrayList<>();
  private final Map<String, Integer> constantIndexes = new HashMap<>();
  private final List<Function> functions = new ArrayList<>();
  private final List<DebugRecord> debug = new ArrayList<>();

  /** A line's record holds the <em>end</em> of its first instruction. These still wait for it. */
  private final IntList unplacedLines = new IntList();

  private Map<String, Integer> labels = new LinkedHashMap<>();
  private final List<Jump> jumps = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  /** The least that the file needs besides its code, to refuse a large one early and at a line. */
  private long otherBytes;

  private boolean sectionsListed;
  private String firstLine = "";
  private @Nullable String functionName;
  private int functionStart;

  private Assembler(SourceText source) {
    this.source = source;
    this.tokens = new Tokens(source);
    for (Op op : Op.values()) {
      ops.put(op.text(), op);
    }
  }

  public static byte[] assemble(String name, byte[] text) {
    if (text.length > MAX_TEXT_BYTES) {
      String message = "more than the limit of " + MAX_TEXT_BYTES + " bytes of assembly text";
      throw new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message).inFile(name));
    }
    return new Assembler(SourceText.decode(name, text)).file();
  }

  private byte[] file() {
    header();
    while (tokens.nextLine()) {
      statement();
    }
    endFunction();
    List<Section> usual = JscFile.usualSections(constants, functions, debug);
    for (Section needed : usual) {
      if (sectionsListed && !isListed(needed.type())) {
        throw source.malformed(0, "the .section lines leave out " + needed.name());
      }
    }
    List<Section> layout = sectionsListed ? sections : usual;
    return verified(
        Encoder.encode(
            new JscFile(firstLine, layout, code.toByteArray(), 0, constants, functions, debug)));
  }

  /** Reports what the verifier finds at its place in the text. */
  private byte[] verified(byte[] bytes) {
    JscFile file = null;
    try {
      file = Decoder.decode(bytes);
      Verifier.verify(file);
      return bytes;
    } catch (InputException refused) {
      Diagnostic fault = refused.diagnostics().get(0);
      long offset = file == null ? -1 : fault.offset() - file.codeOffset();
      int position = 0;
      for (int i = 0; i < origins.size() && origins.get(i) <= offset; i += 2) {
        position = origins.get(i + 1);
      }
      throw new InputException(refused.kind(), source.diagnostic(position, fault.message()));
    }
  }

  private void header() {
    if (!tokens.nextLine() || !tokens.peekWord().equals(".ngs")) {
      throw tokens.expected("the line \".ngs " + VERSION + "\" first");
    }
    tokens.word(".ngs");
    int position = tokens.position();
    int version = tokens.unsigned();
    if (version != VERSION) {
      String message = "this Cairn reads version " + VERSION + " of the text, not " + version;
      throw new InputException(
          InputException.Kind.UNSUPPORTED, source.diagnostic(position, message));
    }
    tokens.endLine();
  }

  private void statement() {
    int position = tokens.position();
    String word = tokens.word("an instruction, a label or a directive");
    if (word.endsWith(":")) {
      requireFunction(position);
      if (labels.put(word.substring(0, word.length() - 1), code.size()) != null) {
        throw source.malformed(position, "this function has that label already");
      } else if (labels.size() > JscFile.MAX_ENTRIES) {
        throw tokens.tooLarge(position, JscFile.MAX_ENTRIES + " labels in a function");
      }
      return;
    }
    if (word.startsWith(".")) {
      directive(word, position);
    } else {
      instruction(word, position);
    }
    tokens.endLine();
    if (code.size() + otherBytes > JscFile.MAX_FILE_BYTES) {
      throw tokens.tooLarge(position, JscFile.MAX_FILE_BYTES + " bytes in a file");
    }
  }

  private void directive(String word, int position) {
    switch (word) {
      case ".function" -> {
        endFunction();
        if (functions.size() == JscFile.MAX_ENTRIES) {
          throw tokens.tooLarge(position, JscFile.MAX_ENTRIES + " functions");
        }
        functionName = tokens.name();
        otherBytes += 5 + functionName.length();
        functionStart = code.size();
      }
      case ".const" -> add(tokens.constant());
      case ".file" -> {
        String name = tokens.string();
        debug.add(new SourceFile(name));
        otherBytes += 5 + name.length();
      }
      case ".line" -> {
        int line = tokens.unsigned();
        otherBytes += 9;
        if (tokens.skip("@")) {
          debug.add(new SourceLine(tokens.unsigned(), line));
        } else {
          unplacedLines.add(debug.size());
          debug.add(new SourceLine(code.size(), line));
        }
      }
      case ".section" -> section();
      case ".first_line" -> {
        firstLine = tokens.string() + "\n";
        if (!firstLine.startsWith("#") || firstLine.indexOf('\n') < firstLine.length() - 1) {
          throw source.malformed(position, "expected one line that starts with #");
        }
      }
      default -> throw unknown("directive", word, position, DIRECTIVES);
    }
  }

  private void section() {
    sectionsListed = true;
    int position = tokens.position();
    if (sections.size() == JscFile.MAX_SECTIONS) {
      throw tokens.tooLarge(position, JscFile.MAX_SECTIONS + " sections");
    }
    int type = JscFile.SECTION_NAMES.indexOf(tokens.peekWord());
    if (type >= 0) {
      if (isListed(type)) {
        throw source.malformed(position, "this section is listed already");
      }
      tokens.word("a section");
      sections.add(new Section(type, 0, ""));
    } else if (tokens.peek() == '\n' || !Character.isDigit(tokens.peekWord().charAt(0))) {
      throw tokens.expected("code, constants, symtab, debug or the number of another type");
    } else {
      int otherType = (int) tokens.integer(JscFile.SECTION_NAMES.size(), 0xffffffffL);
      String content = tokens.string();
      sections.add(new Section(otherType, 0, content));
      otherBytes += content.length();
    }
  }

  private boolean isListed(int type) {
    return sections.stream().anyMatch(section -> section.type() == type);
  }

  private void instruction(String word, int position) {
    Op op = ops.get(word);
    if (op == null) {
      throw unknown("instruction", word, position, ops.keySet());
    }
    requireFunction(position);
    origins.add(code.size());
    origins.add(position);
    code.u8(op.code());
    switch (op.operand) {
      case NONE -> {}
      case BYTE -> code.u8((int) tokens.integer(Byte.MIN_VALUE, Byte.MAX_VALUE));
      case SHORT -> code.u16be((int) tokens.integer(Short.MIN_VALUE, Short.MAX_VALUE));
      case INT -> code.i32be((int) tokens.integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
      case CONSTANT, SYMBOL -> code.i32be(constantOperand(op));
      case JUMP -> {
        int labelPosition = tokens.position();
        code.i32be(0);
        jumps.add(new Jump(tokens.word("a label"), code.size(), labelPosition));
      }
    }
    while (!unplacedLines.isEmpty()) {
      int index = unplacedLines.removeLast();
      debug.set(index, new SourceLine(code.size(), ((SourceLine) debug.get(index)).line()));
    }
    if (code.size() - functionStart > JscFile.MAX_FUNCTION_BYTES) {
      throw tokens.tooLarge(position, JscFile.MAX_FUNCTION_BYTES + " bytes of code in a function");
    }
  }

  private int constantOperand(Op op) {
    if (tokens.skip("#")) {
      return (int) tokens.integer(0, Integer.MAX_VALUE);
    }
    Constant constant =
        op == Op.CONST ? tokens.constant() : Constant.of(Constant.Kind.SYMBOL, tokens.name());
    Integer index = constantIndexes.get(constant.key());
    return index != null ? index : add(constant);
  }

  private int add(Constant constant) {
    if (constants.size() == JscFile.MAX_ENTRIES) {
      throw tokens.tooLarge(tokens.position(), JscFile.MAX_ENTRIES + " constants");
    }
    constantIndexes.putIfAbsent(constant.key(), constants.size());
    constants.add(constant);
    otherBytes += 1 + constant.text().length();
    return constants.size() - 1;
  }

  private void requireFunction(int position) {
    if (functionName == null) {
      throw source.malformed(position, "expected a .function line before the first code");
    }
  }

  private void endFunction() {
    for (Jump jump : jumps) {
      Integer target = labels.get(jump.label());
      if (target == null) {
        throw unknown("label", jump.label(), jump.position(), labels.keySet());
      }
      for (int i = 0; i < 4; i++) {
        code.patch(jump.end() - 1 - i, (target - jump.end()) >> (8 * i));
      }
    }
    jumps.clear();
    // Clearing would pass over the table of the largest function so far, each time.
    labels = new LinkedHashMap<>();
    if (functionName != null) {
      functions.add(new Function(functionName, functionStart, code.size()));
    }
  }

  private InputException unknown(String what, String word, int position, Iterable<String> known) {
    String hint = Suggestions.didYouMean(word, known);
    return source.malformed(position, "unknown " + what + " " + Tokens.shortened(word) + hint);
  }
}

package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcOutput;
import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.Operand;
import dev.cairn.avm2.format.TraitInfo;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Assembles the body of one method. */
final class BodyParser {
  private static final Map<String, Opcode> OPCODES = new LinkedHashMap<>();
  private static final String OUTSIDE = "outside";
  private static final int MAX_DISTANCE = (1 << 23) - 1;
  private static final int UNSTATED = -1;

  static {
    for (Opcode opcode : Opcode.values()) {
      OPCODES.put(opcode.text(), opcode);
    }
  }

  private record Place(int position, String label) {}

  /** The three bytes at {@code offset} are to hold the distance from {@code base}. */
  private record Branch(Place target, int offset, int base) {}

  private record Handler(int type, int variable, Place from, Place to, Place target) {}

  private final Scanner in;
  private final ConstantParser constants;
  private final TraitParser traitParser;
  private final Symbols methods;
  private final Symbols classes;
  private final Symbols labels;
  private final AbcOutput code = new AbcOutput();
  private final List<Branch> branches = new ArrayList<>();
  private final List<Handler> handlers = new ArrayList<>();
  private final List<TraitInfo> traits = new ArrayList<>();

  BodyParser(
      Scanner in, ConstantParser constants, TraitParser traits, Symbols methods, Symbols classes) {
    this.in = in;
    this.constants = constants;
    this.traitParser = traits;
    this.methods = methods;
    this.classes = classes;
    this.labels = new Symbols(in, "label");
  }

  /** Reads up to {@code end} or the next {@code body}. The line {@code body} may be left out. */
  MethodBody parse(int method, int parameterRegisters) {
    int start = in.position();
    int stack = UNSTATED;
    int registers = UNSTATED;
    int outerScopes = 0;
    int scopes = UNSTATED;
    if (atStatement("body")) {
      in.expectWord("body");
      stack = in.skipWord("stack") ? in.u30() : stack;
      registers = in.skipWord("locals") ? in.u30() : registers;
      if (in.skipWord("scope")) {
        outerScopes = in.u30();
        scopes = in.u30();
      }
      in.endLine();
    }
    while (in.nextLine() && !atStatement("end") && !atStatement("body")) {
      line();
    }
    if (code.size() == 0) {
      throw in.fault(start, "this body has no instruction");
    }
    branches.forEach(this::patch);
    byte[] bytes = code.toByteArray();
    List<ExceptionInfo> table = handlers.stream().map(this::resolve).toList();
    if (stack == UNSTATED || registers == UNSTATED || scopes == UNSTATED) {
      FrameSize needed = new FrameSize(bytes, table, constants.pool);
      stack = stack == UNSTATED ? needed.stack : stack;
      registers =
          registers == UNSTATED ? Math.max(parameterRegisters, needed.registers) : registers;
      scopes = scopes == UNSTATED ? needed.scopes : scopes;
    }
    return new MethodBody(method, stack, registers, outerScopes, scopes, bytes, table, traits, 0);
  }

  /** Whether this word is next, and not as a label. */
  boolean atStatement(String word) {
    int start = in.position();
    boolean found = in.skipWord(word) && !in.skipColon();
    in.rewind(start);
    return found;
  }

  private void line() {
    int start = in.position();
    String word = in.peek() == '[' ? "" : in.word("an instruction");
    if (!word.isEmpty() && in.skipColon()) {
      if (word.equals(OUTSIDE)) {
        throw in.fault(start, "'outside' stands for a place outside the code, and is no label");
      }
      labels.define(start, word, code.size());
      return;
    }
    if (word.equals("bytes")) {
      while (in.peek() != '\n') {
        code.u8(in.hexByte());
      }
    } else if (word.equals("catch")) {
      handler();
    } else {
      in.rewind(start);
      if (word.isEmpty() || Keywords.TRAIT_KINDS.containsKey(word)) {
        traits.add(traitParser.trait(traitParser.annotations()));
      } else {
        instruction(in.keyword(OPCODES, "an instruction"));
      }
    }
    in.endLine();
  }

  private void handler() {
    int type = constants.name();
    int variable = in.skipWord("as") ? constants.name() : 0;
    in.countEntry();
    handlers.add(new Handler(type, variable, place("from"), place("to"), place("at")));
  }

  private Place place(String introduction) {
    in.expectWord(introduction);
    return place();
  }

  private Place place() {
    return new Place(in.position(), in.word("a label"));
  }

  private void instruction(Opcode opcode) {
    int start = code.size();
    code.u8(opcode.code());
    List<Operand> kinds = opcode.operands();
    for (int i = 0; i < kinds.size(); i++) {
      if (i > 0) {
        in.expect(",");
      }
      Operand kind = kinds.get(i);
      switch (kind) {
        case BYTE -> code.u8(in.integer(0, 0xff));
        case SIGNED_BYTE -> code.u8(in.integer(Byte.MIN_VALUE, Byte.MAX_VALUE));
        case SHORT -> code.u32(in.integer(Short.MIN_VALUE, Short.MAX_VALUE));
        case NUMBER, REGISTER, COUNT, PAIR_COUNT, HANDLER -> code.u32(u32());
        case INT, UINT, DOUBLE, STRING, NAMESPACE, NAME, STATIC_NAME ->
            code.u32(constants.constant(kind, Scanner.MAX_U32));
        case METHOD -> code.u32(in.skip("#") ? u32() : methods.use());
        case CLASS -> code.u32(in.skip("#") ? u32() : classes.use());
        case TARGET -> branch(place(), opcode == Opcode.LOOKUPSWITCH ? start : start + 4);
        case CASES -> cases(start);
      }
    }
  }

  private int u32() {
    return in.integer(0, Scanner.MAX_U32);
  }

  private void cases(int base) {
    List<Place> targets = new ArrayList<>();
    in.expect("[");
    do {
      Census.check(in, targets.size() + 1, "branches in a function");
      targets.add(place());
    } while (in.skip(","));
    in.expect("]");
    code.u32(targets.size() - 1);
    targets.forEach(target -> branch(target, base));
  }

  private void branch(Place target, int base) {
    Census.check(in, branches.size() + 1, "branches in a function");
    branches.add(new Branch(target, code.size(), base));
    code.s24(0);
  }

  private void patch(Branch branch) {
    int distance = offset(branch.target) - branch.base;
    if (Math.abs(distance) > MAX_DISTANCE) {
      throw in.fault(branch.target.position, "a branch cannot reach " + distance + " bytes");
    }
    for (int i = 0; i < 3; i++) {
      code.patch(branch.offset + i, distance >> (8 * i));
    }
  }

  private ExceptionInfo resolve(Handler handler) {
    return new ExceptionInfo(
        offset(handler.from),
        offset(handler.to),
        offset(handler.target),
        handler.type,
        handler.variable);
  }

  private int offset(Place place) {
    return place.label.equals(OUTSIDE) ? code.size() + 1 : labels.get(place.position, place.label);
  }
}

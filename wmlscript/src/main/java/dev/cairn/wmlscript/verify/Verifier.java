package dev.cairn.wmlscript.verify;

import dev.cairn.core.InputException;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Constant;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.format.Pragma;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.text.Literals;
import dev.cairn.wmlscript.url.AccessControl;
import dev.cairn.wmlscript.url.Url;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks all that the decoder has not: references, names, text and every instruction. */
public final class Verifier {
  private final Unit unit;
  private final Object[] values;

  // A long constant may be named by many calls, and is read only once.
  private final BitSet checkedUrls = new BitSet();
  private final BitSet checkedNames = new BitSet();

  /** What a message says after its cause: the function that is being checked. */
  private String context = "";

  private Verifier(Unit unit) {
    this.unit = unit;
    this.values = new Object[unit.constants().size()];
  }

  public static VerifiedUnit verify(Unit unit) {
    return new Verifier(unit).run();
  }

  private VerifiedUnit run() {
    for (int i = 0; i < values.length; i++) {
      values[i] = value(unit.constants().get(i));
    }
    AccessControl access = pragmas();
    Map<String, Integer> exports = exports();
    for (Function function : unit.functions()) {
      context = ", in function " + function.name();
      function(function);
    }
    return new VerifiedUnit(unit, values, exports, access);
  }

  private Object value(Constant constant) {
    if (constant.type() == Constant.Type.FLOAT32) {
      return Float.intBitsToFloat(constant.bits());
    }
    if (!constant.isString()) {
      return constant.bits();
    }
    String text = CharacterSets.decode(constant, unit.characterSet());
    if (text != null) {
      return text;
    }
    int set = constant.type() == Constant.Type.UTF8 ? CharacterSets.UTF_8 : unit.characterSet();
    if (!CharacterSets.isSupported(set)) {
      String message = "this string is in character set " + set + ", which is not supported";
      throw new InputException(
          InputException.Kind.UNSUPPORTED, unit.diagnostic(constant.place(), message));
    }
    throw invalid(constant.place(), "the bytes of this string are not " + CharacterSets.name(set));
  }

  private AccessControl pragmas() {
    String domain = null;
    String path = null;
    for (Pragma pragma : unit.pragmas()) {
      String value = "";
      for (int operand : pragma.operands()) {
        value = string(operand, pragma.place());
      }
      if (pragma.type() == Pragma.Type.ACCESS_DOMAIN) {
        if (domain != null) {
          throw invalid(pragma.place(), "a unit has at most one access domain");
        }
        domain = value;
      } else if (pragma.type() == Pragma.Type.ACCESS_PATH) {
        if (path != null) {
          throw invalid(pragma.place(), "a unit has at most one access path");
        }
        path = value;
      }
    }
    return new AccessControl(domain, path);
  }

  private Map<String, Integer> exports() {
    if (unit.exports().isEmpty()) {
      int place = unit.functions().isEmpty() ? 0 : unit.functions().get(0).place();
      throw invalid(place, "a unit needs at least one extern function");
    }
    Map<String, Integer> exports = new LinkedHashMap<>();
    for (Export export : unit.exports()) {
      index(export.function(), unit.functions().size(), "function", export.place());
      functionName(export.name(), export.place());
      if (exports.put(export.name(), export.function()) != null) {
        throw invalid(export.place(), "two extern functions are named " + export.name());
      }
    }
    return exports;
  }

  private void function(Function function) {
    if (function.variables() > Bounds.VARIABLES) {
      String found = function.variables() + " arguments and local variables";
      throw invalid(function.place(), found + " are more than " + Bounds.VARIABLES);
    }
    byte[] code = function.code();
    if (code.length > Bounds.FUNCTION_BYTES) {
      String message = code.length + " bytes of code are more than the limit of 256 KiB" + context;
      throw new InputException(
          InputException.Kind.TOO_LARGE, unit.diagnostic(function.place(), message));
    }
    BitSet starts = new BitSet(code.length + 1);
    List<Instruction> jumps = new ArrayList<>();
    for (int offset = 0; offset < code.length; ) {
      Instruction instruction = Instruction.decode(code, offset);
      if (instruction == null) {
        throw undecodable(code[offset] & 0xff, function.placeOf(offset));
      }
      starts.set(offset);
      operands(instruction, function);
      if (instruction.kind().jumps()) {
        jumps.add(instruction);
      }
      offset = instruction.next();
    }
    // Real compilers jump to the very end of a function, which returns the empty string.
    starts.set(code.length);
    for (Instruction jump : jumps) {
      int target = jump.target();
      boolean outside = target < 0 || target > code.length;
      if (outside || !starts.get(target)) {
        String where = outside ? "outside the function" : "inside an instruction";
        throw invalid(
            function.placeOf(jump.offset()), "this jump lands " + where + ", at offset " + target);
      }
    }
  }

  private InputException undecodable(int octet, int place) {
    Opcode opcode = Opcode.ofByte(octet);
    return invalid(
        place,
        opcode == null
            ? "0x" + Integer.toHexString(octet) + " is not an instruction"
            : "the code ends in the middle of " + opcode.mnemonic());
  }

  private void operands(Instruction instruction, Function function) {
    int place = function.placeOf(instruction.offset());
    int first = instruction.first();
    switch (instruction.kind()) {
      case LOAD_VAR, STORE_VAR, STEP_VAR, UPDATE_VAR ->
          index(first, function.variables(), "variable", place);
      case LOAD_CONST -> index(first, values.length, "constant", place);
      case CALL -> index(first, unit.functions().size(), "function", place);
      case CALL_LIB -> libraryCall(instruction, place);
      case CALL_URL -> urlCall(first, instruction.second(), place);
      default -> {}
    }
  }

  private void libraryCall(Instruction call, int place) {
    if (LibraryFunction.calledBy(call) == null && LibraryFunction.hasLibrary(call.second())) {
      String called = "function " + call.first() + " of library " + call.second();
      throw invalid(place, called + " is not in the standard libraries");
    }
  }

  private void urlCall(int urlIndex, int nameIndex, int place) {
    if (!checkedUrls.get(urlIndex)) {
      String text = string(urlIndex, place);
      Url url = Url.parse(text);
      if (url == null || url.fragment() != null) {
        String expected = "expected an escaped URL without a fragment";
        throw invalid(place, expected + ", found " + Literals.excerpt(text));
      }
      checkedUrls.set(urlIndex);
    }
    if (!checkedNames.get(nameIndex)) {
      functionName(string(nameIndex, place), place);
      if (unit.constants().get(nameIndex).type() != Constant.Type.UTF8) {
        throw invalid(place, "constant " + nameIndex + " names a function, so it must be UTF-8");
      }
      checkedNames.set(nameIndex);
    }
  }

  private void functionName(String name, int place) {
    if (!Export.isName(name)) {
      throw invalid(place, "expected a function name, found " + Literals.excerpt(name));
    }
  }

  private String string(int index, int place) {
    index(index, values.length, "constant", place);
    if (values[index] instanceof String text) {
      return text;
    }
    throw invalid(place, "expected a string in constant " + index + ", found " + values[index]);
  }

  private void index(int index, int count, String what, int place) {
    if (index >= count) {
      throw invalid(place, "there is no " + what + " " + index + " among " + count);
    }
  }

  private InputException invalid(int place, String message) {
    return new InputException(
        InputException.Kind.INVALID, unit.diagnostic(place, message + context));
  }
}

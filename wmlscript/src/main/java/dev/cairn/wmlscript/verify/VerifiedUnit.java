package dev.cairn.wmlscript.verify;

import dev.cairn.wmlscript.format.Instruction;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.url.AccessControl;
import java.util.Map;

/**
 * A unit that passed verification.
 *
 * @param constants the value of each constant: an Integer, a Float or a String
 * @param exports the index of each extern function, by its name, in the order of the name table
 */
public record VerifiedUnit(
    Unit unit, Object[] constants, Map<String, Integer> exports, AccessControl access) {
  /** How many values an instruction takes from the operand stack. */
  public int pops(Instruction instruction) {
    return switch (instruction.kind()) {
      case CALL -> unit.functions().get(instruction.first()).arguments();
      case CALL_LIB -> {
        // A call of an unknown library ends the script, whatever is on the stack.
        LibraryFunction called = LibraryFunction.calledBy(instruction);
        yield called == null ? 0 : called.arguments();
      }
      case CALL_URL -> instruction.third();
      default -> instruction.kind().pops();
    };
  }
}

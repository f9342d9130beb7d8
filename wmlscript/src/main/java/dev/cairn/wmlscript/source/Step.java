package dev.cairn.wmlscript.source;

import dev.cairn.wmlscript.format.Opcode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instruction before the pools are ordered and the short forms chosen, or a label.
 *
 * @param opcode any form of the instruction; null for a label
 * @param first a variable, a label, a library function's index, or a call's argument count
 * @param second a library's index
 * @param symbols the constants that the instruction names, or the name of the function it calls
 */
record Step(@Nullable Opcode opcode, int first, int second, List<Object> symbols, int place) {
  boolean is(Opcode.Kind kind) {
    return opcode != null && opcode.kind() == kind;
  }
}

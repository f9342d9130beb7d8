package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.CodeOptions;
import org.jspecify.annotations.Nullable;

/**
 * A function on its way through the passes.
 *
 * @param context the variable that holds the instance's context
 * @param hasExactArray whether the array of memory 0 is as long as the memory
 * @param profile null if the function has not run in the interpreter
 * @param resumable the offsets of the loops at which the interpreter may hand a call over
 */
public record Unit(
    Body body,
    Variable context,
    DecodedModule module,
    CodeOptions options,
    boolean hasExactArray,
    @Nullable Profile profile,
    int[] resumable) {}

/** Embind: the C++ functions and types that a module registers, and the values that it holds. */
@NullMarked
package dev.cairn.emscripten.bind;

import org.jspecify.annotations.NullMarked;

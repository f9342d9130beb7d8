/** Side modules, by the WebAssembly tool conventions for dynamic linking. */
@NullMarked
package dev.cairn.emscripten.link;

import org.jspecify.annotations.NullMarked;

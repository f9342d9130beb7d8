/** What all imports share, and those for memory, unwinding and the life of a program. */
@NullMarked
package dev.cairn.emscripten.host;

import org.jspecify.annotations.NullMarked;

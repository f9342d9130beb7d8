/** Clocks, time zones, and the C library's text forms of a time. */
@NullMarked
package dev.cairn.emscripten.time;

import org.jspecify.annotations.NullMarked;

/** Reads facts about a module from the JavaScript that was built with it, without running it. */
@NullMarked
package dev.cairn.emscripten.glue;

import org.jspecify.annotations.NullMarked;

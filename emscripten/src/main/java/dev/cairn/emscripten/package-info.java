/**
 * Runs what Emscripten built, without its JavaScript. Start at {@link
 * dev.cairn.emscripten.Emscripten}.
 */
@NullMarked
package dev.cairn.emscripten;

import org.jspecify.annotations.NullMarked;

/** Runs the specification's test scripts. Not API. */
@NullMarked
package dev.cairn.wasm.text.script;

import org.jspecify.annotations.NullMarked;

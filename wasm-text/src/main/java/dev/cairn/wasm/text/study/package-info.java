/** Takes modules and components apart, for the commands that study a file. */
@NullMarked
package dev.cairn.wasm.text.study;

import org.jspecify.annotations.NullMarked;

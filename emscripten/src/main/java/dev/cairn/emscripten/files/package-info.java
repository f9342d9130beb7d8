/** Descriptors and system calls, over the file layer that WASI uses. */
@NullMarked
package dev.cairn.emscripten.files;

import org.jspecify.annotations.NullMarked;

/** What Emscripten and WASI 0.2 share with preview 1. Not part of the API. */
@NullMarked
package dev.cairn.wasi.internal;

import org.jspecify.annotations.NullMarked;

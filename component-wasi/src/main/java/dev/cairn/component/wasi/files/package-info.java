/** {@code wasi:filesystem}, on the file layer that preview 1 uses. */
@NullMarked
package dev.cairn.component.wasi.files;

import org.jspecify.annotations.NullMarked;

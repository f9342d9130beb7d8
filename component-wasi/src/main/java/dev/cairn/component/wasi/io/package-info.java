/** Streams and polling, and what the other packages of WASI share. */
@NullMarked
package dev.cairn.component.wasi.io;

import org.jspecify.annotations.NullMarked;

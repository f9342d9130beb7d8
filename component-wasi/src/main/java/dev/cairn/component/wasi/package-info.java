/**
 * WASI 0.2 and an HTTP server. Start at {@link dev.cairn.component.wasi.ComponentWasi} or {@link
 * dev.cairn.component.wasi.ComponentHandler}.
 */
@NullMarked
package dev.cairn.component.wasi;

import org.jspecify.annotations.NullMarked;

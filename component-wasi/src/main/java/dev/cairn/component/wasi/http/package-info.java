/** {@code wasi:http}, in both directions. */
@NullMarked
package dev.cairn.component.wasi.http;

import org.jspecify.annotations.NullMarked;

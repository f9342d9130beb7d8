/**
 * Values, and the operations that compiled code calls.
 *
 * <p>A value is a {@link dev.cairn.ngs.runtime.Special}, a canonical {@code Boolean}, an {@code
 * Integer}, a {@code Double}, one of the {@code Js} classes or a {@link
 * dev.cairn.ngs.runtime.Builtin}. A Java {@code String} in here holds one character for each byte.
 */
@NullMarked
package dev.cairn.ngs.runtime;

import org.jspecify.annotations.NullMarked;

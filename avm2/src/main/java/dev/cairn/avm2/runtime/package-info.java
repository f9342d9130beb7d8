/**
 * Values, names, traits and objects: what compiled code and the library work on.
 *
 * <p>A value is {@code null}, {@link dev.cairn.avm2.runtime.Undefined#VALUE}, a Boolean, an
 * Integer, a Double, a String or a {@link dev.cairn.avm2.runtime.ScriptObject}. A whole number may
 * be an Integer or a Double, and both mean the same.
 */
@NullMarked
package dev.cairn.avm2.runtime;

import org.jspecify.annotations.NullMarked;

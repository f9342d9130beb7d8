/**
 * Loads, links and calls WebAssembly components. Start at {@link dev.cairn.component.Component}.
 */
@NullMarked
package dev.cairn.component;

import org.jspecify.annotations.NullMarked;

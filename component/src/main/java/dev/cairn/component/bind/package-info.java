/** Binds Java interfaces to a component's functions, with generated code that lifts and lowers. */
@NullMarked
package dev.cairn.component.bind;

import org.jspecify.annotations.NullMarked;

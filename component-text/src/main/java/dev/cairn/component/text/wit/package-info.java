/** Reads WIT into the types of the component model, and prints those as WIT. */
@NullMarked
package dev.cairn.component.text.wit;

import org.jspecify.annotations.NullMarked;

/** The text format of components, WIT, and the generator of Java bindings. */
@NullMarked
package dev.cairn.component.text;

import org.jspecify.annotations.NullMarked;

/** The types of the component model, and how they are compared and substituted. */
@NullMarked
package dev.cairn.component.types;

import org.jspecify.annotations.NullMarked;

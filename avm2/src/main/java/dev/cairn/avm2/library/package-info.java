/** The built-in classes, in the packages below. This one has what they share. */
@NullMarked
package dev.cairn.avm2.library;

import org.jspecify.annotations.NullMarked;

/** Turns each verified function into a JVM class, on its first call. */
@NullMarked
package dev.cairn.wmlscript.compile;

import org.jspecify.annotations.NullMarked;

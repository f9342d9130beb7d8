/** Compiles source (WAP-193, 7.3) to a unit in one pass, with no syntax tree. */
@NullMarked
package dev.cairn.wmlscript.source;

import org.jspecify.annotations.NullMarked;

/**
 * The compiler of NGS JavaScript source: tokens, a tree, then byte-code. A program means what it
 * meant to the original compiler, also where that is not what ECMAScript says.
 */
@NullMarked
package dev.cairn.ngs.source;

import org.jspecify.annotations.NullMarked;

/** The assembly text, and the lexer and code layout that it shares with the source compiler. */
@NullMarked
package dev.cairn.wmlscript.text;

import org.jspecify.annotations.NullMarked;

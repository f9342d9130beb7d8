/**
 * Regular expressions in the player's dialect of PCRE, matched by joni. It knows no guest value.
 */
@NullMarked
package dev.cairn.avm2.library.regexp;

import org.jspecify.annotations.NullMarked;

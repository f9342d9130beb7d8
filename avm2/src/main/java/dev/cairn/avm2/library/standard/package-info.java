/** The classes of ECMA-262 for strings, numbers, dates, patterns and JSON, and its functions. */
@NullMarked
package dev.cairn.avm2.library.standard;

import org.jspecify.annotations.NullMarked;

/**
 * What compiled code calls: operators, conversions, calls between units, and limits. A value is an
 * Integer, a finite Float, a String or a Rope, a Boolean, or Invalid.VALUE.
 */
@NullMarked
package dev.cairn.wmlscript.runtime;

import org.jspecify.annotations.NullMarked;

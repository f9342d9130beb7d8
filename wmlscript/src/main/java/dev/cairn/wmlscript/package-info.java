/**
 * Runs WMLScript (WAP-193): load a {@link dev.cairn.wmlscript.WmlUnit}, instantiate it with a
 * {@link dev.cairn.wmlscript.WmlHost} and limits, and call its extern functions.
 */
@NullMarked
package dev.cairn.wmlscript;

import org.jspecify.annotations.NullMarked;

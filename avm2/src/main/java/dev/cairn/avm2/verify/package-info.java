/** Checks the reachable code of a method, and finds the type of every value in it. */
@NullMarked
package dev.cairn.avm2.verify;

import org.jspecify.annotations.NullMarked;

/**
 * Runs NGS JavaScript byte-code: load an {@link dev.cairn.ngs.NgsProgram}, instantiate it with an
 * {@link dev.cairn.ngs.NgsHost} and limits, and call its functions.
 */
@NullMarked
package dev.cairn.ngs;

import org.jspecify.annotations.NullMarked;

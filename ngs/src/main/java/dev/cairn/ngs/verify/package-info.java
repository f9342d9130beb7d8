/** Checks every function of a decoded file before any of it runs. */
@NullMarked
package dev.cairn.ngs.verify;

import org.jspecify.annotations.NullMarked;

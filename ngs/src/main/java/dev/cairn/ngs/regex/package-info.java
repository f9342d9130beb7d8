/**
 * The original's regular expressions: POSIX extended patterns over bytes with GNU's additions, and
 * the longest match. No library has this dialect together with a way to count its steps as fuel.
 */
@NullMarked
package dev.cairn.ngs.regex;

import org.jspecify.annotations.NullMarked;

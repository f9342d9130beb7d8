/** The standard libraries (WAP-194, and Crypto from WAP-161), a file for each. */
@NullMarked
package dev.cairn.wmlscript.library;

import org.jspecify.annotations.NullMarked;

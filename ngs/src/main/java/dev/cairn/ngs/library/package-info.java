/**
 * The built-in functions and classes, a file for each. They are made when code first names them.
 */
@NullMarked
package dev.cairn.ngs.library;

import org.jspecify.annotations.NullMarked;

/**
 * The back end that all languages share. A front end records a method in a {@link
 * dev.cairn.jvm.Code}; {@link dev.cairn.jvm.ClassBuilder} splits it if need be and writes classes.
 */
@NullMarked
package dev.cairn.jvm;

import org.jspecify.annotations.NullMarked;

/** Writes the Java interfaces and records that stand for WIT's. */
@NullMarked
package dev.cairn.component.text.bindgen;

import org.jspecify.annotations.NullMarked;

/** The {@code .jsasm} text form, which keeps every byte of a file. */
@NullMarked
package dev.cairn.ngs.text;

import org.jspecify.annotations.NullMarked;

/** The {@code cairn} command: its commands over {@code Format}, and one adapter per language. */
@NullMarked
package dev.cairn.cli;

import org.jspecify.annotations.NullMarked;

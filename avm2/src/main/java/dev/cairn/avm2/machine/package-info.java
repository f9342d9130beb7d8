/** A program in a machine: its code frame by frame, and the environment that starts it. */
@NullMarked
package dev.cairn.avm2.machine;

import org.jspecify.annotations.NullMarked;

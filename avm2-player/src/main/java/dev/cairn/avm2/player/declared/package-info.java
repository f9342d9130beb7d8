/** Reads the declarations of the player's classes, and runs the members that need no Java code. */
@NullMarked
package dev.cairn.avm2.player.declared;

import org.jspecify.annotations.NullMarked;

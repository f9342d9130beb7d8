/** The index of the player's classes. Their declarations are the text files of this package. */
@NullMarked
package dev.cairn.avm2.player.catalog;

import org.jspecify.annotations.NullMarked;

/**
 * Reads what a movie holds besides code: timelines and characters. Damage is never an error here.
 */
@NullMarked
package dev.cairn.avm2.player.swf;

import org.jspecify.annotations.NullMarked;

/** The display list: its objects, their timelines, the phases of a frame, and loaded movies. */
@NullMarked
package dev.cairn.avm2.player.display;

import org.jspecify.annotations.NullMarked;

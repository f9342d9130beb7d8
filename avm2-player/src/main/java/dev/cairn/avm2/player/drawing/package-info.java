/** What code draws with Graphics, kept as outlines for bounds and hit tests. */
@NullMarked
package dev.cairn.avm2.player.drawing;

import org.jspecify.annotations.NullMarked;

/** Text fields, their formats and their fonts. There are no glyphs, so sizes are estimates. */
@NullMarked
package dev.cairn.avm2.player.text;

import org.jspecify.annotations.NullMarked;

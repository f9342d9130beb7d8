/**
 * A headless player for ActionScript 3 movies. Start at {@link dev.cairn.avm2.player.Avm2Player}.
 */
@NullMarked
package dev.cairn.avm2.player;

import org.jspecify.annotations.NullMarked;

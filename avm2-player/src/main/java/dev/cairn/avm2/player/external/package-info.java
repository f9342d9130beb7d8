/** ExternalInterface, and what a movie can learn of its surroundings. */
@NullMarked
package dev.cairn.avm2.player.external;

import org.jspecify.annotations.NullMarked;

/** Requests that granted files answer, and the classes of a network that is not there. */
@NullMarked
package dev.cairn.avm2.player.net;

import org.jspecify.annotations.NullMarked;

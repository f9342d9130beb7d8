/** The three-dimensional part of {@code flash.geom}. */
@NullMarked
package dev.cairn.avm2.player.spatial;

import org.jspecify.annotations.NullMarked;

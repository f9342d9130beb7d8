/** Transforms, boxes and outlines, in twips: twentieths of a pixel. */
@NullMarked
package dev.cairn.avm2.player.geometry;

import org.jspecify.annotations.NullMarked;

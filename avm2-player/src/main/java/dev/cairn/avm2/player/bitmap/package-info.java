/** BitmapData: its pixels, and what computes with them. */
@NullMarked
package dev.cairn.avm2.player.bitmap;

import org.jspecify.annotations.NullMarked;

package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Tint;

/** What {@code BitmapData.draw} takes. Only bitmaps leave a mark: there is no renderer. */
public interface Drawable {
  void drawBitmaps(Canvas canvas, Affine transform, Tint tint);
}

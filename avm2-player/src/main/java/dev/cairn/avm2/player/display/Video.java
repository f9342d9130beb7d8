package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;

/** An instance of Video: a box, in which nothing ever shows. */
public class Video extends DisplayObject {
  private Bounds box = Bounds.NONE;

  public Video(Traits traits) {
    super(traits);
  }

  public final void initVideo(int width, int height) {
    if (width < 0 || height < 0) {
      throw Errors.rangeError(2006);
    }
    box = width == 0 || height == 0 ? Bounds.ofPixels(320, 240) : Bounds.ofPixels(width, height);
  }

  @Override
  protected final Bounds ownBounds(boolean withStrokes) {
    return symbol() instanceof Symbol.Video video
        ? Bounds.ofPixels(video.width(), video.height())
        : box;
  }
}

package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.bitmap.BitmapData;
import dev.cairn.avm2.player.bitmap.Canvas;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of Bitmap. */
public class Bitmap extends DisplayObject {
  private @Nullable BitmapData data;

  // The size stays what it was when the data was set, even once that is disposed of.
  private int width;
  private int height;

  @SuppressWarnings("this-escape") // Only the symbol is read, and that is ready.
  public Bitmap(Traits traits) {
    super(traits);
    if (isPlacedByCode && symbol() instanceof Symbol.Picture picture) {
      show(picture);
    }
  }

  private void show(Symbol.Picture picture) {
    BitmapData pixels = (BitmapData) Kept.make(avm(), "BitmapData");
    pixels.take(picture);
    setBitmapData(pixels);
  }

  public final void initBitmap(
      @Nullable BitmapData given, @Nullable String snapping, boolean smoothing) {
    Kept.set(this, "pixelSnapping", snapping);
    Kept.put(this, "smoothing", smoothing);
    if (given != null) {
      setBitmapData(given);
    }
  }

  /**
   * The class of a placed bitmap may be one of BitmapData, whose constructor is then given 1 by 1.
   */
  @Override
  final void constructFrame() {
    if (!isConstructed && origin != null && symbol() instanceof Symbol.Picture picture) {
      Traits linked = origin.movie().linkedType(origin.id());
      show(picture);
      if (linked != null && linked.isSubtypeOf(avm().type("BitmapData"))) {
        isConstructed = true;
        frames.session.attempt(
            () -> setBitmapData((BitmapData) linked.classObject().construct(1, 1)));
        isConstructed = false;
      }
    }
    super.constructFrame();
  }

  @Override
  final void replaceWith(Session.Origin other) {
    if (other.symbol() instanceof Symbol.Picture picture) {
      origin = other;
      show(picture);
    }
  }

  public final @Nullable BitmapData getBitmapData() {
    return data;
  }

  public final void setBitmapData(@Nullable BitmapData newData) {
    data = newData;
    boolean isThere = newData != null && !newData.isDisposed();
    width = newData != null && isThere ? newData.getWidth() : 0;
    height = newData != null && isThere ? newData.getHeight() : 0;
  }

  @Override
  protected final Bounds ownBounds(boolean withStrokes) {
    return Bounds.ofPixels(width, height);
  }

  @Override
  public final void drawBitmaps(Canvas canvas, Affine transform, Tint tint) {
    if (data != null && !data.isDisposed()) {
      data.drawBitmaps(canvas, transform, tint);
    }
  }
}

package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.library.geom.ColorTransform;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.player.image.Image;
import dev.cairn.avm2.player.image.ImageBudget;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.core.internal.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An instance of BitmapData. Its colours are premultiplied, as the player's are. */
public class BitmapData extends ScriptObject implements Drawable {
  /** Gives a pixel its new premultiplied colour. */
  interface Change {
    int at(int x, int y, int old);
  }

  int[] pixels = {};
  int width;
  int height;
  boolean isTransparent;
  private boolean isDisposed = true;

  public BitmapData(Traits traits) {
    super(traits);
  }

  static BitmapData blank(Avm avm, int width, int height, boolean isTransparent) {
    BitmapData made = (BitmapData) Kept.make(avm, "BitmapData");
    made.take(new Image(width, height, isTransparent, made.budget().pixels(width, height)));
    return made;
  }

  final ImageBudget budget() {
    return Session.of(avm()).images;
  }

  /** A class that is linked to a bitmap takes that, whatever size is asked for. */
  public final void initPixels(int newWidth, int newHeight, boolean transparent, int color) {
    if (Session.of(avm()).symbolOf(traits) instanceof Symbol.Picture picture) {
      take(picture);
      return;
    }
    int version = avm().swfVersion;
    long area = (long) newWidth * newHeight;
    int longest = version < 10 ? 2880 : version < 13 ? 8191 : Integer.MAX_VALUE;
    if (Math.min(newWidth, newHeight) < 1
        || Math.max(newWidth, newHeight) > longest
        || area > (version < 13 ? 0xff_ffff : ImageBudget.MOST_PIXELS)) {
      throw Errors.argumentError(2015);
    }
    take(new Image(newWidth, newHeight, transparent, budget().pixels(newWidth, newHeight)));
    Arrays.fill(pixels, stored(color));
  }

  /** A damaged bitmap has no pixels. */
  public final void take(Symbol.Picture picture) {
    Image image;
    try {
      image = picture.decoder().apply(budget());
    } catch (ImageBudget.BadImageException tooLarge) {
      image = null;
    }
    take(image != null ? image : new Image(0, 0, true, new int[0]));
  }

  public final void take(Image image) {
    pixels = image.pixels();
    width = image.width();
    height = image.height();
    isTransparent = image.isTransparent();
    isDisposed = false;
  }

  public final boolean isDisposed() {
    return isDisposed;
  }

  /** All of this. Throws Error #2015 if it has been disposed of. */
  final Area whole() {
    requirePixels();
    return new Area(0, 0, width, height);
  }

  private void requirePixels() {
    if (isDisposed) {
      throw Errors.argumentError(2015);
    }
  }

  /** The form in which this holds a colour that code gives. */
  final int stored(int argb) {
    return isTransparent ? Colors.premultiply(argb) : argb | Colors.OPAQUE;
  }

  final int[] copyOfPixels() {
    int[] copy = budget().pixels(width, height);
    System.arraycopy(pixels, 0, copy, 0, copy.length);
    return copy;
  }

  /** Changes an area that lies within this, row by row. */
  final void change(Area area, Change change) {
    ImageBudget budget = budget();
    int opacity = isTransparent ? 0 : Colors.OPAQUE;
    for (int y = area.top(); y < area.bottom(); y++) {
      budget.work(area.width());
      for (int x = area.left(); x < area.right(); x++) {
        pixels[y * width + x] = change.at(x, y, pixels[y * width + x]) | opacity;
      }
    }
  }

  /** A copy of an area that lies within this. */
  final int[] read(Area area) {
    int[] copy = budget().pixels(area.width(), area.height());
    for (int row = 0; row < area.height() && area.width() > 0; row++) {
      System.arraycopy(
          pixels, (area.top() + row) * width + area.left(), copy, row * area.width(), area.width());
    }
    return copy;
  }

  @Override
  public final void drawBitmaps(Canvas canvas, Affine transform, Tint tint) {
    canvas.paint(this, transform, tint);
  }

  public final int getWidth() {
    requirePixels();
    return width;
  }

  public final int getHeight() {
    requirePixels();
    return height;
  }

  public final boolean getTransparent() {
    requirePixels();
    return isTransparent;
  }

  public final Rectangle getRect() {
    return whole().toRectangle(avm());
  }

  public final void dispose() {
    pixels = new int[0];
    isDisposed = true;
  }

  public final BitmapData copy() {
    requirePixels();
    BitmapData copy = (BitmapData) Kept.make(avm(), "BitmapData");
    copy.take(new Image(width, height, isTransparent, copyOfPixels()));
    return copy;
  }

  private boolean has(int x, int y) {
    requirePixels();
    return x >= 0 && x < width && y >= 0 && y < height;
  }

  public final int getPixel32(int x, int y) {
    return has(x, y) ? Colors.straighten(pixels[y * width + x]) : 0;
  }

  public final int getPixel(int x, int y) {
    return getPixel32(x, y) & ~Colors.OPAQUE;
  }

  public final void setPixel32(int x, int y, int argb) {
    if (has(x, y)) {
      pixels[y * width + x] = stored(argb);
    }
  }

  public final void setPixel(int x, int y, int rgb) {
    setPixel32(x, y, (getPixel32(x, y) & Colors.OPAQUE) | (rgb & ~Colors.OPAQUE));
  }

  public final void fillRect(@Nullable Rectangle box, int argb) {
    int color = stored(argb);
    change(Area.of(box, "rect").within(whole()), (x, y, old) -> color);
  }

  public final void colorTransform(@Nullable Rectangle box, @Nullable ColorTransform colors) {
    Area area = Area.of(box, "rect").within(whole());
    Tint tint = Tint.of(Errors.nonNull(colors, "colorTransform"));
    change(area, (x, y, old) -> stored(tint.apply(Colors.straighten(old))));
  }

  public final void floodFill(int startX, int startY, int argb) {
    int color = stored(argb);
    if (!has(startX, startY) || pixels[startY * width + startX] == color) {
      return;
    }
    int replaced = pixels[startY * width + startX];
    IntList waiting = new IntList();
    pixels[startY * width + startX] = color;
    waiting.add(startY * width + startX);
    while (!waiting.isEmpty()) {
      avm().work(1);
      int at = waiting.removeLast();
      for (int side = 0; side < 4; side++) {
        int x = at % width + (side < 2 ? 2 * side - 1 : 0);
        int y = at / width + (side < 2 ? 0 : 2 * side - 5);
        if (has(x, y) && pixels[y * width + x] == replaced) {
          pixels[y * width + x] = color;
          waiting.add(y * width + x);
        }
      }
    }
  }
}

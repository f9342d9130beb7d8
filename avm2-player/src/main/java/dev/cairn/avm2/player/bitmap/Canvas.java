package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.library.geom.ColorTransform;
import dev.cairn.avm2.library.geom.Matrix;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.runtime.Errors;
import org.jspecify.annotations.Nullable;

/** The part of a BitmapData that is being drawn on. Each pixel takes its nearest in the source. */
public final class Canvas {
  private final BitmapData target;
  private final Area clip;

  private Canvas(BitmapData target, Area clip) {
    this.target = target;
    this.clip = clip;
  }

  public static void draw(
      BitmapData self,
      @Nullable Object source,
      @Nullable Matrix matrix,
      @Nullable ColorTransform colors,
      @Nullable String blendMode,
      @Nullable Rectangle clip,
      @Nullable Object[] quality) {
    Area area = clip == null ? self.whole() : Area.of(clip).within(self.whole());
    if (!(Errors.nonNull(source, "source") instanceof Drawable drawable)) {
      throw Errors.argumentError(2005, 0, "IBitmapDrawable");
    }
    drawable.drawBitmaps(
        new Canvas(self, area),
        matrix == null ? Affine.IDENTITY : Affine.of(matrix),
        colors == null ? Tint.NONE : Tint.of(colors));
  }

  void paint(BitmapData source, Affine transform, Tint tint) {
    Area from = source.whole();
    Affine back = transform.inverse();
    if (back == null) {
      return;
    }
    Bounds box = Bounds.ofPixels(from.right(), from.bottom()).under(transform);
    int twips = (int) Twips.PER_PIXEL;
    Area reach =
        new Area(
            box.left() / twips - 1,
            box.top() / twips - 1,
            box.right() / twips + 1,
            box.bottom() / twips + 1);
    int[] colors = source == target ? source.copyOfPixels() : source.pixels;
    target.change(
        reach.within(clip),
        (x, y, old) -> {
          double middleX = (x + 0.5) * twips;
          double middleY = (y + 0.5) * twips;
          int fromX = Math.floorDiv(back.x(middleX, middleY), twips);
          int fromY = Math.floorDiv(back.y(middleX, middleY), twips);
          if (!from.contains(fromX, fromY)) {
            return old;
          }
          int color = colors[fromY * from.right() + fromX];
          return Colors.over(
              tint.equals(Tint.NONE)
                  ? color
                  : Colors.premultiply(tint.apply(Colors.straighten(color))),
              old);
        });
  }
}

package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import org.jspecify.annotations.Nullable;

/** A box of whole pixels, without its right and bottom edges. */
record Area(int left, int top, int right, int bottom) {
  /** Far beyond any bitmap, and near enough that sums of coordinates do not overflow. */
  private static final int FARTHEST = 1 << 28;

  /** Each edge goes to its nearest pixel, and to the even one from halfway. */
  static Area of(@Nullable Rectangle given, String parameter) {
    return of(Errors.nonNull(given, parameter));
  }

  static Area of(Rectangle box) {
    return new Area(
        cut(Math.rint(box.x)),
        cut(Math.rint(box.y)),
        cut(Math.rint(box.getRight())),
        cut(Math.rint(box.getBottom())));
  }

  static int cut(double coordinate) {
    return Math.max(-FARTHEST, Math.min(FARTHEST, (int) coordinate));
  }

  int width() {
    return Math.max(0, right - left);
  }

  int height() {
    return Math.max(0, bottom - top);
  }

  /** For an area within a bitmap. */
  int size() {
    return width() * height();
  }

  boolean contains(int x, int y) {
    return x >= left && x < right && y >= top && y < bottom;
  }

  Area within(Area other) {
    return new Area(
        Math.max(left, other.left),
        Math.max(top, other.top),
        Math.min(right, other.right),
        Math.min(bottom, other.bottom));
  }

  Area moved(int dx, int dy) {
    return new Area(left + dx, top + dy, right + dx, bottom + dy);
  }

  Rectangle toRectangle(Avm avm) {
    Rectangle box = (Rectangle) Kept.make(avm, "Rectangle");
    box.setTo(left, top, width(), height());
    return box;
  }
}

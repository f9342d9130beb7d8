package dev.cairn.avm2.player.geometry;

import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.runtime.Avm;

/** A box in twips, which may be {@link #NONE}. */
public record Bounds(int left, int top, int right, int bottom) {
  /** Where the player says that an object without content is. */
  private static final int NOWHERE = 0x7ff_ffff;

  public static final Bounds NONE = new Bounds(NOWHERE, NOWHERE, NOWHERE, NOWHERE);

  public static Bounds ofPixels(double width, double height) {
    return new Bounds(0, 0, Twips.of(width), Twips.of(height));
  }

  public boolean isNone() {
    return left == NOWHERE;
  }

  /** In pixels. */
  public double width() {
    return Twips.toPixels((double) right - left);
  }

  /** In pixels. */
  public double height() {
    return Twips.toPixels((double) bottom - top);
  }

  public Bounds including(int x, int y) {
    return union(new Bounds(x, y, x, y));
  }

  public Bounds union(Bounds other) {
    if (isNone() || other.isNone()) {
      return isNone() ? other : this;
    }
    return new Bounds(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  /** The least box around this one when it is transformed. */
  public Bounds under(Affine by) {
    return isNone()
        ? this
        : NONE.including(by.x(left, top), by.y(left, top))
            .including(by.x(right, top), by.y(right, top))
            .including(by.x(left, bottom), by.y(left, bottom))
            .including(by.x(right, bottom), by.y(right, bottom));
  }

  public boolean contains(int x, int y) {
    return !isNone() && x >= left && x <= right && y >= top && y <= bottom;
  }

  public boolean touches(Bounds other) {
    return !isNone()
        && !other.isNone()
        && left <= other.right
        && right >= other.left
        && top <= other.bottom
        && bottom >= other.top;
  }

  public Rectangle toRectangle(Avm avm) {
    avm.countObject();
    Rectangle rectangle = new Rectangle(avm.type("Rectangle"));
    double x = Twips.toPixels(left);
    double y = Twips.toPixels(top);
    rectangle.setTo(x, y, Twips.toPixels(right) - x, Twips.toPixels(bottom) - y);
    return rectangle;
  }
}

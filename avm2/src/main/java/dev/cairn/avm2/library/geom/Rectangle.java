package dev.cairn.avm2.library.geom;

import static dev.cairn.avm2.library.geom.Shapes.present;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of Rectangle. */
public class Rectangle extends ScriptObject {
  public double x;
  public double y;
  public double width;
  public double height;

  public Rectangle(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.geom", "Rectangle", Rectangle.class)
        .instances(Rectangle.class)
        .members(
            """
            @init(x:Number = 0, y:Number = 0, width:Number = 0, height:Number = 0) -> setTo
            var x:Number
            var y:Number
            var width:Number
            var height:Number
            get left():Number
            set left(value:Number)
            get top():Number
            set top(value:Number)
            get right():Number
            set right(value:Number)
            get bottom():Number
            set bottom(value:Number)
            get topLeft():Point
            set topLeft(value:Point)
            get bottomRight():Point
            set bottomRight(value:Point)
            get size():Point
            set size(value:Point)
            clone():Rectangle -> copy
            copyFrom(other:Rectangle):void since=13
            setTo(x:Number, y:Number, width:Number, height:Number):void since=13
            isEmpty():Boolean
            setEmpty():void
            inflate(dx:Number, dy:Number):void
            inflatePoint(by:Point):void
            offset(dx:Number, dy:Number):void
            offsetPoint(by:Point):void
            contains(x:Number, y:Number):Boolean
            containsPoint(point:Point):Boolean
            containsRect(other:Rectangle):Boolean
            intersection(other:Rectangle):Rectangle
            intersects(other:Rectangle):Boolean
            union(other:Rectangle):Rectangle
            equals(other:Rectangle):Boolean -> coincides
            toString():String -> text
            """);
  }

  private Rectangle make(double left, double top, double newWidth, double newHeight) {
    avm().countObject();
    Rectangle made = new Rectangle(avm().type("Rectangle"));
    made.setTo(left, top, newWidth, newHeight);
    return made;
  }

  public final void setTo(double left, double top, double newWidth, double newHeight) {
    x = left;
    y = top;
    width = newWidth;
    height = newHeight;
  }

  public final double getLeft() {
    return x;
  }

  public final void setLeft(double left) {
    setTo(left, y, width + (x - left), height);
  }

  public final double getTop() {
    return y;
  }

  public final void setTop(double top) {
    setTo(x, top, width, height + (y - top));
  }

  public final double getRight() {
    return x + width;
  }

  public final void setRight(double right) {
    width = right - x;
  }

  public final double getBottom() {
    return y + height;
  }

  public final void setBottom(double bottom) {
    height = bottom - y;
  }

  public final Point getTopLeft() {
    return Point.of(avm(), x, y);
  }

  public final void setTopLeft(@Nullable Point corner) {
    setLeft(present(corner).x);
    setTop(present(corner).y);
  }

  public final Point getBottomRight() {
    return Point.of(avm(), getRight(), getBottom());
  }

  public final void setBottomRight(@Nullable Point corner) {
    setRight(present(corner).x);
    setBottom(present(corner).y);
  }

  public final Point getSize() {
    return Point.of(avm(), width, height);
  }

  public final void setSize(@Nullable Point size) {
    setTo(x, y, present(size).x, present(size).y);
  }

  public final Rectangle copy() {
    return make(x, y, width, height);
  }

  public final void copyFrom(@Nullable Rectangle given) {
    Rectangle other = present(given);
    setTo(other.x, other.y, other.width, other.height);
  }

  public final boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  public final void setEmpty() {
    setTo(0, 0, 0, 0);
  }

  public final void inflate(double dx, double dy) {
    setTo(x - dx, y - dy, width + 2 * dx, height + 2 * dy);
  }

  public final void inflatePoint(@Nullable Point by) {
    inflate(present(by).x, present(by).y);
  }

  public final void offset(double dx, double dy) {
    setTo(x + dx, y + dy, width, height);
  }

  public final void offsetPoint(@Nullable Point by) {
    offset(present(by).x, present(by).y);
  }

  public final boolean contains(double atX, double atY) {
    return atX >= x && atX < getRight() && atY >= y && atY < getBottom();
  }

  public final boolean containsPoint(@Nullable Point point) {
    return contains(present(point).x, present(point).y);
  }

  public final boolean containsRect(@Nullable Rectangle given) {
    Rectangle other = present(given);
    double right = other.getRight();
    double bottom = other.getBottom();
    return contains(other.x, other.y)
        && right > x
        && right <= getRight()
        && bottom > y
        && bottom <= getBottom();
  }

  public final Rectangle intersection(@Nullable Rectangle given) {
    Rectangle other = present(given);
    double left = Math.max(x, other.x);
    double top = Math.max(y, other.y);
    double right = Math.min(getRight(), other.getRight());
    double bottom = Math.min(getBottom(), other.getBottom());
    Rectangle common = make(left, top, right - left, bottom - top);
    if (common.isEmpty()) {
      common.setEmpty();
    }
    return common;
  }

  public final boolean intersects(@Nullable Rectangle other) {
    return !intersection(other).isEmpty();
  }

  public final Rectangle union(@Nullable Rectangle given) {
    Rectangle other = present(given);
    if (isEmpty() || other.isEmpty()) {
      return (isEmpty() ? other : this).copy();
    }
    double left = Math.min(x, other.x);
    double top = Math.min(y, other.y);
    double right = Math.max(getRight(), other.getRight());
    return make(left, top, right - left, Math.max(getBottom(), other.getBottom()) - top);
  }

  public final boolean coincides(@Nullable Rectangle given) {
    Rectangle other = present(given);
    return x == other.x && y == other.y && width == other.width && height == other.height;
  }

  public final String text() {
    return Shapes.text(avm(), "x y w h", x, y, width, height);
  }
}

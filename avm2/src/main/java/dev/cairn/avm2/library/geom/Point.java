package dev.cairn.avm2.library.geom;

import static dev.cairn.avm2.library.geom.Shapes.present;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of Point. */
public class Point extends ScriptObject {
  public double x;
  public double y;

  public Point(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.geom", "Point", Point.class)
        .instances(Point.class)
        .members(
            """
            @init(x:Number = 0, y:Number = 0) -> setTo
            static distance(first:Point, second:Point):Number
            static interpolate(first:Point, second:Point, share:Number):Point
            static polar(length:Number, angle:Number):Point
            var x:Number
            var y:Number
            get length():Number
            add(other:Point):Point -> plus
            subtract(other:Point):Point
            clone():Point -> copy
            copyFrom(other:Point):void since=13
            equals(other:Point):Boolean -> isAt
            normalize(length:Number):void
            offset(dx:Number, dy:Number):void
            setTo(x:Number, y:Number):void since=13
            toString():String -> text
            """);
  }

  static Point of(Avm avm, double x, double y) {
    avm.countObject();
    Point point = new Point(avm.type("Point"));
    point.setTo(x, y);
    return point;
  }

  public static double distance(@Nullable Point first, @Nullable Point second) {
    return present(first).subtract(second).getLength();
  }

  /** A share of 1 gives the first point, and 0 the second. */
  public static Point interpolate(@Nullable Point first, @Nullable Point second, double share) {
    Point to = present(first);
    Point from = present(second);
    return of(to.avm(), from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
  }

  public static Point polar(Avm avm, double length, double angle) {
    return of(avm, length * Math.cos(angle), length * Math.sin(angle));
  }

  public final double getLength() {
    return Math.sqrt(x * x + y * y);
  }

  public final Point plus(@Nullable Point other) {
    return of(avm(), x + present(other).x, y + present(other).y);
  }

  public final Point subtract(@Nullable Point other) {
    return of(avm(), x - present(other).x, y - present(other).y);
  }

  public final Point copy() {
    return of(avm(), x, y);
  }

  public final void copyFrom(@Nullable Point other) {
    setTo(present(other).x, present(other).y);
  }

  public final boolean isAt(@Nullable Point other) {
    return x == present(other).x && y == present(other).y;
  }

  public final void normalize(double length) {
    double old = getLength();
    if (old > 0) {
      setTo(x * (length / old), y * (length / old));
    }
  }

  public final void offset(double dx, double dy) {
    setTo(x + dx, y + dy);
  }

  public final void setTo(double newX, double newY) {
    x = newX;
    y = newY;
  }

  public final String text() {
    return Shapes.text(avm(), "x y", x, y);
  }
}

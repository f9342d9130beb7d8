package dev.cairn.avm2.library.geom;

import static dev.cairn.avm2.library.geom.Shapes.present;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of Matrix. It takes (x, y) to (ax + cy + tx, bx + dy + ty). */
public class Matrix extends ScriptObject {
  /** The side of the square on which a gradient is defined: 32,768 twips. */
  private static final double GRADIENT_SIDE = 1638.4;

  public double a;
  public double b;
  public double c;
  public double d;
  public double tx;
  public double ty;

  public Matrix(Traits traits) {
    super(traits);
  }

  /** The player's {@code copyColumnFrom} sets a row. */
  public static Definition define() {
    return Definition.ofClass("flash.geom", "Matrix", Matrix.class)
        .instances(Matrix.class)
        .members(
            """
            @init(a:Number = 1, b:Number = 0, c:Number = 0, d:Number = 1, \
            tx:Number = 0, ty:Number = 0) -> setTo
            var a:Number
            var b:Number
            var c:Number
            var d:Number
            var tx:Number
            var ty:Number
            clone():Matrix -> copy
            copyFrom(other:Matrix):void since=13
            setTo(a:Number, b:Number, c:Number, d:Number, tx:Number, ty:Number):void since=13
            copyRowFrom(row:uint, from:Vector3D):void since=13
            copyColumnFrom(column:uint, from:Vector3D):void -> copyRowFrom since=13
            copyRowTo(row:uint, into:Vector3D):void since=13
            copyColumnTo(column:uint, into:Vector3D):void since=13
            identity():void
            concat(next:Matrix):void
            invert():void
            rotate(angle:Number):void
            scale(x:Number, y:Number):void
            translate(dx:Number, dy:Number):void
            createBox(scaleX:Number, scaleY:Number, \
            angle:Number = 0, tx:Number = 0, ty:Number = 0):void
            createGradientBox(width:Number, height:Number, \
            angle:Number = 0, tx:Number = 0, ty:Number = 0):void
            transformPoint(point:Point):Point
            deltaTransformPoint(point:Point):Point
            toString():String -> text
            """);
  }

  public final void setTo(double a, double b, double c, double d, double tx, double ty) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
  }

  public final Matrix copy() {
    avm().countObject();
    Matrix copy = new Matrix(avm().type("Matrix"));
    copy.copyFrom(this);
    return copy;
  }

  public final void copyFrom(@Nullable Matrix given) {
    Matrix other = present(given);
    setTo(other.a, other.b, other.c, other.d, other.tx, other.ty);
  }

  public final void copyRowFrom(int row, @Nullable Vector3D given) {
    Vector3D from = present(given);
    switch (row) {
      case 0 -> setTo(from.x, b, from.y, d, from.z, ty);
      case 1 -> setTo(a, from.x, c, from.y, tx, from.z);
      default -> {}
    }
  }

  public final void copyRowTo(int row, @Nullable Vector3D into) {
    switch (row) {
      case 0 -> present(into).setTo(a, c, tx);
      case 1 -> present(into).setTo(b, d, ty);
      case 2 -> present(into).setTo(0, 0, 1);
      default -> {}
    }
  }

  public final void copyColumnTo(int column, @Nullable Vector3D into) {
    switch (column) {
      case 0 -> present(into).setTo(a, b, 0);
      case 1 -> present(into).setTo(c, d, 0);
      case 2 -> present(into).setTo(tx, ty, 1);
      default -> {}
    }
  }

  public final void identity() {
    setTo(1, 0, 0, 1, 0, 0);
  }

  public final void concat(@Nullable Matrix given) {
    Matrix next = present(given);
    double dx = next.tx;
    double dy = next.ty;
    followWith(next.a, next.b, next.c, next.d);
    translate(dx, dy);
  }

  /** Applies a linear map to each column. */
  private void followWith(double xx, double xy, double yx, double yy) {
    setTo(
        a * xx + b * yx,
        a * xy + b * yy,
        c * xx + d * yx,
        c * xy + d * yy,
        tx * xx + ty * yx,
        tx * xy + ty * yy);
  }

  /** A matrix that has no inverse becomes the identity, unless it only scales and moves. */
  public final void invert() {
    if (b == 0 && c == 0) {
      setTo(1 / a, 0, 0, 1 / d, -(1 / a) * tx, -(1 / d) * ty);
      return;
    }
    double determinant = a * d - b * c;
    if (determinant == 0) {
      identity();
      return;
    }
    double factor = 1 / determinant;
    setTo(d * factor, -b * factor, -c * factor, a * factor, tx, ty);
    setTo(a, b, c, d, -(a * tx + c * ty), -(b * tx + d * ty));
  }

  public final void rotate(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    followWith(cos, sin, -sin, cos);
  }

  public final void scale(double x, double y) {
    setTo(a * x, b * y, c * x, d * y, tx * x, ty * y);
  }

  public final void translate(double dx, double dy) {
    tx += dx;
    ty += dy;
  }

  public final void createBox(double scaleX, double scaleY, double angle, double x, double y) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    setTo(cos * scaleX, sin * scaleY, -sin * scaleX, cos * scaleY, x, y);
  }

  public final void createGradientBox(
      double width, double height, double angle, double x, double y) {
    createBox(width / GRADIENT_SIDE, height / GRADIENT_SIDE, angle, x + width / 2, y + height / 2);
  }

  public final Point transformPoint(@Nullable Point point) {
    Point moved = deltaTransformPoint(point);
    moved.offset(tx, ty);
    return moved;
  }

  public final Point deltaTransformPoint(@Nullable Point given) {
    Point point = present(given);
    return Point.of(avm(), a * point.x + c * point.y, b * point.x + d * point.y);
  }

  public final String text() {
    return Shapes.text(avm(), "a b c d tx ty", a, b, c, d, tx, ty);
  }
}

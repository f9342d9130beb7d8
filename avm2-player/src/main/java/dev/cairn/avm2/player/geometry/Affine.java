package dev.cairn.avm2.player.geometry;

import dev.cairn.avm2.library.geom.Matrix;
import dev.cairn.avm2.runtime.Avm;
import org.jspecify.annotations.Nullable;

/** Takes (x, y) to (ax + cy + tx, bx + dy + ty), with the player's precision. */
public record Affine(float a, float b, float c, float d, int tx, int ty) {
  public static final Affine IDENTITY = new Affine(1, 0, 0, 1, 0, 0);

  public static Affine of(Matrix matrix) {
    return new Affine(
        (float) matrix.a,
        (float) matrix.b,
        (float) matrix.c,
        (float) matrix.d,
        Twips.of(matrix.tx),
        Twips.of(matrix.ty));
  }

  public Matrix toMatrix(Avm avm) {
    avm.countObject();
    Matrix matrix = new Matrix(avm.type("Matrix"));
    matrix.setTo(a, b, c, d, Twips.toPixels(tx), Twips.toPixels(ty));
    return matrix;
  }

  public int x(double x, double y) {
    return (int) Math.rint(a * (float) x + c * (float) y) + tx;
  }

  public int y(double x, double y) {
    return (int) Math.rint(b * (float) x + d * (float) y) + ty;
  }

  public Affine movedTo(int x, int y) {
    return new Affine(a, b, c, d, x, y);
  }

  /** The transform that applies {@code inner} first, and then this. */
  public Affine after(Affine inner) {
    return new Affine(
        a * inner.a + c * inner.b,
        b * inner.a + d * inner.b,
        a * inner.c + c * inner.d,
        b * inner.c + d * inner.d,
        x(inner.tx, inner.ty),
        y(inner.tx, inner.ty));
  }

  /** Null if this flattens the plane. */
  public @Nullable Affine inverse() {
    float determinant = a * d - b * c;
    if (!(Math.abs(determinant) > Float.MIN_NORMAL)) {
      return null;
    }
    return new Affine(
        d / determinant,
        -b / determinant,
        -c / determinant,
        a / determinant,
        (int) Math.rint((c * ty - d * tx) / determinant),
        (int) Math.rint((b * tx - a * ty) / determinant));
  }
}

package dev.cairn.avm2.player.spatial;

import dev.cairn.avm2.library.geom.Vector3D;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.NumberVector;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An instance of Matrix3D: sixteen numbers, column by column. Code sees them in single precision.
 */
public class Matrix3D extends ScriptObject {
  static final int SIDE = 4;
  static final int CELLS = SIDE * SIDE;

  double[] cells = unit();

  public Matrix3D(Traits traits) {
    super(traits);
  }

  static double[] unit() {
    return new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
  }

  static Matrix3D of(Avm avm, double[] cells) {
    Matrix3D made = (Matrix3D) Kept.make(avm, "Matrix3D");
    made.cells = cells;
    return made;
  }

  public static Matrix3D of(Avm avm, Affine flat) {
    double x = Twips.toPixels(flat.tx());
    double y = Twips.toPixels(flat.ty());
    return of(
        avm,
        new double[] {flat.a(), flat.b(), 0, 0, flat.c(), flat.d(), 0, 0, 0, 0, 1, 0, x, y, 0, 1});
  }

  public final Affine flattened() {
    return new Affine(
        (float) cells[0],
        (float) cells[1],
        (float) cells[4],
        (float) cells[5],
        Twips.of(cells[12]),
        Twips.of(cells[13]));
  }

  static Vector3D vector(Avm avm, double... parts) {
    Vector3D vector = (Vector3D) Kept.make(avm, "Vector3D");
    vector.init(
        (float) parts[0],
        (float) parts[1],
        (float) parts[2],
        parts.length > 3 ? (float) parts[3] : 0);
    return vector;
  }

  static double[] product(double[] left, double[] right) {
    double[] result = new double[CELLS];
    for (int i = 0; i < CELLS; i++) {
      for (int k = 0; k < SIDE; k++) {
        result[i] += left[k * SIDE + i % SIDE] * right[i / SIDE * SIDE + k];
      }
    }
    return result;
  }

  static double[] translation(double x, double y, double z) {
    return new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1};
  }

  static double[] scaling(double x, double y, double z) {
    return new double[] {x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1};
  }

  final double[] apply(double x, double y, double z, double w) {
    double[] result = new double[SIDE];
    Arrays.setAll(
        result, i -> cells[i] * x + cells[4 + i] * y + cells[8 + i] * z + cells[12 + i] * w);
    return result;
  }

  public final void setRawData(@Nullable NumberVector numbers) {
    if (numbers != null && numbers.getLength() == CELLS) {
      Arrays.setAll(cells, numbers::at);
    }
  }

  public final NumberVector getRawData() {
    NumberVector numbers = (NumberVector) VectorObject.of(avm().vectorType(avm().numberType()));
    copyRawDataTo(numbers, 0, false);
    return numbers;
  }

  private static int transposed(int i) {
    return i % SIDE * SIDE + i / SIDE;
  }

  public final void copyRawDataTo(@Nullable NumberVector given, int start, boolean transposes) {
    NumberVector numbers = Errors.nonNull(given, "vector");
    if (numbers.getLength() - CELLS < start) {
      numbers.setLength(start + CELLS);
    }
    for (int i = 0; i < CELLS; i++) {
      numbers.put(start + i, (float) cells[transposes ? transposed(i) : i]);
    }
  }

  public final void copyRawDataFrom(@Nullable NumberVector given, int start, boolean transposes) {
    NumberVector numbers = Errors.nonNull(given, "vector");
    if (start < 0 || numbers.getLength() - CELLS < start) {
      throw Errors.argumentError(2004);
    }
    Arrays.setAll(cells, i -> numbers.at(start + (transposes ? transposed(i) : i)));
  }

  public final Matrix3D copy() {
    return of(avm(), cells.clone());
  }

  public final void copyFrom(@Nullable Matrix3D other) {
    cells = Errors.nonNull(other, "sourceMatrix3D").cells.clone();
  }

  public final void copyToMatrix3D(@Nullable Matrix3D other) {
    Errors.nonNull(other, "dest").copyFrom(this);
  }

  private static int line(int index) {
    if (index < 0 || index >= SIDE) {
      throw Errors.argumentError(2004);
    }
    return index;
  }

  private void read(int first, int step, @Nullable Vector3D into) {
    Errors.nonNull(into, "vector3D")
        .init(cells[first], cells[first + step], cells[first + 2 * step], cells[first + 3 * step]);
  }

  private void write(int first, int step, @Nullable Vector3D given) {
    Vector3D from = Errors.nonNull(given, "vector3D");
    double[] parts = {from.x, from.y, from.z, from.w};
    for (int i = 0; i < SIDE; i++) {
      cells[first + i * step] = parts[i];
    }
  }

  public final void copyRowTo(int row, @Nullable Vector3D into) {
    read(line(row), SIDE, into);
  }

  public final void copyRowFrom(int row, @Nullable Vector3D from) {
    write(line(row), SIDE, from);
  }

  public final void copyColumnTo(int column, @Nullable Vector3D into) {
    read(line(column) * SIDE, 1, into);
  }

  public final void copyColumnFrom(int column, @Nullable Vector3D from) {
    write(line(column) * SIDE, 1, from);
  }

  public final Vector3D getPosition() {
    return vector(avm(), cells[12], cells[13], cells[14]);
  }

  public final void setPosition(@Nullable Vector3D place) {
    if (place != null) {
      cells[12] = place.x;
      cells[13] = place.y;
      cells[14] = place.z;
    }
  }

  public final void identity() {
    cells = unit();
  }

  public final void transpose() {
    double[] old = cells.clone();
    Arrays.setAll(cells, i -> old[transposed(i)]);
  }

  public final void append(@Nullable Matrix3D later) {
    cells = product(Errors.nonNull(later, "lhs").cells, cells);
  }

  public final void prepend(@Nullable Matrix3D earlier) {
    cells = product(cells, Errors.nonNull(earlier, "rhs").cells);
  }

  public final void appendTranslation(double x, double y, double z) {
    cells[12] += x;
    cells[13] += y;
    cells[14] += z;
  }

  public final void prependTranslation(double x, double y, double z) {
    cells = product(cells, translation(x, y, z));
  }

  public final void appendScale(double x, double y, double z) {
    cells = product(scaling(x, y, z), cells);
  }

  public final void prependScale(double x, double y, double z) {
    cells = product(cells, scaling(x, y, z));
  }

  public final void appendRotation(
      double degrees, @Nullable Vector3D axis, @Nullable Vector3D pivot) {
    cells = product(Rotations.about(degrees, Errors.nonNull(axis, "axis"), pivot), cells);
  }

  public final void prependRotation(
      double degrees, @Nullable Vector3D axis, @Nullable Vector3D pivot) {
    cells = product(cells, Rotations.about(degrees, Errors.nonNull(axis, "axis"), pivot));
  }

  public final Vector3D transformVector(@Nullable Vector3D given) {
    Vector3D point = Errors.nonNull(given, "vector");
    return vector(avm(), apply(point.x, point.y, point.z, 1));
  }

  public final Vector3D deltaTransformVector(@Nullable Vector3D given) {
    Vector3D direction = Errors.nonNull(given, "vector");
    return vector(avm(), apply(direction.x, direction.y, direction.z, 0));
  }

  public final void transformVectors(@Nullable NumberVector from, @Nullable NumberVector into) {
    NumberVector in = Errors.nonNull(from, "vin");
    NumberVector out = Errors.nonNull(into, "vout");
    for (int i = 0; i + 2 < in.getLength(); i += 3) {
      avm().work(1);
      double[] moved = apply(in.at(i), in.at(i + 1), in.at(i + 2), 1);
      for (int axis = 0; axis < 3; axis++) {
        out.put(i + axis, moved[axis]);
      }
    }
  }

  /** The signed determinant of what is left without a cell's row and column. */
  private double cofactor(int cell) {
    double[] m = new double[9];
    for (int i = 0, kept = 0; i < CELLS; i++) {
      if (i / SIDE != cell / SIDE && i % SIDE != cell % SIDE) {
        m[kept++] = cells[i];
      }
    }
    double minor =
        m[0] * (m[4] * m[8] - m[5] * m[7])
            - m[1] * (m[3] * m[8] - m[5] * m[6])
            + m[2] * (m[3] * m[7] - m[4] * m[6]);
    return (cell / SIDE + cell % SIDE) % 2 == 0 ? minor : -minor;
  }

  public final double getDeterminant() {
    double sum = 0;
    for (int i = 0; i < SIDE; i++) {
      sum += cells[i] * cofactor(i);
    }
    return sum;
  }

  public final boolean invert() {
    double determinant = getDeterminant();
    if (determinant == 0 || Double.isNaN(determinant)) {
      return false;
    }
    double[] inverse = new double[CELLS];
    Arrays.setAll(inverse, i -> cofactor(transposed(i)) / determinant);
    cells = inverse;
    return true;
  }
}

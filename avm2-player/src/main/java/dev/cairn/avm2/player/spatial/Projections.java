package dev.cairn.avm2.player.spatial;

import dev.cairn.avm2.library.geom.Vector3D;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.NumberVector;
import dev.cairn.avm2.runtime.ScriptObject;
import org.jspecify.annotations.Nullable;

/** The members of PerspectiveProjection and of Utils3D. */
public final class Projections {
  /** The width of the view of a projection that belongs to no display object. */
  private static final double OWN_WIDTH = 500;

  private Projections() {}

  private static double halfWidth(ScriptObject self) {
    double width = Kept.number(self, "width");
    return (width > 0 ? width : OWN_WIDTH) / 2;
  }

  public static void setFieldOfView(ScriptObject self, double degrees) {
    if (degrees <= 0 || degrees >= 180) {
      throw Errors.argumentError(2182);
    }
    Kept.put(self, "fieldOfView", degrees);
  }

  public static double getFocalLength(ScriptObject self) {
    double half = Math.toRadians(Kept.number(self, "fieldOfView")) / 2;
    return (float) halfWidth(self) * (float) Math.tan(Math.PI / 2 - half);
  }

  public static void setFocalLength(ScriptObject self, double length) {
    if (length <= 0) {
      throw Errors.argumentError(2186, length);
    }
    Kept.put(self, "fieldOfView", Math.toDegrees(2 * Math.atan(halfWidth(self) / length)));
  }

  public static Matrix3D toMatrix3D(ScriptObject self) {
    double focus = getFocalLength(self);
    return Matrix3D.of(
        self.avm(), new double[] {focus, 0, 0, 0, 0, focus, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0});
  }

  public static Vector3D projectVector(@Nullable Matrix3D matrix, @Nullable Vector3D point) {
    Vector3D projected = Errors.nonNull(matrix, "matrix").transformVector(point);
    projected.project();
    return projected;
  }

  public static void projectVectors(
      @Nullable Matrix3D given,
      @Nullable NumberVector from,
      @Nullable NumberVector into,
      @Nullable NumberVector uvts) {
    Matrix3D matrix = Errors.nonNull(given, "matrix");
    NumberVector in = Errors.nonNull(from, "verts");
    NumberVector out = Errors.nonNull(into, "projectedVerts");
    NumberVector texture = Errors.nonNull(uvts, "uvts");
    int points = in.getLength() / 3;
    if (texture.getLength() < 3 * points) {
      texture.setLength(3 * points);
    }
    for (int i = 0; i < points; i++) {
      matrix.avm().work(1);
      double[] moved = matrix.apply(in.at(3 * i), in.at(3 * i + 1), in.at(3 * i + 2), 1);
      out.put(2 * i, moved[0] / moved[3]);
      out.put(2 * i + 1, moved[1] / moved[3]);
      texture.put(3 * i + 2, 1 / moved[3]);
    }
  }

  public static Matrix3D pointTowards(
      double share,
      @Nullable Matrix3D from,
      @Nullable Vector3D place,
      @Nullable Vector3D front,
      @Nullable Vector3D top) {
    Matrix3D facing = Errors.nonNull(from, "mat").copy();
    Rotations.pointAt(facing, place, front, top);
    return Rotations.interpolate(from, facing, share);
  }
}

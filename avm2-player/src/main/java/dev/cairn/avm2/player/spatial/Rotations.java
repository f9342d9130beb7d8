package dev.cairn.avm2.player.spatial;

import dev.cairn.avm2.library.geom.Vector3D;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a Matrix3D apart into a translation, a rotation and a scale, and puts it together. */
public final class Rotations {
  private static final String EULER = "eulerAngles";
  private static final String AXIS_ANGLE = "axisAngle";
  private static final String QUATERNION = "quaternion";

  private Rotations() {}

  static double[] about(double degrees, Vector3D axis, @Nullable Vector3D pivot) {
    double[] turn = ofAxis(axis.x, axis.y, axis.z, Math.toRadians(degrees));
    if (pivot == null) {
      return turn;
    }
    double[] there = Matrix3D.product(turn, Matrix3D.translation(-pivot.x, -pivot.y, -pivot.z));
    return Matrix3D.product(Matrix3D.translation(pivot.x, pivot.y, pivot.z), there);
  }

  private static double[] ofAxis(double x, double y, double z, double angle) {
    double length = Math.sqrt(x * x + y * y + z * z);
    double share = length == 0 ? 0 : Math.sin(angle / 2) / length;
    return ofQuaternion(x * share, y * share, z * share, Math.cos(angle / 2));
  }

  private static double[] ofQuaternion(double x, double y, double z, double w) {
    double[] m = Matrix3D.unit();
    double[] q = {x, y, z};
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      m[5 * i] = 1 - 2 * (q[j] * q[j] + q[k] * q[k]);
      m[4 * i + j] = 2 * (q[i] * q[j] + q[k] * w);
      m[4 * j + i] = 2 * (q[i] * q[j] - q[k] * w);
    }
    return m;
  }

  /** Works from the largest part, where the division is safest. */
  private static double[] quaternionOf(double[] m) {
    if (m[0] + m[5] + m[10] > 0) {
      double w = Math.sqrt(1 + m[0] + m[5] + m[10]) / 2;
      return new double[] {
        (m[6] - m[9]) / (4 * w), (m[8] - m[2]) / (4 * w), (m[1] - m[4]) / (4 * w), w
      };
    }
    int i = m[0] > m[5] && m[0] > m[10] ? 0 : m[5] > m[10] ? 1 : 2;
    int j = (i + 1) % 3;
    int k = (i + 2) % 3;
    double[] q = new double[4];
    q[i] = Math.sqrt(1 + m[5 * i] - m[5 * j] - m[5 * k]) / 2;
    q[j] = (m[4 * i + j] + m[4 * j + i]) / (4 * q[i]);
    q[k] = (m[4 * i + k] + m[4 * k + i]) / (4 * q[i]);
    q[3] = (m[4 * j + k] - m[4 * k + j]) / (4 * q[i]);
    return q;
  }

  private static String checked(@Nullable String style) {
    if (!EULER.equals(style) && !AXIS_ANGLE.equals(style) && !QUATERNION.equals(style)) {
      throw Errors.of("Error", 2187, style);
    }
    return Objects.requireNonNull(style);
  }

  /** The scales, and what is left of the matrix without them and without its translation. */
  private static double[] unscale(Matrix3D matrix, double[] turn) {
    double[] scales = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] c = Arrays.copyOfRange(matrix.cells, 4 * axis, 4 * axis + 3);
      boolean isMirrored = axis == 2 && matrix.getDeterminant() < 0;
      scales[axis] = Math.sqrt(c[0] * c[0] + c[1] * c[1] + c[2] * c[2]) * (isMirrored ? -1 : 1);
      for (int i = 0; i < 3; i++) {
        turn[4 * axis + i] = c[i] / scales[axis];
      }
    }
    return scales;
  }

  public static VectorObject decompose(Matrix3D self, @Nullable String style) {
    Avm avm = self.avm();
    double[] m = Matrix3D.unit();
    double[] scales = unscale(self, m);
    double[] rotation = quaternionOf(m);
    if (checked(style).equals(EULER)) {
      boolean isLocked = Math.abs(m[2]) >= 1;
      rotation =
          new double[] {
            isLocked ? Math.atan2(-m[9], m[5]) : Math.atan2(m[6], m[10]),
            Math.asin(Math.max(-1, Math.min(1, -m[2]))),
            isLocked ? 0 : Math.atan2(m[1], m[0])
          };
    } else if (AXIS_ANGLE.equals(style)) {
      double sine = Math.sqrt(Math.max(0, 1 - rotation[3] * rotation[3]));
      for (int i = 0; i < 3; i++) {
        rotation[i] = sine == 0 ? 0 : rotation[i] / sine;
      }
      rotation[3] = 2 * Math.acos(Math.min(1, rotation[3]));
    }
    VectorObject parts = VectorObject.of(avm.vectorType(avm.type("Vector3D")));
    parts.push(self.getPosition());
    parts.push(Matrix3D.vector(avm, rotation));
    parts.push(Matrix3D.vector(avm, scales));
    return parts;
  }

  public static boolean recompose(
      Matrix3D self, @Nullable VectorObject given, @Nullable String style) {
    VectorObject parts = Errors.nonNull(given, "components");
    String form = checked(style);
    if (parts.getLength() < 3
        || !(parts.load(0) instanceof Vector3D place
            && parts.load(1) instanceof Vector3D r
            && parts.load(2) instanceof Vector3D scale)) {
      return false;
    }
    double[] turn =
        switch (form) {
          case EULER ->
              Matrix3D.product(
                  ofAxis(0, 0, 1, r.z),
                  Matrix3D.product(ofAxis(0, 1, 0, r.y), ofAxis(1, 0, 0, r.x)));
          case AXIS_ANGLE -> ofAxis(r.x, r.y, r.z, r.w);
          default -> ofQuaternion(r.x, r.y, r.z, r.w);
        };
    self.cells = Matrix3D.product(turn, Matrix3D.scaling(scale.x, scale.y, scale.z));
    self.setPosition(place);
    return scale.x != 0 && scale.y != 0 && scale.z != 0;
  }

  /** Moves along the shortest arc between the rotations, and evenly between the positions. */
  public static Matrix3D interpolate(
      @Nullable Matrix3D first, @Nullable Matrix3D last, double share) {
    Matrix3D[] ends = {Errors.nonNull(first, "thisMat"), Errors.nonNull(last, "toMat")};
    double[][] q = new double[2][];
    for (int i = 0; i < ends.length; i++) {
      double[] turn = Matrix3D.unit();
      unscale(ends[i], turn);
      q[i] = quaternionOf(turn);
    }
    double cosine = q[0][0] * q[1][0] + q[0][1] * q[1][1] + q[0][2] * q[1][2] + q[0][3] * q[1][3];
    double angle = Math.acos(Math.min(1, Math.abs(cosine)));
    double from = angle == 0 ? 1 - share : Math.sin((1 - share) * angle) / Math.sin(angle);
    double to =
        (angle == 0 ? share : Math.sin(share * angle) / Math.sin(angle)) * (cosine < 0 ? -1 : 1);
    double[] mixed = new double[4];
    Arrays.setAll(mixed, i -> from * q[0][i] + to * q[1][i]);
    double[] cells = ofQuaternion(mixed[0], mixed[1], mixed[2], mixed[3]);
    for (int i = 12; i < 15; i++) {
      cells[i] = ends[0].cells[i] + share * (ends[1].cells[i] - ends[0].cells[i]);
    }
    return Matrix3D.of(ends[0].avm(), cells);
  }

  public static void interpolateTo(Matrix3D self, @Nullable Matrix3D last, double share) {
    self.copyFrom(interpolate(self, last, share));
  }

  /**
   * Turns the matrix so that its front faces a place, with its top as near the player's up as can
   * be.
   */
  public static void pointAt(
      Matrix3D self, @Nullable Vector3D place, @Nullable Vector3D front, @Nullable Vector3D top) {
    Avm avm = self.avm();
    Vector3D position = self.getPosition();
    Vector3D up = Matrix3D.vector(avm, 0, -1, 0);
    Matrix3D own =
        basis(front != null ? front : Matrix3D.vector(avm, 0, 0, -1), top != null ? top : up);
    own.transpose();
    own.append(basis(Errors.nonNull(place, "pos").subtract(position), up));
    double[] scales = unscale(self, Matrix3D.unit());
    own.prependScale(scales[0], scales[1], scales[2]);
    own.setPosition(position);
    self.copyFrom(own);
  }

  private static Matrix3D basis(Vector3D forward, Vector3D up) {
    Vector3D side = up.crossProduct(forward);
    if (side.getLength() == 0) {
      side = Matrix3D.vector(forward.avm(), forward.y, forward.z, forward.x).crossProduct(forward);
    }
    Matrix3D basis = Matrix3D.of(forward.avm(), Matrix3D.unit());
    Vector3D[] axes = {side, forward.crossProduct(side), forward.copy()};
    for (int i = 0; i < axes.length; i++) {
      axes[i].normalize();
      axes[i].w = 0;
      basis.copyColumnFrom(i, axes[i]);
    }
    return basis;
  }
}

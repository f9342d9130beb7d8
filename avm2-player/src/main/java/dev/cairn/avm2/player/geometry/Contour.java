package dev.cairn.avm2.player.geometry;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.core.internal.IntList;
import java.util.List;

/** Straight segments that bound one fill, or that one stroke follows. Curves are cut into such. */
public final class Contour {
  /** The segments that a curve becomes. */
  public static final int CURVE_STEPS = 16;

  public static final int BYTES_PER_SEGMENT = 16;

  private static final int FILL = -1;

  /** A stroke is hit at least this near its middle: half a pixel. */
  private static final int LEAST_REACH = 10;

  /** Four for each segment: its start and its end. */
  private final IntList points = new IntList();

  private final int width;
  private boolean isNonZero;

  private Contour(int width) {
    this.width = width;
  }

  public static Contour fill() {
    return new Contour(FILL);
  }

  public static Contour stroke(int width) {
    return new Contour(width);
  }

  /** Makes a fill count windings by their direction, rather than as even or odd. */
  public void windNonZero() {
    isNonZero = true;
  }

  public int segments() {
    return points.size() / 4;
  }

  public void line(int x0, int y0, int x1, int y1) {
    points.add(x0);
    points.add(y0);
    points.add(x1);
    points.add(y1);
  }

  public void curve(int x0, int y0, int controlX, int controlY, int x1, int y1) {
    int x = x0;
    int y = y0;
    for (int step = 1; step <= CURVE_STEPS; step++) {
      double share = (double) step / CURVE_STEPS;
      int nextX = onCurve(x0, controlX, x1, share);
      int nextY = onCurve(y0, controlY, y1, share);
      line(x, y, nextX, nextY);
      x = nextX;
      y = nextY;
    }
  }

  /** One coordinate of a quadratic curve, a share of the way along it. */
  public static int onCurve(int start, int control, int end, double share) {
    double rest = 1 - share;
    return (int) Math.rint(rest * rest * start + 2 * rest * share * control + share * share * end);
  }

  public Contour copy() {
    Contour copy = new Contour(width);
    copy.isNonZero = isNonZero;
    for (int i = 0; i < points.size(); i++) {
      copy.points.add(points.get(i));
    }
    return copy;
  }

  /** Without the stroke's width. */
  public Bounds bounds() {
    Bounds bounds = Bounds.NONE;
    for (int i = 0; i < points.size(); i += 2) {
      bounds = bounds.including(points.get(i), points.get(i + 1));
    }
    return bounds;
  }

  /** Takes back the last segment. */
  public void removeLast() {
    for (int i = 0; i < 4; i++) {
      points.removeLast();
    }
  }

  public static boolean anyCovers(List<Contour> contours, int x, int y, Avm avm) {
    for (Contour contour : contours) {
      avm.work(1L + contour.segments());
      if (contour.width == FILL ? contour.encloses(x, y) : contour.passesNear(x, y)) {
        return true;
      }
    }
    return false;
  }

  private boolean encloses(int x, int y) {
    int winding = 0;
    for (int i = 0; i < points.size(); i += 4) {
      double x0 = points.get(i);
      double y0 = points.get(i + 1);
      double y1 = points.get(i + 3);
      if ((y0 <= y) != (y1 <= y) && x0 + (y - y0) * (points.get(i + 2) - x0) / (y1 - y0) <= x) {
        winding += y1 > y0 ? 1 : -1;
      }
    }
    return isNonZero ? winding != 0 : (winding & 1) != 0;
  }

  private boolean passesNear(int x, int y) {
    double reach = Math.max(LEAST_REACH, width / 2.0);
    for (int i = 0; i < points.size(); i += 4) {
      double x0 = points.get(i);
      double y0 = points.get(i + 1);
      double dx = points.get(i + 2) - x0;
      double dy = points.get(i + 3) - y0;
      double along = ((x - x0) * dx + (y - y0) * dy) / Math.max(1, dx * dx + dy * dy);
      double share = Math.max(0, Math.min(1, along));
      if (Math.hypot(x0 + share * dx - x, y0 + share * dy - y) <= reach) {
        return true;
      }
    }
    return false;
  }
}

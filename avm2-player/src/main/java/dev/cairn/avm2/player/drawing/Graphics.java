package dev.cairn.avm2.player.drawing;

import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Contour;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of Graphics. It follows the pen, and keeps no colours. */
public final class Graphics extends ScriptObject {

  private static final double THICKEST = 255;

  private final List<Contour> contours = new ArrayList<>();
  private Bounds edges = Bounds.NONE;
  private Bounds withStrokes = Bounds.NONE;
  private @Nullable Contour fill;
  private @Nullable Contour stroke;
  private int strokeWidth;
  private long segments;

  // The pen, and where its current figure began.
  private int x;
  private int y;
  private int startX;
  private int startY;

  public Graphics(Traits traits) {
    super(traits);
  }

  public Bounds bounds(boolean includesStrokes) {
    return includesStrokes ? withStrokes : edges;
  }

  /** A fill that is still open counts as closed. */
  public boolean covers(int atX, int atY) {
    if (fill != null) {
      fill.line(x, y, startX, startY);
    }
    try {
      return Contour.anyCovers(contours, atX, atY, avm());
    } finally {
      if (fill != null) {
        fill.removeLast();
      }
    }
  }

  public void clear() {
    contours.clear();
    edges = Bounds.NONE;
    withStrokes = Bounds.NONE;
    fill = null;
    stroke = null;
    segments = 0;
    moveTo(0, 0);
  }

  public void copyFrom(@Nullable Graphics given) {
    Graphics source = Errors.nonNull(given, "sourceGraphics");
    if (source == this) {
      return;
    }
    clear();
    count(source.segments);
    for (Contour contour : source.contours) {
      Contour copy = contour.copy();
      contours.add(copy);
      fill = contour == source.fill ? copy : fill;
      stroke = contour == source.stroke ? copy : stroke;
    }
    edges = source.edges;
    withStrokes = source.withStrokes;
    strokeWidth = source.strokeWidth;
    x = source.x;
    y = source.y;
    startX = source.startX;
    startY = source.startY;
  }

  private void count(long more) {
    segments += more;
    avm().grow(segments * Contour.BYTES_PER_SEGMENT, more * Contour.BYTES_PER_SEGMENT);
  }

  private Contour begin(Contour contour) {
    count(4);
    contours.add(contour);
    return contour;
  }

  /** Any kind of fill. */
  public void beginFill(@Nullable Object[] paint) {
    endFill();
    fill = begin(Contour.fill());
  }

  public void beginBitmapFill(@Nullable Object bitmap, @Nullable Object[] options) {
    Errors.nonNull(bitmap, "bitmap");
    beginFill(options);
  }

  public void beginGradientFill(@Nullable String type, @Nullable Object[] options) {
    if (!List.of("linear", "radial").contains(Errors.nonNull(type, "type"))) {
      throw Errors.argumentError(2008, "type");
    }
    beginFill(options);
  }

  public void endFill() {
    if (fill != null && (x != startX || y != startY)) {
      line(startX, startY);
    }
    fill = null;
    startX = x;
    startY = y;
  }

  void windNonZero() {
    if (fill != null) {
      fill.windNonZero();
    }
  }

  public void lineStyle(double thickness, @Nullable Object[] options) {
    strokeWidth = Twips.of(Math.max(0, Math.min(THICKEST, thickness)));
    stroke = Double.isNaN(thickness) ? null : begin(Contour.stroke(strokeWidth));
  }

  public void moveTo(double toX, double toY) {
    if (fill != null) {
      count(1);
      fill.line(x, y, startX, startY);
    }
    x = Twips.of(toX);
    y = Twips.of(toY);
    startX = x;
    startY = y;
  }

  public void lineTo(double toX, double toY) {
    line(Twips.of(toX), Twips.of(toY));
  }

  private void line(int toX, int toY) {
    count(1);
    if (fill != null) {
      fill.line(x, y, toX, toY);
    }
    if (stroke != null) {
      stroke.line(x, y, toX, toY);
    }
    include(x, y);
    include(toX, toY);
    x = toX;
    y = toY;
  }

  private void include(int atX, int atY) {
    int reach = stroke == null ? 0 : strokeWidth / 2;
    edges = edges.including(atX, atY);
    withStrokes = withStrokes.union(new Bounds(atX - reach, atY - reach, atX + reach, atY + reach));
  }

  public void curveTo(double controlX, double controlY, double toX, double toY) {
    int[] xs = {x, Twips.of(controlX), Twips.of(toX)};
    int[] ys = {y, Twips.of(controlY), Twips.of(toY)};
    for (int[] axis : new int[][] {xs, ys}) {
      double turn = ((double) axis[0] - axis[1]) / (axis[0] - 2.0 * axis[1] + axis[2]);
      if (turn > 0 && turn < 1) {
        include(along(xs, turn), along(ys, turn));
      }
    }
    for (int step = 1; step <= Contour.CURVE_STEPS; step++) {
      double share = (double) step / Contour.CURVE_STEPS;
      line(along(xs, share), along(ys, share));
    }
  }

  private static int along(int[] curve, double share) {
    return Contour.onCurve(curve[0], curve[1], curve[2], share);
  }

  public void cubicCurveTo(double x1, double y1, double x2, double y2, double toX, double toY) {
    int[] xs = {x, Twips.of(x1), Twips.of(x2), Twips.of(toX)};
    int[] ys = {y, Twips.of(y1), Twips.of(y2), Twips.of(toY)};
    for (int step = 1; step <= 2 * Contour.CURVE_STEPS; step++) {
      double share = step / (2.0 * Contour.CURVE_STEPS);
      line(alongCubic(xs, share), alongCubic(ys, share));
    }
  }

  private static int alongCubic(int[] curve, double share) {
    double rest = 1 - share;
    return (int)
        Math.rint(
            rest * rest * (rest * curve[0] + 3 * share * curve[1])
                + share * share * (3 * rest * curve[2] + share * curve[3]));
  }
}

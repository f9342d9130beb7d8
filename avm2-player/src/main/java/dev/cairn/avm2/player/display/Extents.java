package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.library.geom.Vector3D;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.player.swf.Placement;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The members of DisplayObject that measure it, test it for hits, or change between spaces. */
public final class Extents {
  private Extents() {}

  /** From an object's own space to its parent's. A scroll rectangle shifts the content. */
  private static Affine toParent(DisplayObject object) {
    Bounds window = object.pose.scrollRect;
    Affine matrix = object.pose.matrix();
    return window == null
        ? matrix
        : matrix.after(Affine.IDENTITY.movedTo(-window.left(), -window.top()));
  }

  static Affine toStage(DisplayObject object) {
    Affine all = toParent(object);
    for (DisplayObject at = object.parent; at != null; at = at.parent) {
      object.avm().work(1);
      all = toParent(at).after(all);
    }
    return all;
  }

  private static Affine fromStage(DisplayObject object) {
    return Objects.requireNonNullElse(toStage(object).inverse(), Affine.IDENTITY);
  }

  static Affine between(DisplayObject from, DisplayObject to) {
    return from == to ? Affine.IDENTITY : fromStage(to).after(toStage(from));
  }

  /** The box around an object and all within it, in the space that a transform leads to. */
  static Bounds bounds(DisplayObject object, Affine transform, boolean withStrokes) {
    object.avm().work(1);
    Bounds all = object.ownBounds(withStrokes).under(transform);
    for (DisplayObject child : object.shown()) {
      all = all.union(bounds(child, transform.after(toParent(child)), withStrokes));
    }
    return all;
  }

  private static Bounds onStage(DisplayObject object) {
    return bounds(object, toStage(object), true);
  }

  public static Rectangle getBounds(DisplayObject self, @Nullable DisplayObject space) {
    return measure(self, space, true);
  }

  public static Rectangle getRect(DisplayObject self, @Nullable DisplayObject space) {
    return measure(self, space, false);
  }

  private static Rectangle measure(
      DisplayObject self, @Nullable DisplayObject space, boolean withStrokes) {
    Bounds own = bounds(self, Affine.IDENTITY, withStrokes);
    if (space == null || space == self) {
      return (own.isNone() ? new Bounds(0, 0, 0, 0) : own).toRectangle(self.avm());
    }
    return own.under(between(self, space)).toRectangle(self.avm());
  }

  public static double getWidth(DisplayObject self) {
    return bounds(self, self.pose.matrix(), true).width();
  }

  public static double getHeight(DisplayObject self) {
    return bounds(self, self.pose.matrix(), true).height();
  }

  public static void setWidth(DisplayObject self, double pixels) {
    resize(self, pixels, true);
  }

  public static void setHeight(DisplayObject self, double pixels) {
    resize(self, pixels, false);
  }

  /**
   * Scales one axis by the wanted size over that of the turned but unscaled box. The other axis
   * keeps its size in the same sense, so a turned object changes its proportions.
   */
  private static void resize(DisplayObject self, double size, boolean isWidth) {
    if (!(size >= 0)) {
      return;
    }
    Pose pose = self.pose;
    Bounds own = bounds(self, Affine.IDENTITY, true);
    double cos = Math.abs(Math.cos(Math.toRadians(pose.degrees())));
    double sin = Math.abs(Math.sin(Math.toRadians(pose.degrees())));
    double across = cos * own.width() + sin * own.height();
    double down = sin * own.width() + cos * own.height();
    double width = cos * own.width() * pose.scaleX() + sin * own.height() * pose.scaleY();
    double height = sin * own.width() * pose.scaleX() + cos * own.height() * pose.scaleY();
    if (isWidth) {
      double scaleY = sin == 0 ? pose.scaleY() : share(height, down);
      pose.setParts(share(size, across), scaleY, pose.degrees());
    } else {
      double scaleX = sin == 0 ? pose.scaleX() : share(width, across);
      pose.setParts(scaleX, share(size, down), pose.degrees());
    }
  }

  private static double share(double part, double whole) {
    return Double.isFinite(part / whole) ? part / whole : 0;
  }

  public static Point localToGlobal(DisplayObject self, @Nullable Point point) {
    Point given = Errors.nonNull(point, "point");
    return moved(self.avm(), given.x, given.y, toStage(self));
  }

  public static Point globalToLocal(DisplayObject self, @Nullable Point point) {
    Point given = Errors.nonNull(point, "point");
    return moved(self.avm(), given.x, given.y, fromStage(self));
  }

  public static Point local3DToGlobal(DisplayObject self, @Nullable Vector3D point) {
    Vector3D given = Errors.nonNull(point, "point3d");
    return moved(self.avm(), given.x, given.y, toStage(self));
  }

  public static @Nullable Object globalToLocal3D(DisplayObject self, @Nullable Point point) {
    Point local = globalToLocal(self, point);
    return self.avm().construct("Vector3D", local.x, local.y);
  }

  private static Point moved(Avm avm, double x, double y, Affine by) {
    Point point = (Point) Kept.make(avm, "Point");
    int twipsX = Twips.of(x);
    int twipsY = Twips.of(y);
    point.setTo(Twips.toPixels(by.x(twipsX, twipsY)), Twips.toPixels(by.y(twipsX, twipsY)));
    return point;
  }

  /** The mouse rests on the corner of the stage. */
  public static double getMouseX(DisplayObject self) {
    return Twips.toPixels(fromStage(self).tx());
  }

  public static double getMouseY(DisplayObject self) {
    return Twips.toPixels(fromStage(self).ty());
  }

  public static double getStageX(EventObject event) {
    return onStage(event, true);
  }

  public static double getStageY(EventObject event) {
    return onStage(event, false);
  }

  private static double onStage(EventObject event, boolean isX) {
    double x = Kept.number(event, "localX");
    double y = Kept.number(event, "localY");
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return Double.NaN;
    }
    if (!(event.getTarget() instanceof DisplayObject target)) {
      return 0;
    }
    Point global = moved(event.avm(), x, y, toStage(target));
    return isX ? global.x : global.y;
  }

  public static boolean hitTestObject(DisplayObject self, @Nullable DisplayObject other) {
    return onStage(self).touches(onStage(Errors.nonNull(other, "obj")));
  }

  /** The point is in the space of the first movie's root, for what is within that. */
  public static boolean hitTestPoint(DisplayObject self, double x, double y, boolean byShape) {
    DisplayObject root = self.getRoot();
    boolean isInFirstMovie = root != null && root.info == self.frames.firstInfo;
    Affine space = root != null && isInFirstMovie ? toStage(root) : Affine.IDENTITY;
    int stageX = space.x(Twips.of(x), Twips.of(y));
    int stageY = space.y(Twips.of(x), Twips.of(y));
    if (!byShape) {
      return onStage(self).contains(stageX, stageY);
    }
    return self.getStage() != null && self.masked == null && isHit(self, stageX, stageY, true);
  }

  private static boolean isHit(DisplayObject object, int x, int y, boolean heedsMask) {
    object.avm().work(1);
    if (heedsMask && object.mask != null && !isHit(object.mask, x, y, false)) {
      return false;
    }
    int clippedTo = 0;
    for (DisplayObject child : object.shown()) {
      Placement placement = child.placement;
      if (placement != null && placement.clipDepth > 0) {
        clippedTo = isHit(child, x, y, heedsMask) ? 0 : placement.clipDepth;
      } else if ((placement == null || placement.depth > clippedTo || clippedTo == 0)
          && child.masked == null
          && isHit(child, x, y, heedsMask)) {
        return true;
      }
    }
    return isItselfHit(object, x, y);
  }

  private static boolean isItselfHit(DisplayObject object, int x, int y) {
    Affine inward = toStage(object).inverse();
    return inward != null && object.covers(inward.x(x, y), inward.y(x, y));
  }

  public static ArrayObject getObjectsUnderPoint(Container self, @Nullable Point point) {
    Point given = Errors.nonNull(point, "point");
    ArrayObject found = self.avm().newArray();
    collect(self, Twips.of(given.x), Twips.of(given.y), found);
    return found;
  }

  private static void collect(DisplayObject holder, int x, int y, ArrayObject found) {
    for (DisplayObject child : holder.shown()) {
      holder.avm().work(1);
      if (child.pose.isVisible && child.masked == null && child.isConstructed) {
        if (isItselfHit(child, x, y)) {
          found.push(child);
        }
        collect(child, x, y, found);
      }
    }
  }
}

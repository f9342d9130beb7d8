package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.player.spatial.Matrix3D;
import dev.cairn.avm2.player.swf.Placement;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The properties of DisplayObject that read and write its {@link Pose}. */
public final class PoseMembers {
  private PoseMembers() {}

  public static double getX(DisplayObject self) {
    return Twips.toPixels(self.pose.matrix().tx());
  }

  public static void setX(DisplayObject self, double pixels) {
    self.pose.moveTo(Twips.of(pixels), self.pose.matrix().ty());
  }

  public static double getY(DisplayObject self) {
    return Twips.toPixels(self.pose.matrix().ty());
  }

  public static void setY(DisplayObject self, double pixels) {
    self.pose.moveTo(self.pose.matrix().tx(), Twips.of(pixels));
  }

  public static double getScaleX(DisplayObject self) {
    return self.pose.scaleX();
  }

  public static void setScaleX(DisplayObject self, double scale) {
    self.pose.setParts(scale, self.pose.scaleY(), self.pose.degrees());
  }

  public static double getScaleY(DisplayObject self) {
    return self.pose.scaleY();
  }

  public static void setScaleY(DisplayObject self, double scale) {
    self.pose.setParts(self.pose.scaleX(), scale, self.pose.degrees());
  }

  public static double getRotation(DisplayObject self) {
    return self.pose.degrees();
  }

  /** Brings the angle within half a turn of zero. */
  public static void setRotation(DisplayObject self, double degrees) {
    double angle = degrees % 360;
    double turned = angle > 180 ? angle - 360 : angle < -180 ? angle + 360 : angle;
    self.pose.setParts(self.pose.scaleX(), self.pose.scaleY(), turned);
  }

  public static double getAlpha(DisplayObject self) {
    return self.pose.tint.alpha() / (double) Tint.ONE;
  }

  public static void setAlpha(DisplayObject self, double share) {
    self.pose.isSetByCode = true;
    self.pose.tint = self.pose.tint.withAlpha(share);
  }

  public static boolean getVisible(DisplayObject self) {
    return self.pose.isVisible;
  }

  public static void setVisible(DisplayObject self, boolean isVisible) {
    self.pose.isVisible = isVisible;
    if (!isVisible) {
      self.frames.stage.blur(self);
    }
  }

  public static void setTabIndex(DisplayObject self, int index) {
    if (index < -1) {
      throw Errors.rangeError(2027, "tabIndex", index);
    }
    Kept.put(self, "tabIndex", index);
  }

  public static boolean getCacheAsBitmap(DisplayObject self) {
    return self.pose.isCached || !self.pose.filters.isEmpty();
  }

  public static void setCacheAsBitmap(DisplayObject self, boolean isCached) {
    self.pose.isCached = isCached;
  }

  public static String getBlendMode(DisplayObject self) {
    return self.pose.blendMode;
  }

  public static void setBlendMode(DisplayObject self, @Nullable String given) {
    String mode = Errors.nonNull(given, "blendMode");
    if (!Placement.isBlendMode(mode)) {
      throw Errors.argumentError(2008, "blendMode");
    }
    self.pose.blendMode = mode;
  }

  public static @Nullable Object getOpaqueBackground(DisplayObject self) {
    return self.pose.background;
  }

  public static void setOpaqueBackground(DisplayObject self, @Nullable Object color) {
    self.pose.background = color == null ? null : Values.toInt(color) & 0xffffff;
  }

  public static @Nullable Rectangle getScrollRect(DisplayObject self) {
    return self.pose.scrollRect == null ? null : self.pose.scrollRect.toRectangle(self.avm());
  }

  public static void setScrollRect(DisplayObject self, @Nullable Rectangle box) {
    self.pose.scrollRect =
        box == null
            ? null
            : new Bounds(whole(box.x), whole(box.y), whole(box.getRight()), whole(box.getBottom()));
  }

  private static int whole(double pixels) {
    return Twips.of(Math.rint(pixels));
  }

  public static @Nullable DisplayObject getMask(DisplayObject self) {
    return self.mask;
  }

  public static void setMask(DisplayObject self, @Nullable DisplayObject mask) {
    if (self.mask != null) {
      self.mask.masked = null;
    }
    if (mask != null) {
      if (mask.masked != null) {
        mask.masked.mask = null;
      }
      mask.masked = self;
    }
    self.mask = mask;
  }

  /** Filters are values: what comes out and what goes in are copies. */
  public static ArrayObject getFilters(DisplayObject self) {
    return self.avm().newArray(self.pose.filters.stream().map(Kept::copy).toArray());
  }

  public static void setFilters(DisplayObject self, @Nullable ArrayObject given) {
    List<ScriptObject> filters = new ArrayList<>();
    for (Object filter : given == null ? Values.NO_ARGUMENTS : given.toArray()) {
      if (!(filter instanceof ScriptObject object
          && self.avm().type("BitmapFilter").isInstance(object))) {
        throw Errors.argumentError(2005, 0, "Filter");
      }
      filters.add(Kept.copy(object));
    }
    self.pose.filters = filters;
  }

  public static Transform getTransform(DisplayObject self) {
    Transform transform = (Transform) Kept.make(self.avm(), "Transform");
    transform.initFor(self);
    return transform;
  }

  public static void setTransform(DisplayObject self, @Nullable Transform given) {
    Transform transform = Errors.nonNull(given, "transform");
    Pose other = transform.owner().pose;
    Kept.put(
        self,
        Transform.SPATIAL,
        transform.getMatrix3D() instanceof Matrix3D spatial ? spatial.copy() : null);
    self.pose.isSetByCode = true;
    self.pose.setMatrix(other.matrix());
    self.pose.tint = other.tint;
  }
}

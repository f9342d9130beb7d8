package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.avm2.player.swf.Filter;
import dev.cairn.avm2.player.swf.Placement;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ScriptObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How an object is shown in its parent: its transform, its colours and its effects. */
final class Pose {
  Tint tint = Tint.NONE;
  boolean isVisible = true;
  boolean isCached;
  String blendMode = "normal";
  @Nullable Integer background;
  @Nullable Bounds scrollRect;
  List<ScriptObject> filters = List.of();

  /** Once code has moved an object, its timeline no longer does. */
  boolean isSetByCode;

  private Affine matrix = Affine.IDENTITY;

  // What code sets is read back as it was set, although the matrix cannot hold it all.
  private boolean hasParts = true;
  private double scaleX = 1;
  private double scaleY = 1;
  private double degrees;
  private double skew;

  Affine matrix() {
    return matrix;
  }

  void setMatrix(Affine newMatrix) {
    matrix = newMatrix;
    hasParts = false;
  }

  void moveTo(int x, int y) {
    isSetByCode = true;
    matrix = matrix.movedTo(x, y);
  }

  private void findParts() {
    if (!hasParts) {
      hasParts = true;
      double angle = Math.atan2(matrix.b(), matrix.a());
      scaleX = Math.sqrt((double) matrix.a() * matrix.a() + (double) matrix.b() * matrix.b());
      scaleY = Math.sqrt((double) matrix.c() * matrix.c() + (double) matrix.d() * matrix.d());
      degrees = Math.toDegrees(angle);
      skew = Math.atan2(-matrix.c(), matrix.d()) - angle;
    }
  }

  double scaleX() {
    findParts();
    return scaleX;
  }

  double scaleY() {
    findParts();
    return scaleY;
  }

  double degrees() {
    findParts();
    return degrees;
  }

  void setParts(double newScaleX, double newScaleY, double newDegrees) {
    findParts();
    isSetByCode = true;
    boolean turns = Double.compare(newDegrees, degrees) != 0 && !Double.isNaN(newDegrees);
    double angle = Math.toRadians(orZero(newDegrees));
    float[] axes = {matrix.a(), matrix.b(), matrix.c(), matrix.d()};
    // An axis that does not change keeps its very numbers.
    if (turns || Double.compare(newScaleX, scaleX) != 0) {
      axes[0] = (float) (orZero(newScaleX) * Math.cos(angle));
      axes[1] = (float) (orZero(newScaleX) * Math.sin(angle));
    }
    if (turns || Double.compare(newScaleY, scaleY) != 0) {
      axes[2] = (float) (orZero(newScaleY) * -Math.sin(angle + orZero(skew)));
      axes[3] = (float) (orZero(newScaleY) * Math.cos(angle + orZero(skew)));
    }
    matrix = new Affine(axes[0], axes[1], axes[2], axes[3], matrix.tx(), matrix.ty());
    scaleX = newScaleX;
    scaleY = newScaleY;
    degrees = newDegrees;
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  /** Takes what a timeline's command sets. */
  void follow(Placement command, Avm avm, int swfVersion) {
    if (command.matrix != null) {
      setMatrix(command.matrix);
    }
    tint = Objects.requireNonNullElse(command.tint, tint);
    isCached = Objects.requireNonNullElse(command.isCached, isCached);
    blendMode = Objects.requireNonNullElse(command.blendMode, blendMode);
    if (swfVersion >= 11) {
      isVisible = Objects.requireNonNullElse(command.isVisible, isVisible);
      if (command.background != null) {
        background = command.background >>> 24 == 0 ? null : command.background & 0xffffff;
      }
    }
    if (command.filters != null) {
      filters = new ArrayList<>();
      for (Filter filter : command.filters) {
        Object[] arguments = filter.arguments().stream().map(a -> toGuest(a, avm)).toArray();
        filters.add(
            (ScriptObject) Objects.requireNonNull(avm.construct(filter.className(), arguments)));
      }
    }
  }

  private static Object toGuest(Object argument, Avm avm) {
    return argument instanceof List<?> list ? avm.newArray(list.toArray()) : argument;
  }
}

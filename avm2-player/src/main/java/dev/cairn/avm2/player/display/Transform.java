package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.geom.ColorTransform;
import dev.cairn.avm2.library.geom.Matrix;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.player.spatial.Matrix3D;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of Transform: a view of one display object's matrix and colours. */
public class Transform extends ScriptObject {
  /** Where a display object keeps its Matrix3D, which bounds and hit tests take no notice of. */
  static final String SPATIAL = "matrix3D";

  private static final String PROJECTION = "perspectiveProjection";

  private @Nullable DisplayObject owner;

  public Transform(Traits traits) {
    super(traits);
  }

  public final void initFor(@Nullable DisplayObject object) {
    owner = Errors.nonNull(object, "displayObject");
  }

  final DisplayObject owner() {
    return (DisplayObject) Values.requireObject(owner);
  }

  public final @Nullable Matrix getMatrix() {
    return Kept.get(owner(), SPATIAL) != null ? null : owner().pose.matrix().toMatrix(avm());
  }

  public final void setMatrix(@Nullable Matrix matrix) {
    if (matrix == null) {
      Kept.put(owner(), SPATIAL, spatial(owner().pose.matrix()));
      return;
    }
    Kept.put(owner(), SPATIAL, null);
    owner().pose.isSetByCode = true;
    owner().pose.setMatrix(Affine.of(matrix));
  }

  private Matrix3D spatial(Affine flat) {
    return Matrix3D.of(avm(), flat);
  }

  public final @Nullable Object getMatrix3D() {
    Object set = Kept.get(owner(), SPATIAL);
    if (set != null || Kept.number(owner(), "z") == 0) {
      return set;
    }
    Matrix3D raised = spatial(owner().pose.matrix());
    raised.appendTranslation(0, 0, Kept.number(owner(), "z"));
    return raised;
  }

  public final void setMatrix3D(@Nullable Matrix3D matrix) {
    Kept.put(owner(), SPATIAL, matrix);
    owner().pose.isSetByCode = true;
    owner().pose.setMatrix(matrix == null ? Affine.IDENTITY : matrix.flattened());
  }

  public final @Nullable Matrix3D getRelativeMatrix3D(@Nullable DisplayObject other) {
    Affine between = Extents.between(owner(), Errors.nonNull(other, "relativeTo"));
    return getMatrix3D() == null ? null : spatial(between);
  }

  /** The stage and a root always have one. */
  public final @Nullable Object getPerspectiveProjection() {
    Object set = Kept.get(owner(), PROJECTION);
    if (set != null || owner().getRoot() != owner) {
      return set instanceof ScriptObject projection ? Kept.copy(projection) : null;
    }
    ScriptObject made = Kept.make(avm(), "PerspectiveProjection");
    Stage stage = owner().frames.stage;
    double width = Kept.number(stage, "stageWidth");
    double height = Kept.number(stage, "stageHeight");
    if (owner == stage) {
      return made;
    }
    Kept.put(made, "projectionCenter", avm().construct("Point", width / 2, height / 2));
    Kept.put(made, "width", width);
    return made;
  }

  public final void setPerspectiveProjection(@Nullable ScriptObject projection) {
    Kept.put(owner(), PROJECTION, projection);
  }

  public final ColorTransform getColorTransform() {
    return owner().pose.tint.toColorTransform(avm());
  }

  public final void setColorTransform(@Nullable ColorTransform colors) {
    owner().pose.isSetByCode = true;
    owner().pose.tint = Tint.of(Errors.nonNull(colors, "colorTransform"));
  }

  public final ColorTransform getConcatenatedColorTransform() {
    Tint all = Tint.NONE;
    for (DisplayObject at = owner(); at != null; at = at.parent) {
      avm().work(1);
      all = at.pose.tint.after(all);
    }
    return all.toColorTransform(avm());
  }

  /** Off the stage, the player answers the object's own matrix in twips per sample. */
  public final Matrix getConcatenatedMatrix() {
    Stage stage = owner().frames.stage;
    if (owner != stage && owner().getStage() != null) {
      return Extents.toStage(owner()).toMatrix(avm());
    }
    float scale = (float) Twips.PER_PIXEL / stage.samplesPerPixel();
    return new Affine(scale, 0, 0, scale, 0, 0).after(owner().pose.matrix()).toMatrix(avm());
  }

  public final Rectangle getPixelBounds() {
    Bounds bounds = Extents.bounds(owner(), Extents.toStage(owner()), true);
    Rectangle box = (bounds.isNone() ? new Bounds(0, 0, 0, 0) : bounds).toRectangle(avm());
    double left = Math.floor(box.x);
    double top = Math.floor(box.y);
    box.setTo(left, top, Math.ceil(box.getRight()) - left, Math.ceil(box.getBottom()) - top);
    return box;
  }
}

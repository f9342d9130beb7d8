package dev.cairn.avm2.library.geom;

import static dev.cairn.avm2.library.geom.Shapes.present;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of ColorTransform: each channel is multiplied, and then offset. */
public class ColorTransform extends ScriptObject {
  public double redMultiplier;
  public double greenMultiplier;
  public double blueMultiplier;
  public double alphaMultiplier;
  public double redOffset;
  public double greenOffset;
  public double blueOffset;
  public double alphaOffset;

  public ColorTransform(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.geom", "ColorTransform", ColorTransform.class)
        .instances(ColorTransform.class)
        .members(
            """
            @init(red:Number = 1, green:Number = 1, blue:Number = 1, alpha:Number = 1, \
            redOffset:Number = 0, greenOffset:Number = 0, blueOffset:Number = 0, \
            alphaOffset:Number = 0)
            var redMultiplier:Number
            var greenMultiplier:Number
            var blueMultiplier:Number
            var alphaMultiplier:Number
            var redOffset:Number
            var greenOffset:Number
            var blueOffset:Number
            var alphaOffset:Number
            get color():uint
            set color(rgb:uint)
            concat(earlier:ColorTransform):void
            toString():String -> text
            """);
  }

  public final void init(
      double red,
      double green,
      double blue,
      double alpha,
      double addedRed,
      double addedGreen,
      double addedBlue,
      double addedAlpha) {
    redMultiplier = red;
    greenMultiplier = green;
    blueMultiplier = blue;
    alphaMultiplier = alpha;
    redOffset = addedRed;
    greenOffset = addedGreen;
    blueOffset = addedBlue;
    alphaOffset = addedAlpha;
  }

  public final int getColor() {
    return Values.toInt(redOffset) << 16
        | Values.toInt(greenOffset) << 8
        | Values.toInt(blueOffset);
  }

  public final void setColor(int rgb) {
    init(0, 0, 0, alphaMultiplier, rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff, alphaOffset);
  }

  /** Unlike that of Matrix, the argument applies first. */
  public final void concat(@Nullable ColorTransform given) {
    ColorTransform earlier = present(given);
    init(
        redMultiplier * earlier.redMultiplier,
        greenMultiplier * earlier.greenMultiplier,
        blueMultiplier * earlier.blueMultiplier,
        alphaMultiplier * earlier.alphaMultiplier,
        redOffset + redMultiplier * earlier.redOffset,
        greenOffset + greenMultiplier * earlier.greenOffset,
        blueOffset + blueMultiplier * earlier.blueOffset,
        alphaOffset + alphaMultiplier * earlier.alphaOffset);
  }

  public final String text() {
    return Shapes.text(
        avm(),
        "redMultiplier greenMultiplier blueMultiplier alphaMultiplier"
            + " redOffset greenOffset blueOffset alphaOffset",
        redMultiplier,
        greenMultiplier,
        blueMultiplier,
        alphaMultiplier,
        redOffset,
        greenOffset,
        blueOffset,
        alphaOffset);
  }
}

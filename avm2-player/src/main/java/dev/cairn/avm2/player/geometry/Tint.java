package dev.cairn.avm2.player.geometry;

import dev.cairn.avm2.library.geom.ColorTransform;
import dev.cairn.avm2.runtime.Avm;

/** A colour transform as the player keeps it: multipliers in 256ths, and whole offsets. */
public record Tint(
    int red,
    int green,
    int blue,
    int alpha,
    int redOffset,
    int greenOffset,
    int blueOffset,
    int alphaOffset) {
  public static final int ONE = 256;
  public static final Tint NONE = new Tint(ONE, ONE, ONE, ONE, 0, 0, 0, 0);

  public static Tint of(ColorTransform given) {
    return new Tint(
        narrow(given.redMultiplier * ONE),
        narrow(given.greenMultiplier * ONE),
        narrow(given.blueMultiplier * ONE),
        narrow(given.alphaMultiplier * ONE),
        narrow(given.redOffset),
        narrow(given.greenOffset),
        narrow(given.blueOffset),
        narrow(given.alphaOffset));
  }

  private static int narrow(double value) {
    return (short) (int) value;
  }

  public Tint withAlpha(double share) {
    return new Tint(
        red, green, blue, narrow(share * ONE), redOffset, greenOffset, blueOffset, alphaOffset);
  }

  /** The transform that applies {@code inner} first, and then this. */
  public Tint after(Tint inner) {
    return new Tint(
        red * inner.red / ONE,
        green * inner.green / ONE,
        blue * inner.blue / ONE,
        alpha * inner.alpha / ONE,
        redOffset + red * inner.redOffset / ONE,
        greenOffset + green * inner.greenOffset / ONE,
        blueOffset + blue * inner.blueOffset / ONE,
        alphaOffset + alpha * inner.alphaOffset / ONE);
  }

  /** Transforms a colour that is not premultiplied. A transparent one stays as it is. */
  public int apply(int argb) {
    if (argb >>> 24 == 0) {
      return argb;
    }
    return channel(argb >>> 24, alpha, alphaOffset) << 24
        | channel(argb >> 16, red, redOffset) << 16
        | channel(argb >> 8, green, greenOffset) << 8
        | channel(argb, blue, blueOffset);
  }

  private static int channel(int bits, int multiplier, int offset) {
    return Math.max(0, Math.min(0xff, (((bits & 0xff) * multiplier) >> 8) + offset));
  }

  public ColorTransform toColorTransform(Avm avm) {
    avm.countObject();
    ColorTransform made = new ColorTransform(avm.type("ColorTransform"));
    double one = ONE;
    made.init(
        red / one,
        green / one,
        blue / one,
        alpha / one,
        redOffset,
        greenOffset,
        blueOffset,
        alphaOffset);
    return made;
  }
}

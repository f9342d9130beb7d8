package dev.cairn.avm2.player.image;

/** The arithmetic of premultiplied ARGB. */
public final class Colors {
  public static final int OPAQUE = 0xff00_0000;

  private Colors() {}

  public static int premultiply(int argb) {
    int alpha = argb >>> 24;
    if (alpha == 0xff) {
      return argb;
    }
    int result = alpha;
    for (int shift = 16; shift >= 0; shift -= 8) {
      result = result << 8 | ((argb >> shift & 0xff) * alpha + 127) / 255;
    }
    return result;
  }

  /** The player multiplies by a reciprocal of eight bits, so this does not quite undo it. */
  public static int straighten(int premultiplied) {
    int alpha = premultiplied >>> 24;
    if (alpha == 0xff || alpha == 0) {
      return alpha == 0 ? 0 : premultiplied;
    }
    int reciprocal = 0xff00 / alpha;
    int result = alpha;
    for (int shift = 16; shift >= 0; shift -= 8) {
      result =
          result << 8 | Math.min(0xff, ((premultiplied >> shift & 0xff) * reciprocal + 127) >> 8);
    }
    return result;
  }

  /** Brings each channel down to the alpha, as a premultiplied colour must have it. */
  public static int limited(int argb) {
    int alpha = argb >>> 24;
    int result = alpha;
    for (int shift = 16; shift >= 0; shift -= 8) {
      result = result << 8 | Math.min(alpha, argb >> shift & 0xff);
    }
    return result;
  }

  /** One premultiplied colour on top of another. */
  public static int over(int top, int bottom) {
    int through = 0xff - (top >>> 24);
    int result = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
      result =
          result << 8 | clamp((top >> shift & 0xff) + (bottom >> shift & 0xff) * through / 255);
    }
    return result;
  }

  public static int clamp(int channel) {
    return Math.max(0, Math.min(0xff, channel));
  }
}

package dev.cairn.avm2.player.geometry;

/** The player keeps lengths as ints of twentieths of a pixel. */
public final class Twips {
  public static final double PER_PIXEL = 20;

  private Twips() {}

  /**
   * Cuts towards zero, and NaN is 0. What does not fit becomes the least int, as it does in the
   * player.
   */
  public static int of(double pixels) {
    double twips = pixels * PER_PIXEL;
    return Math.abs(twips) >= 0x1p31 ? Integer.MIN_VALUE : (int) twips;
  }

  public static double toPixels(double twips) {
    return twips / PER_PIXEL;
  }
}

package dev.cairn.avm2.player.image;

import dev.cairn.avm2.runtime.Avm;

/** Counts images, and the work on them, against a machine's limits. */
public final class ImageBudget {
  /** 64 Mi pixels take 256 MiB. */
  public static final int MOST_PIXELS = 1 << 26;

  private static final int PIXELS_PER_STEP = 4;

  /** An image is damaged, or past {@link #MOST_PIXELS}. */
  public static final class BadImageException extends RuntimeException {
    BadImageException(String why) {
      super(why, null, false, false);
    }
  }

  private final Avm avm;

  public ImageBudget(Avm avm) {
    this.avm = avm;
  }

  /** Room for an image. */
  public int[] pixels(int width, int height) {
    if (width < 0 || height < 0 || (long) width * height > MOST_PIXELS) {
      throw new BadImageException("too many pixels");
    }
    reserve((long) width * height * Integer.BYTES);
    return new int[width * height];
  }

  void reserve(long bytes) {
    avm.grow(bytes, bytes);
  }

  public void work(long pixels) {
    avm.work(1 + pixels / PIXELS_PER_STEP);
  }
}

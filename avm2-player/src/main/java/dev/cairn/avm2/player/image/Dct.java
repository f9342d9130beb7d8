package dev.cairn.avm2.player.image;

/** The cosine transform of JPEG's blocks of eight by eight, and the order of their terms. */
final class Dct {
  static final int SIDE = 8;
  static final int BLOCK = SIDE * SIDE;

  /** For each position in the file, the position in the block. */
  static final int[] ZIGZAG = new int[BLOCK];

  /** By frequency, then by sample. */
  private static final float[] BASIS = new float[BLOCK];

  static {
    int next = 0;
    for (int diagonal = 0; diagonal < 2 * SIDE - 1; diagonal++) {
      for (int step = 0; step <= diagonal; step++) {
        int row = diagonal % 2 == 0 ? diagonal - step : step;
        if (row < SIDE && diagonal - row < SIDE) {
          ZIGZAG[next++] = row * SIDE + diagonal - row;
        }
      }
    }
    for (int i = 0; i < BLOCK; i++) {
      int frequency = i / SIDE;
      double scale = frequency == 0 ? Math.sqrt(0.125) : 0.5;
      BASIS[i] = (float) (scale * StrictMath.cos((2 * (i % SIDE) + 1) * frequency * Math.PI / 16));
    }
  }

  private Dct() {}

  /** Transforms a block in place: its rows, and then its columns. */
  static void transform(float[] block, boolean isInverse) {
    float[] turned = new float[BLOCK];
    rowsToColumns(block, turned, isInverse);
    rowsToColumns(turned, block, isInverse);
  }

  private static void rowsToColumns(float[] from, float[] to, boolean isInverse) {
    for (int row = 0; row < SIDE; row++) {
      for (int out = 0; out < SIDE; out++) {
        float sum = 0;
        for (int in = 0; in < SIDE; in++) {
          sum += from[row * SIDE + in] * BASIS[isInverse ? in * SIDE + out : out * SIDE + in];
        }
        to[out * SIDE + row] = sum;
      }
    }
  }
}

package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.runtime.ArrayObject;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@code noise} and {@code perlinNoise}. Both draw on Park and Miller's generator, and the second
 * is the turbulence of SVG's filters.
 */
public final class Noise {
  private static final int MODULUS = Integer.MAX_VALUE;
  private static final int LATTICE = 256;
  private static final int MOST_OCTAVES = 32;
  private static final int[] CHANNELS = {1, 2, 4, 8};
  private static final int ALPHA = 8;

  private long state;
  private final int[] shuffled = new int[LATTICE];
  private final double[][] gradients = new double[CHANNELS.length][2 * LATTICE];

  private Noise(int seed) {
    state = seed <= 0 ? 1L - seed : seed;
  }

  private int next() {
    state = state * 16_807 % MODULUS;
    return (int) state;
  }

  /** Asks for a level for each chosen channel in turn, or for one that all three colours share. */
  private static int color(BitmapData self, int chosen, boolean isGray, IntUnaryOperator levels) {
    int color = 0;
    int asked = 0;
    if (isGray) {
      color = levels.applyAsInt(asked++) * 0x01_0101;
    }
    for (int channel : CHANNELS) {
      boolean isWanted =
          (chosen & channel) != 0 && (channel == ALPHA ? self.isTransparent : !isGray);
      int absent = channel == ALPHA ? 0xff : 0;
      color |= (isWanted ? levels.applyAsInt(asked++) : absent) << Transfers.shiftOf(channel);
    }
    return self.stored(color);
  }

  public static void noise(
      BitmapData self, int seed, int low, int high, int chosen, boolean isGray) {
    Noise random = new Noise(seed);
    int least = low & 0xff;
    int range = Math.max(least, high & 0xff) - least + 1;
    self.change(
        self.whole(),
        (x, y, old) -> color(self, chosen, isGray, unused -> least + random.next() % range));
  }

  public static void perlinNoise(
      BitmapData self,
      double baseX,
      double baseY,
      int octaveCount,
      int seed,
      boolean stitches,
      boolean isFractal,
      int chosen,
      boolean isGray,
      @Nullable ArrayObject offsets) {
    Area all = self.whole();
    Noise noise = new Noise(seed);
    noise.makeLattice();
    int octaves = (int) Math.min(MOST_OCTAVES, Integer.toUnsignedLong(octaveCount));
    double[] frequency = {
      frequency(baseX, self.width, stitches), frequency(baseY, self.height, stitches)
    };
    self.change(
        all,
        (x, y, old) ->
            color(
                self,
                chosen,
                isGray,
                channel -> {
                  self.avm().work(octaves);
                  double sum = 0;
                  for (int octave = 0; octave < octaves; octave++) {
                    Point offset =
                        offsets != null && offsets.own(octave) instanceof Point point
                            ? point
                            : null;
                    double across = Math.scalb(frequency[0], octave);
                    double down = Math.scalb(frequency[1], octave);
                    double level =
                        noise.at(
                            channel,
                            (x + (offset == null ? 0 : offset.x)) * across,
                            (y + (offset == null ? 0 : offset.y)) * down,
                            stitches ? Math.round(self.width * across) : 0,
                            stitches ? Math.round(self.height * down) : 0);
                    sum += Math.scalb(isFractal ? level : Math.abs(level), -octave);
                  }
                  return Colors.clamp((int) ((isFractal ? (sum + 1) / 2 : sum) * 255 + 0.5));
                }));
  }

  /** To stitch, a whole number of periods must fit: the one that changes the frequency least. */
  private static double frequency(double period, int size, boolean stitches) {
    double wanted = period == 0 ? 0 : 1 / period;
    if (!stitches || wanted == 0) {
      return wanted;
    }
    double lower = Math.floor(size * wanted) / size;
    double higher = Math.ceil(size * wanted) / size;
    return wanted / lower < higher / wanted ? lower : higher;
  }

  private void makeLattice() {
    for (double[] directions : gradients) {
      for (int i = 0; i < directions.length; i += 2) {
        double x = next() % (2 * LATTICE) - LATTICE;
        double y = next() % (2 * LATTICE) - LATTICE;
        double length = Math.max(1, Math.sqrt(x * x + y * y));
        directions[i] = x / length;
        directions[i + 1] = y / length;
      }
    }
    Arrays.setAll(shuffled, i -> i);
    for (int i = LATTICE - 1; i > 0; i--) {
      int other = next() % LATTICE;
      int moved = shuffled[i];
      shuffled[i] = shuffled[other];
      shuffled[other] = moved;
    }
  }

  /** The lattice repeats after so many columns and rows, where those are not 0. */
  private double at(int channel, double x, double y, long columns, long rows) {
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      long column = (long) Math.floor(x) + corner % 2;
      long row = (long) Math.floor(y) + corner / 2;
      double dx = x - (double) column;
      double dy = y - (double) row;
      int mixed = shuffled[wrap(column, columns)];
      int direction = 2 * shuffled[(mixed + wrap(row, rows)) % LATTICE];
      double slope = dx * gradients[channel][direction] + dy * gradients[channel][direction + 1];
      sum += slope * ease(1 - Math.abs(dx)) * ease(1 - Math.abs(dy));
    }
    return sum;
  }

  private static int wrap(long line, long period) {
    return Math.floorMod(period > 0 ? Math.floorMod(line, period) : line, LATTICE);
  }

  private static double ease(double share) {
    return share * share * (3 - 2 * share);
  }
}

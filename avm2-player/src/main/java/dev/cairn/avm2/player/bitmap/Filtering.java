package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Applies filters to pixels. Those that cast light, and shaders, leave the source as it is. */
public final class Filtering {
  private Filtering() {}

  public static void applyFilter(
      BitmapData self,
      @Nullable BitmapData source,
      @Nullable Rectangle box,
      @Nullable Point point,
      @Nullable ScriptObject given) {
    ScriptObject filter = Errors.nonNull(given, "filter");
    String kind = filter.traits.nearestBuiltin().name;
    // Reading the numbers may run guest code, which must be over before any pixel is taken.
    boolean hasMatrix = kind.equals("ColorMatrixFilter") || kind.equals("ConvolutionFilter");
    double[] matrix = hasMatrix ? numbers(Kept.get(filter, "matrix")) : new double[0];
    Transfers.Move move = new Transfers.Move(self, source, box, point);
    self.change(
        move.area,
        switch (kind) {
          case "ColorMatrixFilter" -> {
            double[] rows = Arrays.copyOf(matrix, 20);
            yield (x, y, old) -> self.stored(recolor(Colors.straighten(move.at(x, y)), rows));
          }
          case "ConvolutionFilter" -> convolution(self, move, filter, matrix);
          default -> (x, y, old) -> move.at(x, y);
        });
    for (int pass = 0; kind.equals("BlurFilter") && pass < Kept.number(filter, "quality"); pass++) {
      blur(self, move.area, (int) Kept.number(filter, "blurX") / 2, 0);
      blur(self, move.area, 0, (int) Kept.number(filter, "blurY") / 2);
    }
  }

  private static double[] numbers(@Nullable Object array) {
    return array instanceof ArrayObject given
        ? Arrays.stream(given.toArray()).mapToDouble(Values::toNumber).toArray()
        : new double[0];
  }

  /** The matrix's rows and columns are red, green, blue and alpha. A fifth column is added. */
  private static int recolor(int argb, double[] matrix) {
    int rgba = Integer.rotateLeft(argb, 8);
    int result = 0;
    for (int row = 0; row < 4; row++) {
      double level = matrix[5 * row + 4];
      for (int column = 0; column < 4; column++) {
        level += matrix[5 * row + column] * (rgba >> (24 - 8 * column) & 0xff);
      }
      result = result << 8 | Colors.clamp((int) Math.rint(level));
    }
    return Integer.rotateRight(result, 8);
  }

  private static BitmapData.Change convolution(
      BitmapData self, Transfers.Move move, ScriptObject filter, double[] given) {
    int columns = (int) Kept.number(filter, "matrixX");
    int rows = (int) Kept.number(filter, "matrixY");
    double[] weights = Arrays.copyOf(given, columns * rows);
    double divisor = Kept.number(filter, "divisor") == 0 ? 1 : Kept.number(filter, "divisor");
    double bias = Kept.number(filter, "bias");
    int kept = Kept.flag(filter, "preserveAlpha") ? Colors.OPAQUE : 0;
    boolean clamps = Kept.flag(filter, "clamp");
    int outside =
        (int) (Kept.number(filter, "alpha") * 255) << 24 | (int) Kept.number(filter, "color");
    Area area = move.area;
    return (x, y, old) -> {
      self.avm().work(weights.length);
      double[] sums = new double[4];
      for (int i = 0; i < weights.length; i++) {
        int atX = x + i % columns - columns / 2;
        int atY = y + i / columns - rows / 2;
        int nearX = Math.max(area.left(), Math.min(area.right() - 1, atX));
        int nearY = Math.max(area.top(), Math.min(area.bottom() - 1, atY));
        int color =
            clamps || area.contains(atX, atY) ? Colors.straighten(move.at(nearX, nearY)) : outside;
        for (int channel = 0; channel < sums.length; channel++) {
          sums[channel] += weights[i] * (color >> (8 * channel) & 0xff);
        }
      }
      int result = 0;
      for (int channel = 0; channel < sums.length; channel++) {
        result |= Colors.clamp((int) Math.rint(sums[channel] / divisor + bias)) << (8 * channel);
      }
      return self.stored((result & ~kept) | (move.at(x, y) & kept));
    };
  }

  /** Takes the mean of the pixels that are up to so far away, along one axis. */
  private static void blur(BitmapData self, Area area, int reachX, int reachY) {
    int[] colors = self.read(area);
    int reach = Math.max(reachX, reachY);
    self.change(
        area,
        (x, y, old) -> {
          self.avm().work(reach);
          int[] sums = new int[4];
          for (int step = -reach; step <= reach; step++) {
            int column =
                Math.max(0, Math.min(area.width() - 1, x - area.left() + (reachX > 0 ? step : 0)));
            int row =
                Math.max(0, Math.min(area.height() - 1, y - area.top() + (reachY > 0 ? step : 0)));
            for (int channel = 0; channel < sums.length; channel++) {
              sums[channel] += colors[row * area.width() + column] >> (8 * channel) & 0xff;
            }
          }
          int mean = 0;
          for (int channel = 0; channel < sums.length; channel++) {
            mean |= (sums[channel] / (2 * reach + 1)) << (8 * channel);
          }
          return mean;
        });
  }

  /** The source's box, grown by what the filter blurs and by how far it casts. */
  public static Rectangle generateFilterRect(
      BitmapData self, @Nullable Rectangle box, @Nullable ScriptObject given) {
    self.whole();
    Rectangle grown = Area.of(box, "sourceRect").toRectangle(self.avm());
    ScriptObject filter = Errors.nonNull(given, "filter");
    double passes = Kept.number(filter, "quality");
    grown.inflate(
        Math.ceil(passes * Kept.number(filter, "blurX") / 2),
        Math.ceil(passes * Kept.number(filter, "blurY") / 2));
    Rectangle cast = grown.copy();
    double angle = Math.toRadians(Kept.number(filter, "angle"));
    double distance = Kept.number(filter, "distance");
    cast.offset(Math.rint(distance * Math.cos(angle)), Math.rint(distance * Math.sin(angle)));
    return grown.union(cast);
  }

  public static ArrayObject getColorMatrix(ScriptObject self) {
    return self.avm()
        .newArray(
            Kept.get(self, "cells") instanceof ArrayObject cells
                ? cells.toArray()
                : new Object[] {1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0});
  }

  /** The player keeps twenty numbers of single precision. */
  public static void setColorMatrix(ScriptObject self, @Nullable ArrayObject given) {
    if (given != null) {
      Object[] cells = new Object[20];
      Arrays.setAll(
          cells,
          i -> Values.number(i < given.length() ? (float) Values.toNumber(given.element(i)) : 0));
      Kept.put(self, "cells", self.avm().newArray(cells));
    }
  }

  /** As many numbers as the filter's columns and rows make. */
  public static ArrayObject getKernel(ScriptObject self) {
    double[] given = numbers(Kept.get(self, "cells"));
    int size = ((int) Kept.number(self, "matrixX")) * ((int) Kept.number(self, "matrixY"));
    return self.avm()
        .newArray(
            Arrays.stream(Arrays.copyOf(given, size))
                .mapToObj(cell -> Values.number((float) cell))
                .toArray());
  }

  public static void setKernel(ScriptObject self, @Nullable ArrayObject given) {
    Kept.put(self, "cells", given == null ? null : self.avm().newArray(given.toArray()));
  }
}

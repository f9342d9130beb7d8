package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Values;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The members of BitmapData that compute an area from one of another, or of the same. */
public final class Transfers {
  /** Where the pixels go, and those that come. They are a copy, so the two may overlap. */
  static final class Move {
    final Area area;
    private final int[] colors;

    Move(
        BitmapData self,
        @Nullable BitmapData given,
        @Nullable Rectangle box,
        @Nullable Point point) {
      Area room = self.whole();
      BitmapData source = Errors.nonNull(given, "sourceBitmapData");
      Area from = Area.of(box, "sourceRect");
      Point to = Errors.nonNull(point, "destPoint");
      int dx = Area.cut(to.x) - from.left();
      int dy = Area.cut(to.y) - from.top();
      area = from.within(source.whole()).moved(dx, dy).within(room);
      colors = source.read(area.moved(-dx, -dy));
    }

    /** The premultiplied colour that comes to a place. */
    int at(int x, int y) {
      return colors[(y - area.top()) * area.width() + x - area.left()];
    }
  }

  private Transfers() {}

  public static void copyPixels(
      BitmapData self,
      @Nullable BitmapData source,
      @Nullable Rectangle box,
      @Nullable Point point,
      @Nullable BitmapData alphas,
      @Nullable Point alphaPoint,
      boolean mergesAlpha) {
    Move move = new Move(self, source, box, point);
    boolean blends = mergesAlpha || !self.isTransparent;
    if (alphas == null || !alphas.getTransparent()) {
      self.change(
          move.area, (x, y, old) -> blends ? Colors.over(move.at(x, y), old) : move.at(x, y));
      return;
    }
    Point to = Objects.requireNonNull(point);
    int dx = (alphaPoint == null ? 0 : Area.cut(alphaPoint.x)) - Area.cut(to.x);
    int dy = (alphaPoint == null ? 0 : Area.cut(alphaPoint.y)) - Area.cut(to.y);
    Area area = move.area.within(alphas.whole().moved(-dx, -dy));
    int[] mask = alphas.read(area.moved(dx, dy));
    self.change(
        area,
        (x, y, old) -> {
          int share = mask[(y - area.top()) * area.width() + x - area.left()] >>> 24;
          int color = Colors.straighten(move.at(x, y));
          int alpha =
              color >>> 24 == 0xff || share == 0xff
                  ? Math.min(share, color >>> 24)
                  : (share * (color >>> 24)) >> 8;
          int faded = Colors.premultiply(alpha << 24 | (color & ~Colors.OPAQUE));
          return blends ? Colors.over(faded, old) : faded;
        });
  }

  public static void scroll(BitmapData self, int dx, int dy) {
    Point to = (Point) Kept.make(self.avm(), "Point");
    to.setTo(dx, dy);
    copyPixels(self, self, self.getRect(), to, null, null, false);
  }

  /** The shift of a channel's bits, or -1. */
  static int shiftOf(int channel) {
    return switch (channel) {
      case 1 -> 16;
      case 2 -> 8;
      case 4 -> 0;
      case 8 -> 24;
      default -> -1;
    };
  }

  public static void copyChannel(
      BitmapData self,
      @Nullable BitmapData source,
      @Nullable Rectangle box,
      @Nullable Point point,
      int fromChannel,
      int toChannel) {
    Move move = new Move(self, source, box, point);
    int from = shiftOf(fromChannel);
    int to = shiftOf(toChannel);
    if (to >= 0) {
      self.change(
          move.area,
          (x, y, old) -> {
            int level = from < 0 ? 0 : Colors.straighten(move.at(x, y)) >> from & 0xff;
            return self.stored((Colors.straighten(old) & ~(0xff << to)) | level << to);
          });
    }
  }

  public static void merge(
      BitmapData self,
      @Nullable BitmapData source,
      @Nullable Rectangle box,
      @Nullable Point point,
      int red,
      int green,
      int blue,
      int alpha) {
    Move move = new Move(self, source, box, point);
    int[] shares = {blue, green, red, alpha};
    self.change(
        move.area,
        (x, y, old) -> {
          int top = Colors.straighten(move.at(x, y));
          int bottom = Colors.straighten(old);
          int mixed = 0;
          for (int i = 0; i < shares.length; i++) {
            int share = Math.max(0, Math.min(256, shares[i]));
            int level =
                (top >> (8 * i) & 0xff) * share + (bottom >> (8 * i) & 0xff) * (256 - share);
            mixed |= level >> 8 << (8 * i);
          }
          return self.stored(mixed);
        });
  }

  public static void paletteMap(
      BitmapData self,
      @Nullable BitmapData source,
      @Nullable Rectangle box,
      @Nullable Point point,
      @Nullable ArrayObject red,
      @Nullable ArrayObject green,
      @Nullable ArrayObject blue,
      @Nullable ArrayObject alpha) {
    @Nullable ArrayObject[] given = {blue, green, red, alpha};
    int[][] tables = new int[given.length][256];
    for (int i = 0; i < given.length; i++) {
      ArrayObject table = given[i];
      int shift = 8 * i;
      Arrays.setAll(
          tables[i], level -> table == null ? level << shift : Values.toInt(table.element(level)));
    }
    Move move = new Move(self, source, box, point);
    self.change(
        move.area,
        (x, y, old) -> {
          int color = Colors.straighten(move.at(x, y));
          int sum = 0;
          for (int i = 0; i < tables.length; i++) {
            sum += tables[i][color >> (8 * i) & 0xff];
          }
          return self.stored(sum);
        });
  }

  /** Answers how many pixels passed the test. */
  public static int threshold(
      BitmapData self,
      @Nullable BitmapData source,
      @Nullable Rectangle box,
      @Nullable Point point,
      @Nullable String operation,
      int threshold,
      int color,
      int mask,
      boolean copiesOthers) {
    Move move = new Move(self, source, box, point);
    IntPredicate passes =
        switch (Errors.nonNull(operation, "operationStr")) {
          case "<" -> order -> order < 0;
          case "<=" -> order -> order <= 0;
          case ">" -> order -> order > 0;
          case ">=" -> order -> order >= 0;
          case "==" -> order -> order == 0;
          case "!=" -> order -> order != 0;
          default -> throw Errors.argumentError(2005, 0, "Operation");
        };
    long limit = Integer.toUnsignedLong(threshold & mask);
    int[] passed = {0};
    self.change(
        move.area,
        (x, y, old) -> {
          if (passes.test(Long.compare(Integer.toUnsignedLong(move.at(x, y) & mask), limit))) {
            passed[0]++;
            return Colors.premultiply(color);
          }
          return copiesOthers ? move.at(x, y) : old;
        });
    return passed[0];
  }

  /**
   * Takes pixels in the order of a shift register of full period over the bits of their row and
   * column. The answer is its state, from which the next call goes on.
   */
  public static int pixelDissolve(
      BitmapData self,
      @Nullable BitmapData source,
      @Nullable Rectangle box,
      @Nullable Point point,
      int seed,
      int count,
      int fill) {
    Move move = new Move(self, source, box, point);
    if (count < 0) {
      throw Errors.rangeError(2027, "numPixels", count);
    }
    Area area = move.area;
    if (area.size() == 0) {
      return 0;
    }
    IntUnaryOperator next = Shuffle.below(area.size());
    int state = Math.floorMod(seed, area.size());
    for (int i = 0; i <= Math.min(count, area.size() - 1); i++) {
      self.avm().work(1);
      // The first pixel is no part of the cycle, and always goes.
      state = i == 0 ? state : next.applyAsInt(state);
      int x = area.left() + (i == 0 ? 0 : state % area.width());
      int y = area.top() + (i == 0 ? 0 : state / area.width());
      self.change(
          new Area(x, y, x + 1, y + 1),
          (atX, atY, old) -> source == self ? self.stored(fill) : move.at(x, y));
    }
    return state;
  }

  /** An order of the numbers from 1 to below a limit that looks random, and visits each once. */
  private static final class Shuffle {
    static IntUnaryOperator below(int limit) {
      int mask = Integer.highestOneBit(limit) * 2 - 1;
      return state -> {
        int next = state;
        do {
          // A multiplier of 1 modulo 4 and an odd step give the full period.
          next = (next * 1_664_525 + 1_013_904_223) & mask;
        } while (next == 0 || next >= limit);
        return next;
      };
    }
  }
}

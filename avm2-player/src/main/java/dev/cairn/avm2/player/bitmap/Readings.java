package dev.cairn.avm2.player.bitmap;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.player.image.Image;
import dev.cairn.avm2.player.image.JpegEncoder;
import dev.cairn.avm2.player.image.PngEncoder;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.IntVector;
import dev.cairn.avm2.runtime.NumberVector;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The members of BitmapData that take pixels out, put them in from lists, or ask about them. */
public final class Readings {
  private static final int OTHER_WIDTH = -3;
  private static final int OTHER_HEIGHT = -4;

  private Readings() {}

  private static int[] colors(BitmapData self, Area area) {
    int[] colors = self.read(area.within(self.whole()));
    Arrays.setAll(colors, i -> Colors.straighten(colors[i]));
    return colors;
  }

  public static ByteArrayObject getPixels(BitmapData self, @Nullable Rectangle box) {
    ByteArrayObject bytes = ByteArrayObject.empty(self.avm());
    copyPixelsToByteArray(self, box, bytes);
    return bytes;
  }

  public static void copyPixelsToByteArray(
      BitmapData self, @Nullable Rectangle box, @Nullable ByteArrayObject into) {
    int[] colors = colors(self, Area.of(box, "rect"));
    ByteArrayObject bytes = Errors.nonNull(into, "data");
    for (int color : colors) {
      bytes.writeInt(color);
    }
  }

  public static void setPixels(
      BitmapData self, @Nullable Rectangle box, @Nullable ByteArrayObject from) {
    Area area = Area.of(box, "rect").within(self.whole());
    ByteArrayObject bytes = Errors.nonNull(from, "inputByteArray");
    self.change(area, (x, y, old) -> self.stored(bytes.readInt()));
  }

  public static IntVector getVector(BitmapData self, @Nullable Rectangle box) {
    IntVector vector = (IntVector) VectorObject.of(self.avm().vectorType(self.avm().type("uint")));
    for (int color : colors(self, Area.of(box, "rect"))) {
      vector.add(color);
    }
    return vector;
  }

  /** Unlike the others, this cuts the fractions off its rectangle. */
  public static void setVector(
      BitmapData self, @Nullable Rectangle given, @Nullable IntVector from) {
    Rectangle box = Errors.nonNull(given, "rect");
    IntVector colors = Errors.nonNull(from, "imputVector");
    Area area =
        new Area(
                Area.cut(box.x),
                Area.cut(box.y),
                Area.cut(box.getRight()),
                Area.cut(box.getBottom()))
            .within(self.whole());
    if (colors.getLength() < area.size()) {
      throw Errors.rangeError(2006);
    }
    self.change(
        area,
        (x, y, old) -> self.stored(colors.at((y - area.top()) * area.width() + x - area.left())));
  }

  public static VectorObject histogram(BitmapData self, @Nullable Rectangle box) {
    Avm avm = self.avm();
    int[] colors = colors(self, box == null ? self.whole() : Area.of(box));
    Traits numbers = avm.vectorType(avm.numberType());
    VectorObject all = VectorObject.of(avm.vectorType(numbers));
    for (int shift : new int[] {16, 8, 0, 24}) {
      NumberVector counts = (NumberVector) VectorObject.of(numbers);
      counts.setLength(256);
      for (int color : colors) {
        counts.put(color >> shift & 0xff, counts.at(color >> shift & 0xff) + 1);
      }
      all.push(counts);
    }
    return all;
  }

  /** As in the player, a match at the first pixel alone counts as none. */
  public static Rectangle getColorBoundsRect(BitmapData self, int mask, int color, boolean finds) {
    int[] colors = colors(self, self.whole());
    Bounds found = Bounds.NONE;
    for (int i = 0; i < colors.length; i++) {
      if (((colors[i] & mask) == (color & mask)) == finds) {
        found = found.including(i % self.width, i / self.width);
      }
    }
    boolean isEmpty = found.isNone() || (found.right() == 0 && found.bottom() == 0);
    return (isEmpty
            ? new Area(0, 0, 0, 0)
            : new Area(found.left(), found.top(), found.right() + 1, found.bottom() + 1))
        .toRectangle(self.avm());
  }

  public static Object compare(BitmapData self, @Nullable BitmapData given) {
    BitmapData other = Errors.nonNull(given, "otherBitmapData");
    if (self.getWidth() != other.getWidth() || self.height != other.height) {
      return self.width != other.width ? OTHER_WIDTH : OTHER_HEIGHT;
    }
    self.budget().work(self.pixels.length);
    if (Arrays.equals(self.pixels, other.pixels)) {
      return 0;
    }
    BitmapData differences = BitmapData.blank(self.avm(), self.width, self.height, true);
    differences.change(
        self.whole(),
        (x, y, old) -> {
          int first = self.getPixel32(x, y);
          int second = other.getPixel32(x, y);
          int difference = 0;
          for (int shift = 0; shift < 32; shift += 8) {
            difference |= (((first >> shift) - (second >> shift)) & 0xff) << shift;
          }
          boolean differsInColor = (difference & ~Colors.OPAQUE) != 0;
          return Colors.premultiply(difference | (differsInColor ? Colors.OPAQUE : ~Colors.OPAQUE));
        });
    return differences;
  }

  public static boolean hitTest(
      BitmapData self,
      @Nullable Point corner,
      int threshold,
      @Nullable Object second,
      @Nullable Point secondCorner,
      int secondThreshold) {
    Point origin = Errors.nonNull(corner, "firstPoint");
    int dx = -Area.cut(origin.x);
    int dy = -Area.cut(origin.y);
    if (second instanceof Point point) {
      int alpha = self.getPixel32(Area.cut(point.x) + dx, Area.cut(point.y) + dy) >>> 24;
      return alpha >= Math.max(1, level(threshold));
    }
    if (second instanceof Rectangle box) {
      Area size = new Area(0, 0, Area.cut(box.width), Area.cut(box.height));
      Area area = size.moved(Area.cut(box.x) + dx, Area.cut(box.y) + dy).within(self.whole());
      return Arrays.stream(self.read(area)).anyMatch(color -> color >>> 24 >= level(threshold));
    }
    if (!((second instanceof ScriptObject object && self.avm().type("Bitmap").isInstance(object)
            ? Kept.get(object, "bitmapData")
            : second)
        instanceof BitmapData other)) {
      throw Errors.argumentError(2005, 0, "BitmapData");
    }
    Area others = other.whole();
    Point place = Errors.nonNull(secondCorner, "secondBitmapDataPoint");
    int left = Area.cut(place.x) + dx;
    int top = Area.cut(place.y) + dy;
    Area common = others.moved(left, top).within(self.whole());
    int[] mine = self.read(common);
    int[] theirs = other.read(common.moved(-left, -top));
    for (int i = 0; i < mine.length; i++) {
      if (mine[i] >>> 24 >= level(threshold) && theirs[i] >>> 24 >= level(secondThreshold)) {
        return true;
      }
    }
    return false;
  }

  private static int level(int threshold) {
    return (int) Math.min(0xff, Integer.toUnsignedLong(threshold));
  }

  public static ByteArrayObject encode(
      BitmapData self,
      @Nullable Rectangle box,
      @Nullable Object compressor,
      @Nullable ByteArrayObject into) {
    Area area = Area.of(box, "rect").within(self.whole());
    if (!(Errors.nonNull(compressor, "compressor") instanceof ScriptObject options)
        || area.size() == 0) {
      throw Errors.argumentError(2004);
    }
    Image image = new Image(area.width(), area.height(), self.isTransparent, self.read(area));
    byte[] file =
        switch (options.traits.name) {
          case "PNGEncoderOptions" ->
              PngEncoder.encode(image, Kept.flag(options, "fastCompression"), self.budget());
          case "JPEGEncoderOptions" ->
              JpegEncoder.encode(
                  image,
                  (int) Math.max(1, Math.min(100, Kept.number(options, "quality"))),
                  self.budget());
          default -> throw Errors.argumentError(2004);
        };
    ByteArrayObject bytes = into != null ? into : ByteArrayObject.empty(self.avm());
    bytes.write(file, 0, file.length);
    return bytes;
  }
}

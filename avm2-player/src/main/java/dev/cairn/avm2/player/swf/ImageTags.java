package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.player.image.Image;
import dev.cairn.avm2.player.image.ImageBudget;
import dev.cairn.avm2.player.image.Images;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Decodes the tags that define bitmaps. */
final class ImageTags {
  private static final int PALETTE = 3;
  private static final int RGB_15 = 4;

  private ImageTags() {}

  static @Nullable Image decode(Bits in, int code, byte[] jpegTables, ImageBudget budget) {
    return switch (code) {
      case Tags.LOSSLESS, Tags.LOSSLESS_2 -> lossless(in, code == Tags.LOSSLESS_2, budget);
      case Tags.JPEG -> {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.writeBytes(jpegTables);
        whole.writeBytes(in.rest());
        yield Images.decode(whole.toByteArray(), budget);
      }
      case Tags.JPEG_2 -> Images.decode(in.rest(), budget);
      default -> {
        long length = Integer.toUnsignedLong(in.i32());
        in.skip(code == Tags.JPEG_4 ? 2 : 0);
        Image image = Images.decode(in.bytes(length), budget);
        yield image == null || in.atEnd() ? image : withAlpha(image, in.rest());
      }
    };
  }

  /** The colours of such an image are premultiplied already. */
  private static Image withAlpha(Image image, byte[] packed) {
    int[] pixels = image.pixels();
    byte[] alphas = Images.inflate(packed, pixels.length);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = Colors.limited(alphas[i] << 24 | (pixels[i] & ~Colors.OPAQUE));
    }
    return new Image(image.width(), image.height(), true, pixels);
  }

  private static Image lossless(Bits header, boolean hasAlpha, ImageBudget budget) {
    int format = header.u8();
    int width = header.u16();
    int height = header.u16();
    int[] pixels = budget.pixels(width, height);
    int colors = format == PALETTE ? header.u8() + 1 : 0;
    int pixelBytes = format == PALETTE ? 1 : format == RGB_15 ? 2 : 4;
    int padding = -width * pixelBytes & 3;
    int length = colors * (hasAlpha ? 4 : 3) + (width * pixelBytes + padding) * height;
    Bits in = new Bits(Images.inflate(header.rest(), length), 0, length);
    int[] palette = new int[256];
    for (int i = 0; i < colors; i++) {
      palette[i] = hasAlpha ? in.rgba() : in.rgb();
    }
    for (int i = 0; i < pixels.length; i++) {
      int color =
          switch (format) {
            case PALETTE -> palette[in.u8()];
            case RGB_15 -> widen(in.u8() << 8 | in.u8());
            default -> Integer.reverseBytes(in.i32());
          };
      pixels[i] = hasAlpha ? Colors.limited(color) : color | Colors.OPAQUE;
      in.skip((i + 1) % width == 0 ? padding : 0);
    }
    return new Image(width, height, hasAlpha, pixels);
  }

  private static int widen(int packed) {
    int color = 0xff;
    for (int shift = 10; shift >= 0; shift -= 5) {
      color = color << 8 | ((packed >> shift & 31) * 255 + 15) / 31;
    }
    return color;
  }
}

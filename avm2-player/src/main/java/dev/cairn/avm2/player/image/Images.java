package dev.cairn.avm2.player.image;

import dev.cairn.core.InputException;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Tells the kind of an image by its first bytes, and decodes it. */
public final class Images {
  private Images() {}

  /** Null if the bytes are no image. */
  public static @Nullable String mediaType(byte[] file) {
    if (file.length < 4) {
      return null;
    }
    int start = ByteBuffer.wrap(file).getInt();
    if (start >>> 16 == 0xffd8 || start == 0xffd9_ffd8) {
      return "image/jpeg";
    }
    return start == 0x8950_4e47 ? "image/png" : start == 0x4749_4638 ? "image/gif" : null;
  }

  /** Null if it is no image, is too large, or is too damaged to have a size. */
  public static @Nullable Image decode(byte[] file, ImageBudget budget) {
    budget.work(file.length);
    try {
      return switch (String.valueOf(mediaType(file))) {
        case "image/jpeg" -> new JpegDecoder(file, budget).decode();
        case "image/png" -> new PngDecoder(file, budget).decode();
        case "image/gif" -> new GifDecoder(file, budget).decode();
        default -> null;
      };
    } catch (ImageBudget.BadImageException | InputException damaged) {
      return null;
    }
  }

  /** So many bytes of zlib data. Those that are missing or damaged are zeros. */
  public static byte[] inflate(byte[] packed, int length) {
    byte[] bytes = new byte[length];
    Inflater inflater = new Inflater();
    inflater.setInput(packed);
    try {
      int size = 0;
      for (int count = 1; count > 0 && size < length; size += count) {
        count = inflater.inflate(bytes, size, length - size);
      }
    } catch (DataFormatException damaged) {
      // The player shows what came before the damage.
    } finally {
      inflater.end();
    }
    return bytes;
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ImageBudget.BadImageException(otherwise);
    }
  }
}

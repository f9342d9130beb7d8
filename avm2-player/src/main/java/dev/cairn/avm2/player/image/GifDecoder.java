package dev.cairn.avm2.player.image;

import dev.cairn.core.internal.ByteReader;
import java.io.ByteArrayOutputStream;

/** Decodes the first frame of a GIF, which is all that the player shows. */
final class GifDecoder {
  private static final int EXTENSION = 0x21;
  private static final int FRAME = 0x2c;
  private static final int GRAPHIC_CONTROL = 0xf9;
  private static final int WIDEST_CODE = 12;

  /** Each pass of an interlaced frame: its first row, and the step between its rows. */
  private static final int[][] INTERLACED = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};

  private final ByteReader in;
  private final ImageBudget budget;
  private final int[] palette = new int[256];

  GifDecoder(byte[] file, ImageBudget budget) {
    this.in = new ByteReader(file);
    this.budget = budget;
  }

  Image decode() {
    in.skip(6);
    int width = in.u16le();
    int height = in.u16le();
    int flags = in.u8();
    in.skip(2);
    readPalette(flags);
    int transparent = -1;
    for (int block = in.u8(); block != FRAME; block = in.u8()) {
      Images.require(block == EXTENSION, "no frame");
      int label = in.u8();
      byte[] body = readBlocks();
      if (label == GRAPHIC_CONTROL && body.length >= 4 && (body[0] & 1) != 0) {
        transparent = body[3] & 0xff;
      }
    }
    Image image = new Image(width, height, true, budget.pixels(width, height));
    readFrame(image, transparent);
    return image;
  }

  private void readPalette(int flags) {
    for (int i = 0; flags >= 0x80 && i < 2 << (flags & 7); i++) {
      palette[i] = Colors.OPAQUE | in.u16be() << 8 | in.u8();
    }
  }

  private byte[] readBlocks() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    while (!in.atEnd() && in.peek() != 0) {
      all.writeBytes(in.bytes(Math.min(in.u8(), in.remaining())));
    }
    in.skip(Math.min(1, in.remaining()));
    return all.toByteArray();
  }

  private void readFrame(Image image, int transparent) {
    int left = in.u16le();
    int top = in.u16le();
    int width = in.u16le();
    int height = in.u16le();
    int flags = in.u8();
    readPalette(flags);
    int[] indexes = budget.pixels(width, height);
    int count = unpack(in.u8(), readBlocks(), indexes);
    int at = 0;
    for (int[] pass : (flags & 0x40) != 0 ? INTERLACED : new int[][] {{0, 1}}) {
      for (int y = top + pass[0]; y < top + height; y += pass[1]) {
        for (int x = left; x < left + width && at < count; x++, at++) {
          if (x < image.width() && y < image.height() && indexes[at] != transparent) {
            image.pixels()[y * image.width() + x] = palette[indexes[at]];
          }
        }
      }
    }
  }

  /** LZW. Each code stands for a run of the output so far. Answers how much was there. */
  private static int unpack(int rootBits, byte[] packed, int[] out) {
    Images.require(rootBits >= 1 && rootBits <= 8, "bad code size");
    int clear = 1 << rootBits;
    int[] starts = new int[1 << WIDEST_CODE];
    int[] lengths = new int[1 << WIDEST_CODE];
    int next = clear + 2;
    int size = 0;
    int buffer = 0;
    int buffered = 0;
    for (int at = 0; size < out.length; ) {
      // The entry that the last code began is usable, but does not widen the codes yet.
      int bits = Math.max(rootBits + 1, Integer.SIZE - Integer.numberOfLeadingZeros(next - 1));
      for (; buffered < bits && at < packed.length; buffered += 8) {
        buffer |= (packed[at++] & 0xff) << buffered;
      }
      int code = buffer & ((1 << bits) - 1);
      buffer >>= bits;
      buffered -= bits;
      if (buffered < 0 || code == clear + 1 || code >= next) {
        break;
      }
      if (code == clear) {
        next = clear + 2;
        continue;
      }
      int length = code < clear ? 1 : Math.min(lengths[code], out.length - size);
      for (int i = 0; i < length; i++) {
        out[size + i] = code < clear ? code : out[starts[code] + i];
      }
      if (next < starts.length) {
        starts[next] = size;
        lengths[next++] = length + 1;
      }
      size += length;
    }
    return size;
  }
}

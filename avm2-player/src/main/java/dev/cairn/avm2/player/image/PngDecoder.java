package dev.cairn.avm2.player.image;

import dev.cairn.core.internal.ByteReader;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes a PNG of any colour type and depth, interlaced or not. Checksums are not looked at. */
final class PngDecoder {
  private static final int GRAY = 0;
  private static final int RGB = 2;
  private static final int INDEXED = 3;
  private static final int GRAY_ALPHA = 4;
  private static final int RGBA = 6;

  /** Each pass: its first column and row, and the steps between its columns and its rows. */
  private static final int[][] INTERLACED = {
    {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
  };

  private static final int[][] PLAIN = {{0, 0, 1, 1}};

  private final ByteReader in;
  private final ImageBudget budget;
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private byte[] palette = new byte[3 * 256];
  private byte[] transparency = {};
  private int[][] passes = PLAIN;
  private int width;
  private int height;
  private int depth;
  private int type;
  private int channels;

  PngDecoder(byte[] file, ImageBudget budget) {
    this.in = new ByteReader(file);
    this.budget = budget;
  }

  Image decode() {
    in.skip(8);
    while (in.remaining() >= 8) {
      long length = Integer.toUnsignedLong(in.i32be());
      String name = new String(in.bytes(4), StandardCharsets.ISO_8859_1);
      byte[] body = in.bytes(Math.min(length, in.remaining()));
      in.skip(Math.min(4, in.remaining()));
      switch (name) {
        case "IHDR" -> readHeader(new ByteReader(body));
        case "PLTE" -> palette = Arrays.copyOf(body, palette.length);
        case "tRNS" -> transparency = body;
        case "IDAT" -> packed.writeBytes(body);
        default -> {}
      }
    }
    Images.require(width > 0 && height > 0 && packed.size() > 0, "no image");
    int[] pixels = budget.pixels(width, height);
    long length = 0;
    for (int[] pass : passes) {
      length += columns(pass) == 0 ? 0 : (1L + rowBytes(pass)) * steps(height, pass[1], pass[3]);
    }
    budget.reserve(length);
    byte[] data = Images.inflate(packed.toByteArray(), (int) length);
    int at = 0;
    for (int[] pass : passes) {
      at = columns(pass) == 0 ? at : readPass(pass, data, at, pixels);
    }
    return new Image(width, height, type >= GRAY_ALPHA || transparency.length > 0, pixels);
  }

  private void readHeader(ByteReader header) {
    width = header.i32be();
    height = header.i32be();
    depth = header.u8();
    type = header.u8();
    header.skip(2);
    passes = header.u8() == 0 ? PLAIN : INTERLACED;
    channels =
        switch (type) {
          case GRAY, INDEXED -> 1;
          case GRAY_ALPHA -> 2;
          case RGB -> 3;
          case RGBA -> 4;
          default -> 0;
        };
    int deepest = type == INDEXED ? 8 : 16;
    Images.require(channels > 0 && Integer.bitCount(depth) == 1 && depth <= deepest, "bad header");
  }

  private static int steps(int size, int first, int step) {
    return (size - first + step - 1) / step;
  }

  private int columns(int[] pass) {
    return steps(width, pass[0], pass[2]);
  }

  private int rowBytes(int[] pass) {
    return (int) (((long) columns(pass) * channels * depth + 7) / 8);
  }

  private int readPass(int[] pass, byte[] data, int start, int[] pixels) {
    int at = start;
    byte[] above = new byte[rowBytes(pass)];
    for (int y = pass[1]; y < height; y += pass[3]) {
      budget.work(above.length);
      byte[] row = Arrays.copyOfRange(data, at + 1, at + 1 + above.length);
      unfilter(data[at], row, above);
      at += 1 + row.length;
      for (int x = pass[0], column = 0; x < width; x += pass[2], column++) {
        pixels[y * width + x] = Colors.premultiply(color(row, column * channels));
      }
      above = row;
    }
    return at;
  }

  private void unfilter(int filter, byte[] row, byte[] above) {
    int back = Math.max(1, channels * depth / 8);
    for (int i = 0; filter != 0 && i < row.length; i++) {
      int left = i < back ? 0 : row[i - back] & 0xff;
      int up = above[i] & 0xff;
      int guess =
          switch (filter) {
            case 1 -> left;
            case 2 -> up;
            case 3 -> (left + up) / 2;
            default -> paeth(left, up, i < back ? 0 : above[i - back] & 0xff);
          };
      row[i] = (byte) (row[i] + guess);
    }
  }

  private static int paeth(int left, int up, int corner) {
    int fromLeft = Math.abs(up - corner);
    int fromUp = Math.abs(left - corner);
    int fromCorner = Math.abs(left + up - 2 * corner);
    return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
  }

  private int color(byte[] row, int first) {
    if (type == INDEXED) {
      int index = sample(row, first, depth);
      int alpha = index < transparency.length ? transparency[index] : 0xff;
      return alpha << 24
          | (palette[3 * index] & 0xff) << 16
          | (palette[3 * index + 1] & 0xff) << 8
          | (palette[3 * index + 2] & 0xff);
    }
    boolean isGray = channels <= 2;
    boolean isKey = transparency.length == 2 * channels;
    int color = 0;
    for (int i = 0; i < 3; i++) {
      int channel = isGray ? 0 : i;
      int value = sample(row, first + channel, depth);
      isKey = isKey && value == sample(transparency, channel, 16);
      color = color << 8 | toByte(value);
    }
    int alpha = type >= GRAY_ALPHA ? toByte(sample(row, first + channels - 1, depth)) : 0xff;
    return isKey ? 0 : alpha << 24 | color;
  }

  private int toByte(int value) {
    return depth == 16 ? value >> 8 : value * 255 / ((1 << depth) - 1);
  }

  private static int sample(byte[] row, int index, int bits) {
    if (bits == 16) {
      return (row[2 * index] & 0xff) << 8 | (row[2 * index + 1] & 0xff);
    }
    long bit = (long) index * bits;
    return (row[(int) (bit >> 3)] >> (8 - bits - (int) (bit & 7))) & ((1 << bits) - 1);
  }
}

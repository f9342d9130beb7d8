package dev.cairn.avm2.player.image;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Writes a baseline JPEG, without subsampling. Its Huffman codes all have one length. */
public final class JpegEncoder {
  private static final int LEVEL_BITS = 4;
  private static final int TERM_BITS = 8;
  private static final int LEVEL_SIZES = 12;
  private static final int TERM_SIZES = 11;
  private static final float[][] TO_YCBCR = {
    {0.299f, 0.587f, 0.114f}, {-0.168736f, -0.331264f, 0.5f}, {0.5f, -0.418688f, -0.081312f}
  };

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final byte[] quantizer = new byte[1 + Dct.BLOCK];
  private final int[] levels = new int[3];
  private int buffer;
  private int buffered;

  private JpegEncoder(int quality) {
    int percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
    for (int i = 0; i < Dct.BLOCK; i++) {
      // Finer detail is seen less, so its steps are coarser.
      int step = 12 + 7 * (Dct.ZIGZAG[i] / Dct.SIDE + Dct.ZIGZAG[i] % Dct.SIDE);
      quantizer[1 + i] = (byte) Math.max(1, Colors.clamp((step * percent + 50) / 100));
    }
  }

  /** The quality is from 1 to 100. */
  public static byte[] encode(Image image, int quality, ImageBudget budget) {
    JpegEncoder encoder = new JpegEncoder(quality);
    encoder.writeHeader(image);
    for (int top = 0; top < image.height(); top += Dct.SIDE) {
      for (int left = 0; left < image.width(); left += Dct.SIDE) {
        budget.work(12L * Dct.BLOCK);
        for (int channel = 0; channel < 3; channel++) {
          encoder.writeBlock(samples(image, left, top, channel), channel);
        }
      }
    }
    encoder.write(0x7f, 7);
    encoder.out.writeBytes(new byte[] {-1, (byte) 0xd9});
    return encoder.out.toByteArray();
  }

  private void writeHeader(Image image) {
    out.writeBytes(new byte[] {-1, (byte) 0xd8});
    segment(0xe0, new byte[] {'J', 'F', 'I', 'F', 0, 1, 1, 0, 0, 1, 0, 1, 0, 0});
    segment(0xdb, quantizer);
    ByteBuffer frame = ByteBuffer.allocate(15).put((byte) 8);
    frame.putShort((short) image.height()).putShort((short) image.width());
    segment(0xc0, frame.put(new byte[] {3, 1, 0x11, 0, 2, 0x11, 0, 3, 0x11, 0}).array());
    table(0, LEVEL_BITS, 1, LEVEL_SIZES);
    table(0x10, TERM_BITS, 16, TERM_SIZES);
    segment(0xda, new byte[] {3, 1, 0, 2, 0, 3, 0, 0, Dct.BLOCK - 1, 0});
  }

  private void table(int which, int codeLength, int runs, int sizes) {
    byte[] table = new byte[17 + runs * sizes];
    table[0] = (byte) which;
    table[codeLength] = (byte) (runs * sizes);
    for (int code = 0; code < runs * sizes; code++) {
      table[17 + code] = (byte) ((code / sizes) << 4 | (code % sizes));
    }
    segment(0xc4, table);
  }

  private void segment(int marker, byte[] body) {
    int length = body.length + 2;
    out.writeBytes(new byte[] {-1, (byte) marker, (byte) (length >> 8), (byte) length});
    out.writeBytes(body);
  }

  private static float[] samples(Image image, int left, int top, int channel) {
    float[] block = new float[Dct.BLOCK];
    float[] weights = TO_YCBCR[channel];
    for (int i = 0; i < Dct.BLOCK; i++) {
      int x = Math.min(image.width() - 1, left + i % Dct.SIDE);
      int y = Math.min(image.height() - 1, top + i / Dct.SIDE);
      int color = image.pixels()[y * image.width() + x];
      block[i] =
          weights[0] * (color >> 16 & 0xff)
              + weights[1] * (color >> 8 & 0xff)
              + weights[2] * (color & 0xff)
              - (channel == 0 ? 128 : 0);
    }
    return block;
  }

  private void writeBlock(float[] block, int channel) {
    Dct.transform(block, false);
    int zeros = 0;
    for (int i = 0; i < Dct.BLOCK; i++) {
      int term = Math.round(block[Dct.ZIGZAG[i]] / (quantizer[1 + i] & 0xff));
      if (i == 0) {
        writeTerm(0, term - levels[channel], LEVEL_BITS);
        levels[channel] = term;
      } else if (term == 0) {
        zeros++;
      } else {
        for (; zeros > 15; zeros -= 16) {
          writeTerm(15, 0, TERM_BITS);
        }
        writeTerm(zeros, term, TERM_BITS);
        zeros = 0;
      }
    }
    if (zeros > 0) {
      writeTerm(0, 0, TERM_BITS);
    }
  }

  private void writeTerm(int zeros, int value, int codeLength) {
    int size = Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(value));
    write(zeros * TERM_SIZES + size, codeLength);
    write(value < 0 ? value - 1 : value, size);
  }

  private void write(int bits, int count) {
    buffer = buffer << count | (bits & ((1 << count) - 1));
    for (buffered += count; buffered >= 8; buffered -= 8) {
      int next = buffer >> (buffered - 8) & 0xff;
      out.write(next);
      if (next == 0xff) {
        out.write(0);
      }
    }
  }
}

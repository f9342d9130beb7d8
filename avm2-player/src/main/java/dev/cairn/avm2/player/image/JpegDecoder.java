package dev.cairn.avm2.player.image;

import dev.cairn.core.internal.ByteReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a baseline or progressive JPEG, grey or in colour: ITU T.81. It passes over the stray
 * start and end markers that movies have between the tables and the image.
 */
final class JpegDecoder {
  private static final int BASELINE = 0xc0;
  private static final int EXTENDED = 0xc1;
  private static final int PROGRESSIVE = 0xc2;
  private static final int HUFFMAN_TABLES = 0xc4;
  private static final int END = 0xd9;
  private static final int SCAN = 0xda;
  private static final int QUANTIZERS = 0xdb;
  private static final int RESTART_INTERVAL = 0xdd;
  private static final int MOST_SCANS = 100;

  /**
   * One channel. Its blocks are those of whole units, and hold coefficients in the file's order.
   */
  static final class Plane {
    int id;
    int across;
    int down;
    int quantizer;
    int blocksPerRow;
    short[] blocks = {};
  }

  private final byte[] file;
  private final ByteReader in;
  private final ImageBudget budget;
  private final int[][] quantizers = new int[4][Dct.BLOCK];
  final JpegScan.@Nullable Huffman[] tables = new JpegScan.Huffman[8];
  final List<Plane> planes = new ArrayList<>();
  int width;
  int height;
  int mostAcross;
  int mostDown;
  int restartInterval;
  private int[] pixels = {};

  JpegDecoder(byte[] file, ImageBudget budget) {
    this.file = file;
    this.in = new ByteReader(file);
    this.budget = budget;
  }

  Image decode() {
    int scans = 0;
    while (in.remaining() >= 4 && scans < MOST_SCANS) {
      if (in.u8() != 0xff || in.peek() == 0xff) {
        continue;
      }
      int marker = in.u8();
      if (marker == END && scans > 0) {
        break;
      }
      if (marker < BASELINE || (marker >= 0xd0 && marker <= END)) {
        continue;
      }
      ByteReader body = new ByteReader(in.bytes(Math.min(in.u16be() - 2, in.remaining())));
      switch (marker) {
        case BASELINE, EXTENDED, PROGRESSIVE -> readFrame(body);
        case HUFFMAN_TABLES -> readTables(body);
        case QUANTIZERS -> readQuantizers(body);
        case RESTART_INTERVAL -> restartInterval = body.u16be();
        case SCAN -> {
          scans++;
          in.skip(new JpegScan(this, body, file, in.position()).read(budget) - in.position());
        }
        default -> {}
      }
    }
    Images.require(scans > 0, "no scan");
    planes.forEach(this::toSamples);
    toColors();
    return new Image(width, height, false, pixels);
  }

  private void readFrame(ByteReader body) {
    Images.require(body.u8() == 8 && planes.isEmpty(), "not one frame of eight bits");
    height = body.u16be();
    width = body.u16be();
    int count = body.u8();
    Images.require(width > 0 && height > 0 && (count == 1 || count == 3), "bad frame");
    pixels = budget.pixels(width, height);
    for (int i = 0; i < count; i++) {
      Plane plane = new Plane();
      plane.id = body.u8();
      int sampling = body.u8();
      plane.across = count == 1 ? 1 : sampling >> 4;
      plane.down = count == 1 ? 1 : sampling & 15;
      plane.quantizer = body.u8() & 3;
      Images.require(Math.min(plane.across, plane.down) > 0, "bad sampling");
      mostAcross = Math.max(mostAcross, plane.across);
      mostDown = Math.max(mostDown, plane.down);
      planes.add(plane);
    }
    for (Plane plane : planes) {
      plane.blocksPerRow = units(width, mostAcross) * plane.across;
      int size = plane.blocksPerRow * units(height, mostDown) * plane.down * Dct.BLOCK;
      budget.reserve((long) size * Short.BYTES);
      plane.blocks = new short[size];
    }
  }

  /** How many units of so many blocks cover a length. */
  static int units(int length, int blocks) {
    return (length + blocks * Dct.SIDE - 1) / (blocks * Dct.SIDE);
  }

  private void readTables(ByteReader body) {
    while (!body.atEnd()) {
      int which = body.u8();
      tables[(which >> 4 & 1) * 4 + (which & 3)] = JpegScan.Huffman.read(body);
    }
  }

  private void readQuantizers(ByteReader body) {
    while (!body.atEnd()) {
      int which = body.u8();
      for (int i = 0; i < Dct.BLOCK; i++) {
        quantizers[which & 3][i] = which >= 16 ? body.u16be() : body.u8();
      }
    }
  }

  private void toSamples(Plane plane) {
    float[] block = new float[Dct.BLOCK];
    for (int start = 0; start < plane.blocks.length; start += Dct.BLOCK) {
      budget.work(4L * Dct.BLOCK);
      for (int i = 0; i < Dct.BLOCK; i++) {
        block[Dct.ZIGZAG[i]] = (float) plane.blocks[start + i] * quantizers[plane.quantizer][i];
      }
      Dct.transform(block, true);
      for (int i = 0; i < Dct.BLOCK; i++) {
        plane.blocks[start + i] = (short) Colors.clamp(Math.round(block[i]) + 128);
      }
    }
  }

  private int sample(int channel, int x, int y) {
    if (channel >= planes.size()) {
      return 128;
    }
    Plane plane = planes.get(channel);
    int column = x * plane.across / mostAcross;
    int row = y * plane.down / mostDown;
    int block = row / Dct.SIDE * plane.blocksPerRow + column / Dct.SIDE;
    return plane.blocks[block * Dct.BLOCK + row % Dct.SIDE * Dct.SIDE + column % Dct.SIDE];
  }

  private void toColors() {
    for (int y = 0; y < height; y++) {
      budget.work(width);
      for (int x = 0; x < width; x++) {
        int luma = sample(0, x, y);
        int blue = sample(1, x, y) - 128;
        int red = sample(2, x, y) - 128;
        pixels[y * width + x] =
            Colors.OPAQUE
                | Colors.clamp(Math.round(luma + 1.402f * red)) << 16
                | Colors.clamp(Math.round(luma - 0.344136f * blue - 0.714136f * red)) << 8
                | Colors.clamp(Math.round(luma + 1.772f * blue));
      }
    }
  }
}
